using Soneca.Quality;
using Soneca.Recordings;
using Soneca.Sleep.Microstructure;

namespace Soneca.Sleep.Spindles;

/// <summary>How <see cref="SpindleDetector"/> decides.</summary>
public sealed record SpindleOptions
{
    /// <summary>From 0 to 1; higher finds more. The events kept are those that score 1 − sensitivity or more.</summary>
    public double Sensitivity { get; init => field = SensitivityScale.Checked(value); } = SensitivityScale.Default;

    /// <summary>The frequency, from 9 to 16 Hz, on which the sigma band is centred; null for the sleeper's own peak.</summary>
    public double? SigmaPeak
    {
        get;
        init => field = value is null or (>= 9 and <= 16)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A sigma peak runs from 9 to 16 Hz.");
    }

    /// <summary>Spindles of this many Hz or more are tagged fast, and the rest slow.</summary>
    public double FastFrom
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "A frequency is a number from 0 Hz up.");
    } = 13;
}

/// <summary>
/// Sleep spindles: bursts of sigma that are large beside the sleeper's own NREM, nearly pure, and long enough. Gain and polarity
/// do not matter.
/// </summary>
public static class SpindleDetector
{
    private static readonly StagePrior Prior = new(N1: 0.5, N3: 1);

    /// <summary>Finds the spindles of one EEG channel. Without a hypnogram every stage is searched alike, and all clean signal is the background.</summary>
    /// <exception cref="InputException">The signal cannot be EEG, by its kind, rate or size.</exception>
    public static IReadOnlyList<Event> Detect(Signal signal, Hypnogram? hypnogram = null, SpindleOptions? options = null, Work? work = null)
    {
        var eeg = signal.CheckedEeg(work ??= Work.Default);
        return Search(eeg, hypnogram, SpindleBackground.Measure(eeg, hypnogram, work), options ?? new(), work);
    }

    /// <summary>Takes the signal as it is: in µV, with its bad stretches already masked.</summary>
    internal static IReadOnlyList<Event> Search(Signal signal, Hypnogram? hypnogram, SpindleBackground background, SpindleOptions options, Work work)
    {
        var scan = new SpindleScan(background, options);
        return EventSearch.Run(signal, hypnogram, Prior, options.Sensitivity, $"Finding spindles in {signal.Label}", work, scan.Find);
    }
}
