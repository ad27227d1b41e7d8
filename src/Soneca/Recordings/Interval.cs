namespace Soneca.Recordings;

/// <summary>A stretch of time in seconds from the recording's start. It includes its start and not its end.</summary>
/// <param name="Start">Where it begins.</param>
/// <param name="End">Where it ends.</param>
public readonly record struct Interval(double Start, double End)
{
    /// <summary>Its length in seconds.</summary>
    public double Duration => End - Start;

    /// <summary>The seconds that it shares with another.</summary>
    public double Overlap(Interval other) => Math.Max(0, Math.Min(End, other.End) - Math.Max(Start, other.Start));

    internal bool Contains(double time) => time >= Start && time < End;
}
