using Soneca.Formats.Wfdb;
using Soneca.Recordings;

namespace Soneca.Formats.Beats;

/// <summary>Beats as a series and as events, so that a file of either kind gives both.</summary>
internal static class BeatEvents
{
    /// <summary>The tag that holds a beat's WFDB symbol, such as N or V.</summary>
    public const string SymbolTag = "symbol";

    /// <summary>The beats among some events; null if there are none.</summary>
    public static BeatSeries? Series(IEnumerable<Event> events)
    {
        var beats = events.Where(found => found.Type == EventTypes.Beat).OrderBy(beat => beat.Onset).DistinctBy(beat => beat.Onset).ToList();
        if (beats.Count == 0) return null;
        var kinds = beats.ConvertAll(beat => beat.Tags.GetValueOrDefault(SymbolTag) is [var symbol] ? WfdbCodes.Beat(symbol) ?? BeatKind.Unlabelled : BeatKind.Unlabelled);

        // A detector calls every beat N, which says nothing about any of them.
        var areTold = kinds.Exists(kind => kind is BeatKind.Ectopic or BeatKind.Paced);
        return new(beats.ConvertAll(beat => beat.Onset)) { Kinds = areTold ? kinds : [] };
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
        if (intervals.FirstOrDefault(interval => interval.Value < 0) is { Line: > 0 } negative) throw file.Fault($"has a negative RR interval on line {negative.Line}; correct or remove that line.");
        var known = intervals.Select(interval => interval.Value).Where(value => value > 0).Order().ToList();
        if (known.Count == 0) throw file.Fault("holds no RR intervals; export it again.");

        var (times, gaps, sum) = (new List<double> { 0 }, new List<Interval>(), 0.0);
        foreach (var (_, value) in intervals.Where(interval => interval.Value != 0))
        {
            sum += double.IsNaN(value) ? known[known.Count / 2] : value;
            times.Add(Math.Round(sum * unitSeconds, 9));
            if (double.IsNaN(value)) gaps.Add(new(times[^2] + 1e-6, times[^1] - 1e-6));
        }

        if (gaps.Count > 0) file.Warn($"lacks {gaps.Count} of its RR intervals; no interval is taken there, and the times after them are approximate.");
        if (intervals.Count(interval => interval.Value == 0) is > 0 and var zeros) file.Warn($"has {zeros} RR intervals of 0, which are left out.");
        return new(times) { Gaps = new(gaps) };
    }
}
