using Soneca.Formats.Wfdb;
using Soneca.Recordings;

namespace Soneca.Formats.Beats;

/// <summary>Beats as a series and as events, so that a file of either kind gives both.</summary>
internal static class BeatEvents
{
    /// <summary>The tag that holds a beat's WFDB symbol, such as N or V.</summary>
    public const string SymbolTag = "symbol";

    private const string IntervalMeasure = "rr";

    /// <summary>The beats among some events; null if there are none.</summary>
    public static BeatSeries? Series(IEnumerable<Event> events)
    {
        var beats = events.Where(found => found.Type.Equals(EventTypes.Beat, StringComparison.OrdinalIgnoreCase))
            .OrderBy(beat => beat.Onset).DistinctBy(beat => beat.Onset).ToList();
        if (beats.Count == 0) return null;
        var kinds = beats.ConvertAll(beat => beat.Tags.GetValueOrDefault(SymbolTag) is [var symbol] ? WfdbCodes.Beat(symbol)
            ?? BeatKind.Unlabelled : BeatKind.Unlabelled);

        // A detector calls every beat N, which says nothing about any of them.
        var areTold = kinds.Exists(kind => kind is BeatKind.Ectopic or BeatKind.Paced);

        // Soneca's own beats give the interval before each, and none after a stretch where beats could not be seen.
        var gaps = beats.Exists(beat => beat.Measures.ContainsKey(IntervalMeasure))
            ? beats.Zip(beats.Skip(1)).Where(pair => !pair.Second.Measures.ContainsKey(IntervalMeasure)).Select(pair => Between(pair.First.Onset, pair.Second.Onset))
            : [];
        return new(beats.ConvertAll(beat => beat.Onset)) { Kinds = areTold ? kinds : [], Gaps = new(gaps) };
    }

    /// <summary>Events whose texts are nearly all WFDB beat symbols, at a heart's pace, are beats.</summary>
    public static List<Event> FromSymbols(List<Event> events)
    {
        static bool IsBeat(Event found) => found is { Type: [var symbol], Duration: < 3 } && WfdbCodes.Beat(symbol) is not null;
        if (events.Count < 3 || events.Count(IsBeat) < 0.8 * events.Count || events[^1].Onset - events[0].Onset > 3 * events.Count) return events;
        return events.ConvertAll(found =>
            IsBeat(found) ? found with { Type = EventTypes.Beat, Duration = 0, Tags = new Dictionary<string, string> { [SymbolTag] = found.Type } } : found);
    }

    public static Recording Recording(InputFile file, string format, BeatSeries beats) => new()
    {
        Path = file.Path,
        Format = format,
        Duration = Math.Max(0, beats.Times[^1]),
        Beats = beats,
        Annotations = [.. beats.Times.Select(time => new Event(time, 0, EventTypes.Beat))],
    };

    /// <summary>The first beat is at 0, so that every interval counts. A missing interval is a gap as long as the usual one.</summary>
    public static BeatSeries FromIntervals(InputFile file, IReadOnlyList<(int Line, double Value)> intervals, double unitSeconds)
    {
        if (intervals.FirstOrDefault(interval => interval.Value < 0) is { Line: > 0 } negative)
        {
            throw file.Fault($"has a negative RR interval on line {negative.Line}; correct or remove that line.");
        }

        var known = intervals.Select(interval => interval.Value).Where(value => value > 0).Order().ToList();
        if (known.Count == 0) throw file.Fault("holds no RR intervals; export it again.");

        var (times, gaps, sum) = (new List<double> { 0 }, new List<Interval>(), 0.0);
        foreach (var (_, value) in intervals.Where(interval => interval.Value != 0))
        {
            sum += double.IsNaN(value) ? known[known.Count / 2] : value;
            times.Add(Math.Round(sum * unitSeconds, 9));
            if (double.IsNaN(value)) gaps.Add(Between(times[^2], times[^1]));
        }

        if (gaps.Count > 0) file.Warn($"lacks {gaps.Count} of its RR intervals; no interval is taken there, and the times after them are approximate.");
        if (intervals.Count(interval => interval.Value == 0) is > 0 and var zeros) file.Warn($"has {zeros} RR intervals of 0, which are left out.");
        return new(times) { Gaps = new(gaps) };
    }

    /// <summary>A gap that touches neither beat, so that their other intervals stay.</summary>
    private static Interval Between(double beat, double next) => new(beat + 1e-6, next - 1e-6);
}
