using System.Text.Json;
using Soneca.Epilepsy;
using Soneca.Epilepsy.Scalograms;
using Soneca.Formats;

namespace Soneca.Analysis;

/// <summary>The settings of spike detection.</summary>
public sealed record SpikesSettings : SpikeOptions
{
    internal const string CriteriaMethod = "criteria";

    /// <summary>Writes every setting, defaults included, as members of an open object.</summary>
    internal void WriteTo(Utf8JsonWriter json)
    {
        json.WriteString("method", Model is null ? CriteriaMethod : ScalogramModel.Method);
        json.WriteFigure("sensitivity", Sensitivity);
        json.WriteString("montage", Montage.ToString().ToLowerInvariant());
    }
}
