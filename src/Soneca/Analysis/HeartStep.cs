using System.Text.Json;
using Soneca.Heart.Beats;
using Soneca.Recordings;

namespace Soneca.Analysis;

/// <summary>The settings of the heart's analysis.</summary>
public sealed record HeartSettings
{
    /// <summary>Writes every setting, defaults included, as members of an open object.</summary>
    internal void WriteTo(Utf8JsonWriter json) => json.WriteString("step", GetType().Name);
}

/// <summary>The result of the heart's analysis.</summary>
public sealed record HeartResult
{
    /// <summary>Its rows of events.csv, by onset.</summary>
    public IReadOnlyList<Event> Events { get; init; } = [];

    /// <summary>Writes its figures as members of an open object of summary.json.</summary>
    internal void WriteSummary(Utf8JsonWriter json) => json.WriteString("step", GetType().Name);
}

internal static class HeartStep
{
    public static BeatSeries? FindBeats(AnalysisContext context) =>
        context.Recording.Beats ?? (context.Channels.Of(SignalKind.Ecg) is [var ecg, ..] ? BeatDetector.Find(ecg.Signal, context.Work).ToSeries() : null);

    /// <summary>Null, with the reason given to <see cref="AnalysisContext.Skip"/>, where the recording does not allow it.</summary>
    public static HeartResult? Run(AnalysisContext context)
    {
        context.Skip("Heart", "it is not built yet");
        return null;
    }
}
