using Soneca.Dsp;
using Soneca.Recordings;
using Soneca.Sleep.Microstructure;

namespace Soneca.Sleep.KComplexes;

/// <summary>What other channels say of a candidate. They can only lower its score, and say nothing where they are unusable.</summary>
internal sealed class KComplexWitnesses(Signal eeg, IReadOnlyList<Signal> eog, Signal? opposite)
{
    /// <summary>A K-complex reaches the EOG at up to about its own size; an eye movement is several times larger there.</summary>
    private const double LargestEogGain = 1.5;

    /// <summary>K-complexes are bilateral: the other side shows well over this much of one.</summary>
    private const double LeastOppositeGain = 0.4;

    private const double SettlingSeconds = 3;

    private readonly Signal own = eeg.Resample(EventSearch.Rate);
    private readonly (Signal Signal, Mask Unusable)[] eyes = [.. eog.Select(Prepared)];
    private readonly (Signal Signal, Mask Unusable)[] otherSide = opposite is null ? [] : [Prepared(opposite)];

    public Event Weigh(Event found)
    {
        if (eyes.Length + otherSide.Length == 0 || Wave(own, found) is not { } wave) return found;

        // The least-squares gain counts only what has the wave's own shape, so a noisy witness does not accuse it.
        IEnumerable<double> Gains(IEnumerable<(Signal Signal, Mask Unusable)> witnesses) => witnesses
            .Where(witness => !witness.Unusable.Overlaps(found.Onset, found.End))
            .Select(witness => Wave(witness.Signal, found))
            .OfType<float[]>()
            .Select(seen => (double)Kernels.Dot(wave, seen) / Kernels.SumOfSquares(wave));

        var notOcular = Math.Min(1, LargestEogGain / Gains(eyes).Select(Math.Abs).DefaultIfEmpty().Max());
        var bilateral = Math.Clamp(Gains(otherSide).DefaultIfEmpty(1).Single() / LeastOppositeGain, 0.4, 1);
        return found with { Score = EventScore.Weighted(found.Score, Math.Pow(notOcular, 6) * Math.Pow(bilateral, 3)) };
    }

    private static (Signal, Mask) Prepared(Signal signal) => (signal.Resample(EventSearch.Rate), signal.Unusable);

    /// <summary>The filtered trace over the event; null where any of it is missing.</summary>
    private static float[]? Wave(Signal signal, Event found)
    {
        const int Lead = (int)(SettlingSeconds * EventSearch.Rate);
        var samples = signal.ReadSeconds(found.Onset - SettlingSeconds, found.Duration + (2 * SettlingSeconds));
        var (start, end) = MissingSamples.Runs(samples, signal.Rate).Find(run => run.Start <= Lead && run.End >= samples.Length - Lead);
        if (end == 0) return null;
        SlowTrace.Filter(KComplexScan.Band, samples.AsSpan(start..end), samples.AsSpan(start..end));
        return samples[Lead..^Lead];
    }
}
