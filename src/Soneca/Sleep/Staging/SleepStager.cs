using Soneca.Formats;
using Soneca.Quality;
using Soneca.Recordings;
using Soneca.Sleep.Staging.Eeg;
using Soneca.Sleep.Staging.Eog;
using Soneca.Sleep.Staging.Pulse;

namespace Soneca.Sleep.Staging;

/// <summary>How to stage sleep.</summary>
public sealed record SleepStagerOptions
{
    /// <summary>Epochs that a person scored, the rest unscored. They are kept, and guide the staging of the rest.</summary>
    public Hypnogram? Partial { get; init; }

    /// <summary>Says that the EEG's scale is arbitrary. It is then staged as if of the usual size, and the result does not depend on its gain.</summary>
    public bool UnknownGain { get; init; }

    /// <summary>An EEG model to use instead of the shipped one.</summary>
    internal EegModel? Model { get; init; }
}

/// <summary>Scores sleep stages in epochs of 30 s, each with its probabilities. An epoch that is mostly missing or flat is left unscored.</summary>
public static class SleepStager
{
    /// <summary>Stages from one channel: of EOG if it says so, and else of EEG.</summary>
    public static Hypnogram Stage(Signal signal, SleepStagerOptions? options = null, Work? work = null) =>
        Stage([signal.Kind == SignalKind.Unknown ? signal with { Kind = SignalKind.Eeg } : signal], options, work);

    /// <summary>Stages from the first four EEG channels, which vote; or, where there is none, from the first two of EOG, with lower accuracy.</summary>
    /// <exception cref="InputException">None of the signals is EEG or EOG of at least 40 Hz, or an EEG's size belies its unit.</exception>
    public static Hypnogram Stage(IReadOnlyList<Signal> signals, SleepStagerOptions? options = null, Work? work = null)
    {
        (options, work) = (options ?? new(), work ?? Work.Default);
        List<Signal> Of(SignalKind kind) => [.. signals.Where(signal => signal.Kind == kind && signal.Rate >= EpochReader.LowestRate).Select(Units.ToMicrovolts)];
        if (!options.UnknownGain)
        {
            foreach (var signal in Of(SignalKind.Eeg).Take(EegStager.MostChannels)) QualityCheck.Assess(signal, work).RequireSizeOfEeg();
        }

        var grid = EpochGrid.Covering(signals.Select(signal => signal.Duration).DefaultIfEmpty().Max(), options.Partial);
        return Of(SignalKind.Eeg) is [_, ..] eeg ? EegStager.Stage(eeg, grid, options, work).Hypnogram
            : Of(SignalKind.Eog) is [_, ..] eog ? EogStager.Stage(eog, grid, options, work).Hypnogram
            : throw new InputException($"Staging needs EEG or EOG of at least {EpochReader.LowestRate.Text()} Hz; for an ECG, detect its beats and stage those.");
    }

    /// <summary>Tells wake, NREM and REM sleep from the heartbeats of someone in bed, with much lower accuracy. Under five minutes of beats stay unscored.</summary>
    public static Hypnogram Stage(BeatSeries beats, SleepStagerOptions? options = null, Work? work = null)
    {
        beats.RequireSound();
        var grid = EpochGrid.Covering(beats.Count == 0 ? 0 : beats.Times[^1] + PulseStager.LongestInterval, options?.Partial);
        return PulseStager.Stage(beats, grid, options ?? new(), work ?? Work.Default).Hypnogram;
    }
}
