using Soneca.Epilepsy.Scalograms;
using Soneca.Evaluation;
using Soneca.Formats.Csv;
using Soneca.Sleep.WaveletMethod;

namespace Soneca.Cli.Studies;

/// <summary>Held-back figures as CSV, from 0 to 1.</summary>
internal static class FigureTables
{
    private static readonly string[] FigureColumns = ["windows", "marked", .. default(BinaryCounts).Figures().Select(figure => figure.Name), "auc"];

    /// <summary>A row for each fold, and one for all of them pooled.</summary>
    public static void WriteSpecialists(TextWriter output, IEnumerable<TrainedSpecialist> specialists)
    {
        var csv = new CsvWriter(output);
        csv.Row(["pattern", "wavelet", "held_back", .. FigureColumns]);
        foreach (var (specialist, heldBack, _, _) in specialists)
        {
            foreach (var fold in heldBack.Folds)
                csv.Cell(specialist.Pattern).Cell(specialist.Wavelet).Cell(fold.Name).Figures(fold.At(specialist.Sensitivity), fold.Auc).EndRow();
            csv.Cell(specialist.Pattern).Cell(specialist.Wavelet).Cell("pooled").Figures(heldBack.At(specialist.Sensitivity), heldBack.Auc).EndRow();
        }
    }

    public static void WriteRankings(TextWriter output, IEnumerable<WaveletRanking> rankings)
    {
        var csv = new CsvWriter(output);
        csv.Row(["pattern", "method", "rank", "wavelet", "merit", .. FigureColumns]);
        foreach (var ranking in rankings)
        {
            foreach (var (place, (wavelet, counts, auc)) in ranking.Wavelets.Index())
                csv.Cell(ranking.Pattern).Cell(ranking.Method).Cell(place + 1).Cell(wavelet).Cell(counts.BalancedAccuracy, 4).Figures(counts, auc).EndRow();
        }
    }

    /// <summary>For each network, best first, a row for each part that it did not learn from.</summary>
    public static void WriteNetworks(TextWriter output, IEnumerable<ScalogramTraining> networks)
    {
        var csv = new CsvWriter(output);
        csv.Row(["rank", "wavelet", "merit", "scales", "epoch", "threshold", "part", .. FigureColumns]);
        foreach (var (place, network) in networks.Index())
        {
            foreach (var (part, scored) in network.Parts)
            {
                csv.Cell(place + 1).Cell(network.Parameters.Wavelet).Cell(network.Merit, 4)
                    .Cell(string.Join(' ', network.Parameters.Octaves.Select(octave => 1 << octave)));
                csv.Cell(network.Epoch).Cell(network.Parameters.Threshold, 4).Cell(part).Figures(network.Counts(scored), scored.Roc.Auc).EndRow();
            }
        }
    }

    private static CsvWriter Figures(this CsvWriter csv, BinaryCounts counts, double auc)
    {
        csv.Cell(counts.Total).Cell(counts.TruePositives + counts.FalseNegatives);
        foreach (var (_, value) in counts.Figures()) csv.Cell(value, 4);
        return csv.Cell(auc, 4);
    }
}
