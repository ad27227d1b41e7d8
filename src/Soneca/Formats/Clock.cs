namespace Soneca.Formats;

internal static class Clock
{
    /// <summary>A start moved by some seconds. One without a date, which has year 1, stays without one.</summary>
    public static DateTime Later(this DateTime start, double seconds)
    {
        var ticks = (long)Math.Round(seconds * TimeSpan.TicksPerSecond);
        return start.Year > 1 ? start.AddTicks(ticks) : new((((start.Ticks + ticks) % TimeSpan.TicksPerDay) + TimeSpan.TicksPerDay) % TimeSpan.TicksPerDay);
    }
}
