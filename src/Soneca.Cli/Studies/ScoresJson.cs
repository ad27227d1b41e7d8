using System.Text.Json;
using Soneca.Evaluation;
using Soneca.Formats;

namespace Soneca.Cli.Studies;

/// <summary>The members that every study's JSON has in common.</summary>
internal static class ScoresJson
{
    public static void WriteStudyHead(
        this Utf8JsonWriter json, string method, int seed, int repeats, double testShare, int mostTraining, IEnumerable<string> warnings)
    {
        json.WriteNumber("format_version", 1);
        json.WriteString("soneca_version", Product.Version);
        json.WriteString("method", method);
        json.WriteNumber("seed", seed);
        json.WriteNumber("repeats", repeats);
        json.WriteFigure("test_share", testShare);
        json.WriteNumber("max_training", mostTraining);
        json.WriteStrings("warnings", warnings);
    }

    public static void WriteScores(this Utf8JsonWriter json, SplitScores scores)
    {
        var matrix = scores.Pooled;
        json.WriteFigure("accuracy", scores.Mean);
        json.WriteFigure("accuracy_sd", scores.Sd);
        json.WriteFigure("kappa", matrix.Kappa);
        json.WriteFigure("baseline", scores.Baseline);
        json.WriteObjects("per_class", matrix.Classes.Index(), entry =>
        {
            json.WriteString("class", entry.Item);
            json.WriteFigure("sensitivity", matrix.Recall(entry.Index));
            json.WriteFigure("precision", matrix.Precision(entry.Index));
            json.WriteFigure("f1", matrix.F1(entry.Index));
            json.WriteObject("given", () =>
            {
                foreach (var (other, name) in matrix.Classes.Index()) json.WriteNumber(name, matrix[entry.Index, other]);
            });
        });
        json.WriteStartArray("split_accuracies");
        foreach (var accuracy in scores.Accuracies) json.WriteNumberValue(Math.Round(accuracy, 6));
        json.WriteEndArray();
    }
}
