using Soneca.Formats;
using Soneca.Quality;
using Soneca.Recordings;
using Soneca.Sleep.Microstructure;

namespace Soneca.Sleep.KComplexes;

/// <summary>How <see cref="KComplexDetector"/> decides.</summary>
public sealed record KComplexOptions
{
    /// <summary>From 0 to 1; higher finds more. The events kept are those that score 1 − sensitivity or more.</summary>
    public double Sensitivity { get; init; } = EventScore.DefaultSensitivity;

    /// <summary>EOG channels. A wave that is larger there than in the EEG is taken for an eye movement.</summary>
    public IReadOnlyList<Signal> Eog { get; init; } = [];

    /// <summary>The same derivation over the other hemisphere. A wave that it does not show is taken for an electrode's artefact.</summary>
    public Signal? Opposite { get; init; }
}

/// <summary>K-complexes: a negative and then a positive wave that stand out from the EEG before them.</summary>
public static class KComplexDetector
{
    /// <summary>Most large waves of N3 belong to a run, and eye movements mimic K-complexes, so any chance of wake or REM counts.</summary>
    private static readonly StagePrior Prior = new(N1: 0.5, N3: 0.3, Trusted: 1);

    /// <summary>Finds the K-complexes of one EEG channel, which must be the right way up. Without a hypnogram every stage is searched alike.</summary>
    /// <exception cref="InputException">The signal cannot be EEG, by its kind, rate or size.</exception>
    public static IReadOnlyList<Event> Detect(Signal signal, Hypnogram? hypnogram = null, KComplexOptions? options = null, Work? work = null)
    {
        options ??= new();
        options = options with { Eog = [.. options.Eog.Select(Units.ToMicrovolts)], Opposite = options.Opposite?.CheckedEeg(work) };
        return Search(signal.CheckedEeg(work), hypnogram, options, work);
    }

    /// <summary>Takes the signal as it is: in µV, with its bad stretches already masked.</summary>
    internal static IReadOnlyList<Event> Search(Signal signal, Hypnogram? hypnogram = null, KComplexOptions? options = null, Work? work = null)
    {
        options ??= new();
        var (unusable, witnesses) = (signal.Unusable, new KComplexWitnesses(signal, options.Eog, options.Opposite));
        return EventSearch.Run(signal, hypnogram, Prior, options.Sensitivity, $"Finding K-complexes in {signal.Label}", work,
            block => KComplexScan.Find(block, unusable, options.Sensitivity).Select(witnesses.Weigh));
    }
}
