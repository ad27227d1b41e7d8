using Soneca.Formats.Text;
using Soneca.Recordings;

namespace Soneca.Formats.Scorings;

/// <summary>A stage for each epoch and no times: words or numbers in one column, perhaps beside epoch numbers. DREAMS hypnograms are of this kind.</summary>
internal sealed class StageListReader : IFormatReader
{
    private const double DreamsEpochSeconds = 5;

    public Recording? TryRead(InputFile file, ReadOptions options)
    {
        if (file.Table is not { Sample.Count: > 0 } table) return null;
        var isDreams = table.Notes.Any(note => note.Equals("[hypnogram]", StringComparison.OrdinalIgnoreCase));
        var code = StageCode.Stated(options) ?? StageCode.FromLegend(table.Notes) ?? (isDreams ? StageCode.Dreams : null);
        var column = table.Width - 1;
        if (table.Width > 1 || !(isDreams || LooksLikeStages(table, column, options, code))) return null;

        // Without numbers to go by, a title or a column name is among the rows.
        var rows = table.Rows.SkipWhile(row => !IsEntry(row[column], code)).ToList();
        var seconds = options.EpochSeconds ?? (isDreams ? DreamsEpochSeconds : Hypnogram.EpochSeconds);
        var hypnogram = Epochs.FromList(file, StageColumn.Read(file, rows, column, code), seconds);
        return new() { Path = file.Path, Format = isDreams ? "DREAMS hypnogram" : "Stage list", Duration = hypnogram.End, Hypnogram = hypnogram };
    }

    private static bool IsEntry(string cell, StageCode? code) => (code?.Find(cell) ?? StageNames.Parse(cell)) is not null || NumberStyle.IsNumber(cell) || StageNames.MeansUnscored(cell);

    private static bool LooksLikeStages(TextTable table, int column, ReadOptions options, StageCode? code)
    {
        var cells = table.Sample.Select(row => row[column]).ToList();
        if (cells.Count(cell => StageNames.Parse(cell) is not null) * 2 >= cells.Count) return true;
        if (!options.IsScoring && (options.Rate is not null || options.Unit is not null)) return false;
        return cells.Count(cell => IsEntry(cell, code)) * 2 > cells.Count
            && table.Rows.All(row => !table.Style.TryParse(row[column], out var value) || double.IsNaN(value) || (double.IsInteger(value) && value is >= -3 and <= 9) || code?.Find(row[column]) is not null);
    }
}
