using System.Text.Json;
using Soneca.Formats;
using Soneca.Heart.Apnea;
using Soneca.Heart.Variability;
using Soneca.Recordings;

namespace Soneca.Analysis;

/// <summary>The settings of the heart's analysis.</summary>
public sealed record HeartSettings
{
    /// <summary>How to measure heart-rate variability.</summary>
    public HrvOptions Variability { get; init; } = new();

    /// <summary>A model file for the apnea screen, instead of the shipped one.</summary>
    public string? ApneaModel { get; init; }

    /// <summary>Writes every setting, defaults included, as members of an open object.</summary>
    internal void WriteTo(Utf8JsonWriter json)
    {
        json.WriteBoolean("clean", Variability.Clean);
        json.WriteString("spectrum", Variability.MethodName);
        json.WriteFigure("burg_order", Variability.Spectrum == SpectrumMethod.Burg ? Variability.BurgOrder : double.NaN);
        json.WriteFigure("window", Variability.WindowSeconds ?? double.NaN);
        json.WriteString("apnea_model", Path.GetFileName(ApneaModel) ?? "shipped");
    }
}

/// <summary>The result of the heart's analysis.</summary>
public sealed record HeartResult
{
    /// <summary>The beats that everything rests on, with a person's corrections.</summary>
    public required BeatSeries Beats { get; init; }

    /// <summary>The ECG in which they were found; null if the file gave them.</summary>
    public string? Channel { get; init; }

    /// <summary>Heart-rate variability of the whole recording and of each sleep stage.</summary>
    public required HrvResult Variability { get; init; }

    /// <summary>The apnea screen, which may have declined.</summary>
    public required ApneaScreen Apnea { get; init; }

    /// <summary>Its rows of events.csv, by onset: beats and apneic minutes.</summary>
    public IReadOnlyList<Event> Events { get; init; } = [];

    /// <summary>Writes its figures as members of an open object of summary.json.</summary>
    internal void WriteSummary(Utf8JsonWriter json)
    {
        json.WriteString("channel", Channel);
        json.WriteNumber("beats", Beats.Count);
        json.WriteFigure("gap_seconds", Beats.Gaps.Duration, 2);
        json.WriteObject("hrv", () => Variability.WriteTo(json));
        json.WriteObject("apnea", () => Apnea.WriteTo(json));
    }
}
