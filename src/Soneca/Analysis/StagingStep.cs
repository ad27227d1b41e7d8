using System.Text.Json;
using Soneca.Recordings;

namespace Soneca.Analysis;

/// <summary>The settings of sleep staging.</summary>
public sealed record StagingSettings
{
    /// <summary>Writes every setting, defaults included, as members of an open object.</summary>
    internal void WriteTo(Utf8JsonWriter json) => json.WriteString("step", GetType().Name);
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
    internal void WriteSummary(Utf8JsonWriter json) => json.WriteString("step", GetType().Name);
}

internal static class StagingStep
{
    /// <summary>Null, with the reason given to <see cref="AnalysisContext.Skip"/>, where the recording does not allow it.</summary>
    public static StagingResult? Run(AnalysisContext context)
    {
        context.Skip("Staging", "it is not built yet");
        return null;
    }
}
