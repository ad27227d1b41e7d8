using System.Text.Json;
using Soneca.Evaluation;
using Soneca.Formats;

namespace Soneca.Cli.Evaluate;

internal static class AgreementJson
{
    /// <summary>One pair's figures stand at the top level; a set has "records", "mean" and "pooled".</summary>
    public static void Write(Utf8JsonWriter json, IReadOnlyList<ScoringComparison> records, bool isSet)
    {
        if (!isSet)
        {
            WriteRecord(json, records[0]);
            return;
        }

        json.WriteObjects("records", records, record =>
        {
            json.WriteString("name", record.Name);
            WriteRecord(json, record);
        });
        json.WriteObject("mean", () => WriteFigures(json, AgreementFigures.Means(records)));
        json.WriteObject("pooled", () => WriteRecord(json, ScoringComparison.Pool(records)));
    }

    private static void WriteRecord(Utf8JsonWriter json, ScoringComparison record)
    {
        WriteFigures(json, [.. record.Ratios(), .. record.Events?.Counts() ?? []]);
        if (record.Stages is { } stages)
        {
            json.WriteNumber("epochs", stages.Total);
            json.WriteObject("stages", () =>
            {
                foreach (var (i, name) in stages.Classes.Index())
                {
                    json.WriteObject(name, () => WriteFigures(json, [("epochs", stages.ReferenceCount(i)), ("precision", stages.Precision(i)), ("recall", stages.Recall(i)), ("f1", stages.F1(i))]));
                }
            });
            json.WriteMatrix("confusion", stages);
        }

        if (record.Types.Count == 0) return;
        json.WriteObjects("types", record.Types, type =>
        {
            json.WriteString("type", type.Type);
            json.WriteString("matching", type.Rule.Description);
            WriteFigures(json, [.. type.Agreement.Ratios(), .. type.Agreement.Counts()]);
            if (type.Minutes is { } minutes) json.WriteObject("minutes", () => WriteFigures(json, [("count", minutes.Total), .. minutes.Figures()]));
        });
    }

    private static void WriteFigures(Utf8JsonWriter json, (string Name, double Value)[] figures)
    {
        foreach (var (name, value) in figures) json.WriteFigure(name, value);
    }
}
