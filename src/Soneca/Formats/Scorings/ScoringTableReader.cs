using Soneca.Formats.Csv;
using Soneca.Recordings;

namespace Soneca.Formats.Scorings;

/// <summary>A table with a row for each event or epoch.</summary>
internal sealed class ScoringTableReader : IFormatReader
{
    public Recording? TryRead(InputFile file, ReadOptions options)
    {
        if (file.Table is not { } table || table.Column("onset") is not (>= 0 and var onset)) return null;
        var (duration, type, stage, channel, score) = (table.Column("duration"), table.Column("type"), table.Column("stage"), table.Column("channel"), table.Column("score"));
        if (type < 0 && stage >= 0)
        {
            var stages = StageColumn.Read(file, table.Rows, stage, StageCode.Stated(options));
            var hypnogram = Epochs.FromSpans(file, [.. table.Rows.Select((row, i) => new StageSpan(table.Number(row, onset), table.Number(row, duration), stages[i]))]);
            return new() { Path = file.Path, Format = "Hypnogram table", Duration = hypnogram.End, Hypnogram = hypnogram };
        }

        var extras = Enumerable.Range(0, table.Header.Count).Except([onset, duration, type, channel, score]).ToLookup(table.IsNumeric);
        var events = table.Rows.Select(row => new Event(table.Number(row, onset), duration < 0 ? 0 : table.Number(row, duration), CsvWriter.Unguard(row[type]))
        {
            Channel = CsvWriter.Unguard(row[channel]),
            Score = table.Number(row, score),
            Measures = extras[true].Where(column => row[column].Length > 0).ToDictionary(column => table.Header[column], column => table.Number(row, column)),
            Tags = extras[false].Where(column => row[column].Length > 0).ToDictionary(column => table.Header[column], column => CsvWriter.Unguard(row[column])),
        }).ToList();
        return new() { Path = file.Path, Format = "Event table", Duration = events.Select(found => found.End).DefaultIfEmpty().Max(), Annotations = events };
    }
}
