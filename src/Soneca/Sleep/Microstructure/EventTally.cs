using Soneca.Dsp;
using Soneca.Recordings;

namespace Soneca.Sleep.Microstructure;

/// <summary>The events whose middles lie in the clean time of some stages.</summary>
/// <param name="Stage">The name of the <see cref="StageGroup"/>.</param>
/// <param name="Minutes">Its clean time.</param>
/// <param name="Events">The events counted.</param>
internal sealed record EventTally(string Stage, double Minutes, IReadOnlyList<Event> Events)
{
    /// <summary>NaN where there is no clean time.</summary>
    public double PerMinute => Events.Count / Minutes;

    public double MeanDuration => Statistics.Mean<double>([.. Events.Select(found => found.Duration)]);

    public static List<EventTally> ByStage(IReadOnlyList<Event> events, Hypnogram? hypnogram, Mask unusable, double duration) =>
        StageGroup.Of(hypnogram).ConvertAll(group =>
        {
            var clean = group.CleanTime(hypnogram, unusable, duration);
            return new EventTally(group.Name, clean.Duration / 60, [.. events.Where(found => clean.Contains(found.Middle))]);
        });

    public double Mean(string measure) => Statistics.Mean<double>([.. Events.Select(found => found.Measure(measure))]);

    public EventTally Tagged(string tag, string value) => this with { Events = [.. Events.Where(found => found.Tags.GetValueOrDefault(tag) == value)] };
}
