using System.Text.Json;
using Soneca.Recordings;

namespace Soneca.Analysis;

/// <summary>What sleep is staged from.</summary>
public enum StagingSignals
{
    /// <summary>The EEG where there is one; else the EOG; else the heartbeats.</summary>
    Automatic,

    /// <summary>The EEG.</summary>
    Eeg,

    /// <summary>The EOG, with lower accuracy.</summary>
    Eog,

    /// <summary>The heartbeats, which tell only wake, NREM and REM sleep, with lower accuracy still.</summary>
    Heart,
}

/// <summary>The settings of sleep staging.</summary>
public sealed record StagingSettings
{
    /// <summary>What to stage from.</summary>
    public StagingSignals Signals { get; init; }

    /// <summary>Epochs that a person scored, on the recording's time axis, the rest unscored. They are kept, and guide the staging of the rest.</summary>
    public Hypnogram? Partial { get; init; }

    /// <summary>Says that the EEG's scale is arbitrary, so that it is staged as if of the usual size.</summary>
    public bool UnknownGain { get; init; }

    /// <summary>The path of a model from <c>soneca train stager</c>, to use instead of the shipped ones.</summary>
    public string? Model { get; init; }

    /// <summary>A shorter recording of the heart alone is seldom one of sleep, and is staged only when <see cref="Signals"/> asks for it.</summary>
    internal double ShortestHeartMinutes { get; init; } = 90;

    /// <summary>Writes every setting, defaults included, as members of an open object.</summary>
    internal void WriteTo(Utf8JsonWriter json)
    {
        json.WriteString("signals", Signals.ToString().ToLowerInvariant());
        json.WriteNumber("epochs_given", Partial?.Stages.Count(stage => stage != SleepStage.Unscored) ?? 0);
        json.WriteBoolean("unknown_gain", UnknownGain);
        json.WriteString("model", Path.GetFileName(Model));
    }
}
