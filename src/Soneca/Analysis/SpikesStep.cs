using System.Text.Json;
using Soneca.Recordings;

namespace Soneca.Analysis;

/// <summary>The settings of spike detection.</summary>
public sealed record SpikesSettings
{
    /// <summary>Writes every setting, defaults included, as members of an open object.</summary>
    internal void WriteTo(Utf8JsonWriter json) => json.WriteString("step", GetType().Name);
}

/// <summary>The result of spike detection.</summary>
public sealed record SpikesResult
{
    /// <summary>Its rows of events.csv, by onset.</summary>
    public IReadOnlyList<Event> Events { get; init; } = [];

    /// <summary>Writes its figures as members of an open object of summary.json.</summary>
    internal void WriteSummary(Utf8JsonWriter json) => json.WriteString("step", GetType().Name);
}

internal static class SpikesStep
{
    /// <summary>Null, with the reason given to <see cref="AnalysisContext.Skip"/>, where the recording does not allow it.</summary>
    public static SpikesResult? Run(AnalysisContext context)
    {
        context.Skip("Spikes", "it is not built yet");
        return null;
    }
}
