using System.Text.Json;
using Soneca.Quality;
using Soneca.Recordings;
using Soneca.Sleep.Staging;
using Soneca.Sleep.Staging.Eeg;

namespace Soneca.Analysis;

/// <summary>The settings of sleep staging.</summary>
public sealed record StagingSettings
{
    /// <summary>Epochs that a person scored, on the recording's time axis. They are kept, and guide the staging of the rest.</summary>
    public Hypnogram? Partial { get; init; }

    /// <summary>Writes every setting, defaults included, as members of an open object.</summary>
    internal void WriteTo(Utf8JsonWriter json) => json.WriteBoolean("partial", Partial is not null);
}

/// <summary>The result of sleep staging.</summary>
public sealed record StagingResult
{
    /// <summary>The stages with their probabilities.</summary>
    public required Hypnogram Hypnogram { get; init; }

    /// <summary>A short paragraph for the report: the model, its channels and its measured accuracy.</summary>
    public required string Description { get; init; }

    /// <summary>The epochs that a person should look at first, counted from 0, the most doubtful first.</summary>
    public IReadOnlyList<int> DoubtfulEpochs { get; init; } = [];

    /// <summary>Writes its figures as members of an open object of summary.json.</summary>
    internal void WriteSummary(Utf8JsonWriter json) => json.WriteString("description", Description);
}

internal static class StagingStep
{
    /// <summary>Null, with the reason given to <see cref="AnalysisContext.Skip"/>, where the recording does not allow it.</summary>
    public static StagingResult? Run(AnalysisContext context)
    {
        var grid = EpochGrid.Covering(context.Recording.Duration, context.Options.Staging.Partial);
        if (grid.Count == 0 || context.Channels.SleepEeg.Count == 0)
        {
            context.Skip("Staging", grid.Count == 0 ? "the recording is shorter than one epoch of 30 s" : context.Channels.WhyNone(SignalKind.Eeg));
            return null;
        }

        List<Signal> signals = [.. context.Channels.SleepEeg.Take(EegStager.MostChannels).Select(channel => channel.AtSleepRate with { Gaps = channel.Quality.Where(SignalFault.Missing, SignalFault.Flat) })];
        var night = EegStager.Stage(signals, grid, new() { Partial = context.Options.Staging.Partial }, context.Work);
        foreach (var warning in night.Warnings) context.Warn(warning);
        return new()
        {
            Hypnogram = night.Hypnogram,
            Description = $"Staged from {string.Join(", ", night.Channels)} by a recurrent network trained on {night.Card.TrainingData}. Kappa on unseen people: {night.Card.Accuracy["kappa"].Fixed(2)}.",
            DoubtfulEpochs = DoubtfulEpochs.Of(night.Hypnogram),
        };
    }
}
