using System.Text.Json;
using Soneca.Formats;
using Soneca.Learning;
using Soneca.Recordings;

namespace Soneca.Analysis;

/// <summary>The result of sleep staging.</summary>
public sealed record StagingResult
{
    /// <summary>The stages with their probabilities.</summary>
    public required Hypnogram Hypnogram { get; init; }

    /// <summary>A short paragraph for the report: the model, its channels and its measured accuracy.</summary>
    public required string Description { get; init; }

    /// <summary>What the model says about itself.</summary>
    public required ModelCard Model { get; init; }

    /// <summary>The channels that had a say.</summary>
    public IReadOnlyList<string> Channels { get; init; } = [];

    /// <summary>The epochs that a person should look at first, counted from 0, the most doubtful first.</summary>
    public IReadOnlyList<int> DoubtfulEpochs { get; init; } = [];

    /// <summary>Writes its figures as members of an open object of summary.json.</summary>
    internal void WriteSummary(Utf8JsonWriter json)
    {
        json.WriteString("model", Model.Method);
        json.WriteStrings("channels", Channels);
        json.WriteString("description", Description);
        json.WriteObject("model_accuracy", () =>
        {
            foreach (var (name, figure) in Model.Accuracy) json.WriteFigure(name, figure);
        });
        json.WriteFigure("mean_confidence", Dsp.Statistics.Mean<double>([.. Enumerable.Range(0, Hypnogram.Count).Select(Hypnogram.Confidence)]), 3);
        json.WriteNumber("doubtful_epochs", DoubtfulEpochs.Count);
    }
}
