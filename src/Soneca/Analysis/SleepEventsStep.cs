using System.Text.Json;
using Soneca.Recordings;

namespace Soneca.Analysis;

/// <summary>The settings of K-complexes, spindles and slow waves.</summary>
public sealed record SleepEventsSettings
{
    /// <summary>Writes every setting, defaults included, as members of an open object.</summary>
    internal void WriteTo(Utf8JsonWriter json) => json.WriteString("step", GetType().Name);
}

/// <summary>The result of K-complexes, spindles and slow waves.</summary>
public sealed record SleepEventsResult
{
    /// <summary>Its rows of events.csv, by onset.</summary>
    public IReadOnlyList<Event> Events { get; init; } = [];

    /// <summary>Writes its figures as members of an open object of summary.json.</summary>
    internal void WriteSummary(Utf8JsonWriter json) => json.WriteString("step", GetType().Name);
}

internal static class SleepEventsStep
{
    /// <summary>Null, with the reason given to <see cref="AnalysisContext.Skip"/>, where the recording does not allow it.</summary>
    public static SleepEventsResult? Run(AnalysisContext context)
    {
        context.Skip("SleepEvents", "it is not built yet");
        return null;
    }
}
