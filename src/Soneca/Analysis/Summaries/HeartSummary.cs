using System.Text.Json;
using Soneca.Formats;
using Soneca.Heart.Variability;

namespace Soneca.Analysis.Summaries;

/// <summary>The "heart" part of summary.json.</summary>
internal static class HeartSummary
{
    public static void WriteSummary(this HeartResult heart, Utf8JsonWriter json)
    {
        json.WriteString("channel", heart.Channel);
        json.WriteNumber("beats", heart.Beats.Count);
        json.WriteFigure("gap_seconds", heart.Beats.Gaps.Duration, 2);
        json.WriteObject("hrv", () => heart.Variability.WriteTo(json));
        json.WriteObject("apnea", () => heart.Apnea.WriteTo(json));
    }
}
