using Soneca.Recordings;
using Soneca.Sleep.Microstructure;
using Soneca.Sleep.Spindles;

namespace Soneca.Analysis;

/// <summary>The K-complexes, spindles, slow waves and band power of a recording.</summary>
public sealed record SleepEventsResult
{
    internal SleepEventsResult()
    {
    }

    /// <summary>Its rows of events.csv, by onset. An event that several channels show is here once, on the clearest.</summary>
    public IReadOnlyList<Event> Events => [.. Linked.Events.Values.SelectMany(events => events).OrderBy(found => found.Onset)];

    /// <summary>Every channel's own events, by onset, with none linked.</summary>
    public IReadOnlyList<Event> PerChannelEvents =>
        [.. Channels.SelectMany(channel => channel.Events.Values.SelectMany(events => events)).OrderBy(found => found.Onset)];

    /// <summary>All channels together, over the time in which any of them is clean.</summary>
    internal ChannelEvents Linked { get; init; } = null!;

    /// <summary>The channels that were searched, the best for scoring sleep first.</summary>
    internal IReadOnlyList<ChannelEvents> Channels { get; init; } = [];

    /// <summary>Each sleep EEG channel's mean spectrum, by stage.</summary>
    public IReadOnlyList<(string Channel, IReadOnlyList<BandPower> Stages)> BandPower { get; internal init; } = [];

    /// <summary>The count and density of one type of event in the clean time of each stage, of N2 and N3 together, and of the whole.</summary>
    /// <param name="type">The <see cref="EventTypes"/> name of K-complexes, spindles or slow waves.</param>
    /// <param name="channel">A channel that was searched; null for all of them together.</param>
    public IReadOnlyList<EventTally> ByStage(string type, string? channel = null)
    {
        var events = channel is null ? Linked : Channels.FirstOrDefault(searched => searched.Label == channel)
            ?? throw new ArgumentException($"The channels searched were {string.Join(", ", Channels.Select(searched => searched.Label))}.", nameof(channel));
        return events.Tallies.GetValueOrDefault(type) ?? throw new ArgumentException($"The types are {string.Join(", ", events.Tallies.Keys)}.", nameof(type));
    }
}

/// <summary>The events of one channel, or of all together, each keyed by its type.</summary>
/// <param name="Label">The channel.</param>
/// <param name="Unusable">Where nothing could be found.</param>
/// <param name="Events">By onset.</param>
internal sealed record ChannelEvents(string Label, Mask Unusable, IReadOnlyDictionary<string, IReadOnlyList<Event>> Events)
{
    public IReadOnlyDictionary<string, List<EventTally>> Tallies { get; private init; } = new Dictionary<string, List<EventTally>>();

    /// <summary>Null unless the default spindle detector ran on it.</summary>
    public SpindleBackground? SpindleBackground { get; init; }

    public ChannelEvents Counted(Hypnogram? hypnogram, double duration) =>
        this with { Tallies = Events.ToDictionary(entry => entry.Key, entry => EventTally.ByStage(entry.Value, hypnogram, Unusable, duration)) };

    /// <summary>The tally of the stages in which a type is usually reported, or of the whole recording where those have no clean time.</summary>
    public EventTally Headline(string type) => Tally(type, type == EventTypes.SlowWave ? StageGroup.N2AndN3 : StageGroup.N2);

    /// <summary>The tally of a group of stages, or of the whole recording where that group has no clean time.</summary>
    public EventTally Tally(string type, StageGroup group) => Tallies[type].Find(tally => tally.Stage == group.Name && tally.Minutes > 0) ?? Tallies[type][^1];
}
