using Soneca.Recordings;

namespace Soneca.Formats.Scorings;

/// <summary>A stage that lasts for some time; NaN or 0 where the file gives no duration.</summary>
internal readonly record struct StageSpan(double Onset, double Duration, SleepStage Stage);

/// <summary>Puts stages of any length on a grid of 30 s epochs.</summary>
internal static class Epochs
{
    private const double Epoch = Hypnogram.EpochSeconds;
    private const int StageCount = (int)SleepStage.Nrem + 1;

    public static Hypnogram FromList(InputFile file, IEnumerable<SleepStage> stages, double seconds) =>
        FromSpans(file, [.. stages.Select((stage, i) => new StageSpan(i * seconds, seconds, stage))]);

    /// <summary>
    /// The grid starts with the first stage. An epoch takes the stage that fills most of it (the earlier of equals), and is unscored if
    /// less than half of it has one. A stage without a duration lasts until the next, and the last until <paramref name="end"/> or for one epoch.
    /// </summary>
    public static Hypnogram FromSpans(InputFile file, IReadOnlyList<StageSpan> given, double? end = null)
    {
        if (given.Count == 0) return new([]);
        var spans = WithDurations([.. given.OrderBy(span => span.Onset)], end);
        var last = spans.Max(span => span.Onset + span.Duration);
        Limits.CheckDuration(file, spans[0].Onset);
        Limits.CheckDuration(file, last);

        var onset = GridOnset(spans);
        var stages = new SleepStage[Math.Max(1, (int)Math.Floor(((last - onset) / Epoch) + 0.5))];
        var (seconds, next, mixed) = (new double[StageCount], 0, 0);
        spans = Disjoint(file, spans);
        for (var epoch = 0; epoch < stages.Length; epoch++)
        {
            var window = new Interval(onset + (epoch * Epoch), onset + ((epoch + 1) * Epoch));
            while (next < spans.Count && spans[next].Onset + spans[next].Duration <= window.Start) next++;
            Array.Clear(seconds);
            var past = next;
            for (; past < spans.Count && spans[past].Onset < window.End; past++)
            {
                seconds[(int)spans[past].Stage] += window.Overlap(new(spans[past].Onset, spans[past].Onset + spans[past].Duration));
            }

            var (most, total) = (seconds.Max(), seconds.Sum());
            if (total < (Epoch / 2) - 1e-6 && stages.Length > 1) continue;
            stages[epoch] = spans.Skip(next).Take(past - next).FirstOrDefault(span => seconds[(int)span.Stage] >= most - 1e-6).Stage;
            if (total - most > 1) mixed++;
        }

        if (Array.TrueForAll(stages, stage => stage == SleepStage.Unscored)) file.Warn("has no scored epoch.");
        if (mixed > 0) file.Warn($"changes stage within {mixed} of its {stages.Length} epochs of 30 s; each takes the stage that fills most of it.");
        return new(stages) { Onset = onset };
    }

    private static List<StageSpan> WithDurations(List<StageSpan> spans, double? end)
    {
        if (spans.TrueForAll(span => span.Duration > 0)) return spans;
        var steps = spans.Zip(spans.Skip(1), (span, following) => following.Onset - span.Onset).Where(step => step > 0).Order().ToList();

        // Where nearly every step is the same, there is an entry for each epoch, and a longer step is a hole; otherwise only changes are marked.
        var isPerEpoch = steps.Count > 0 && steps[(steps.Count - 1) * 3 / 4] - steps[0] < 0.01 && steps[0] <= 2 * Epoch
            && spans.Zip(spans.Skip(1)).Any(pair => pair.First.Stage == pair.Second.Stage);
        double Until(int i) => isPerEpoch ? steps[0] : i + 1 < spans.Count ? spans[i + 1].Onset - spans[i].Onset : Math.Max(Epoch, (end ?? 0) - spans[i].Onset);
        return [.. spans.Select((span, i) => span.Duration > 0 ? span : span with { Duration = Until(i) })];
    }

    /// <summary>A scoring may open with part of an epoch, before the scorer's grid begins.</summary>
    private static double GridOnset(List<StageSpan> spans)
    {
        bool IsOnGrid(double time, double origin) => Math.Abs(Math.IEEERemainder(time - origin, Epoch)) < 0.01;
        if (spans.Count < 3 || IsOnGrid(spans[1].Onset, spans[0].Onset) || !spans.Skip(2).All(span => IsOnGrid(span.Onset, spans[1].Onset))) return spans[0].Onset;
        return spans[1].Onset - (Math.Floor((spans[1].Onset - spans[0].Onset) / Epoch) * Epoch);
    }

    /// <summary>Where stages overlap, the one that starts later holds, and the other resumes after it.</summary>
    private static List<StageSpan> Disjoint(InputFile file, List<StageSpan> spans)
    {
        var (result, open, time, clashes) = (new List<StageSpan>(), new Stack<StageSpan>(), spans[0].Onset, 0);
        void AdvanceTo(double limit)
        {
            while (time < limit && open.TryPeek(out var top))
            {
                var until = Math.Min(limit, top.Onset + top.Duration);
                if (until > time) result.Add(new(time, until - time, top.Stage));
                time = Math.Max(time, until);
                if (top.Onset + top.Duration <= limit) open.Pop();
            }

            time = limit;
        }

        foreach (var span in spans)
        {
            AdvanceTo(span.Onset);
            if (open.TryPeek(out var top) && top.Stage != span.Stage && top.Onset + top.Duration > span.Onset + 1) clashes++;
            open.Push(span);
        }

        AdvanceTo(double.MaxValue);
        if (clashes > 0) file.Warn($"gives two stages for the same time in {clashes} places; the later entry holds.");
        return result;
    }
}
