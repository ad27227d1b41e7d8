using System.Text.Json;
using Soneca.Formats;

namespace Soneca.Analysis.Summaries;

/// <summary>The "spikes" part of summary.json.</summary>
internal static class SpikesSummary
{
    public static void WriteSummary(this SpikesResult spikes, Utf8JsonWriter json)
    {
        json.WriteNumber("count", spikes.Events.Count);
        json.WriteFigure("per_minute", spikes.PerMinute);
        json.WriteFigure("searched_minutes", spikes.SearchedSeconds / 60);
        json.WriteString("montage", spikes.Searched.Name);
        json.WriteStrings("channels", spikes.Searched.Derivations.Select(derivation => derivation.Label));
        json.WriteObjects("leading", spikes.ByChannel, leader =>
        {
            json.WriteString("channel", leader.Channel);
            json.WriteNumber("count", leader.Count);
        });
    }
}
