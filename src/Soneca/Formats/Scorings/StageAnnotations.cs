using Soneca.Formats.Text;
using Soneca.Recordings;

namespace Soneca.Formats.Scorings;

/// <summary>Sleep stages that stand among other annotations, as they do in EDF+ and in most exports.</summary>
internal static class StageAnnotations
{
    /// <summary>In seconds, as in rodent studies.</summary>
    public const double ShortestEpoch = 4;

    /// <summary>The hypnogram that the annotations hold, if any.</summary>
    public static Hypnogram? Hypnogram(InputFile file, IReadOnlyList<Event> annotations, double? end = null)
    {
        var (stages, others) = Split(annotations);
        if (stages.Count == 0) return null;
        var hypnogram = Epochs.FromSpans(file, stages, end);

        // A stage in an unknown language would otherwise just be missing from the night.
        var unknown = others.Where(other => other.Duration > 0 && other.Duration % Recordings.Hypnogram.EpochSeconds == 0 && !StageNames.MeansUnscored(other.Type)
            && Math.Abs(Math.IEEERemainder(other.Onset - hypnogram.Onset, Recordings.Hypnogram.EpochSeconds)) < 0.01
            && hypnogram.StageAt(other.Middle) == SleepStage.Unscored);
        foreach (var text in unknown.Select(other => Words.Excerpt(other.Type)).Distinct().Take(3))
        {
            file.Warn($"marks whole epochs as \"{text}\", which is no known stage, so they are unscored; if it is one, say which, as in --stages \"{text}=W\".");
        }

        return hypnogram;
    }

    /// <summary>Gives the usual wording to annotations that last like epochs and whose text a code explains.</summary>
    public static List<Event> Reworded(List<Event> annotations, StageCode? code) => code is null ? annotations
        : annotations.ConvertAll(found => found.Duration >= ShortestEpoch
            && code.Find(found.Type) is { } stage ? found with { Type = StageNames.Annotation(stage) } : found);

    public static (List<StageSpan> Stages, IReadOnlyList<Event> Others) Split(IReadOnlyList<Event> annotations)
    {
        var meanings = new Dictionary<string, SleepStage?>();
        foreach (var annotation in annotations)
        {
            if (!meanings.ContainsKey(annotation.Type)) meanings[annotation.Type] = StageNames.Parse(annotation.Type);
        }

        var stages = annotations.Where(annotation => meanings[annotation.Type] is not null).ToList();
        return AreStages(stages)
            ? ([.. stages.Select(stage => new StageSpan(stage.Onset, stage.Duration, meanings[stage.Type]!.Value))],
                [.. annotations.Where(annotation => meanings[annotation.Type] is null)])
            : ([], annotations);
    }

    /// <summary>One annotation for each run of a stage.</summary>
    public static IEnumerable<Event> From(Hypnogram hypnogram)
    {
        for (int first = 0, epoch = 1; epoch <= hypnogram.Count; epoch++)
        {
            if (epoch < hypnogram.Count && hypnogram.Stages[epoch] == hypnogram.Stages[first]) continue;
            yield return new(hypnogram.OnsetOf(first), (epoch - first) * Recordings.Hypnogram.EpochSeconds, StageNames.Annotation(hypnogram.Stages[first]));
            first = epoch;
        }
    }

    /// <summary>"N" and "R" are also beat labels, "S1" a stimulus and "awake" a technician's note: stages say so, last like epochs, or keep to a grid.</summary>
    private static bool AreStages(List<Event> candidates)
    {
        if (candidates.Count == 0) return false;
        if (candidates.Exists(candidate => Words.Key(candidate.Type).StartsWith("sleepstage", StringComparison.Ordinal))) return true;
        if (candidates.Count(candidate => candidate.Duration >= ShortestEpoch) * 2 > candidates.Count) return true;
        var onGrid = candidates.Zip(candidates.Skip(1), (one, next) => next.Onset - one.Onset)
            .Count(step => step > 9 && Math.Abs(Math.IEEERemainder(step, 10)) < 0.1);
        return onGrid >= 2 && onGrid >= 0.8 * (candidates.Count - 1);
    }
}
