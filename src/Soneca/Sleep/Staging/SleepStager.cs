using Soneca.Recordings;
using Soneca.Sleep.Staging.Eeg;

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
    /// <summary>Stages from one EEG channel in µV.</summary>
    public static Hypnogram Stage(Signal signal, SleepStagerOptions? options = null, Work? work = null) => Stage([signal], options, work);

    /// <summary>Stages from EEG channels in µV, of which the first four vote.</summary>
    public static Hypnogram Stage(IReadOnlyList<Signal> signals, SleepStagerOptions? options = null, Work? work = null) =>
        EegStager.Stage(signals, EpochGrid.Covering(signals.Max(signal => signal.Duration), options?.Partial), options ?? new(), work ?? Work.Default).Hypnogram;
}
