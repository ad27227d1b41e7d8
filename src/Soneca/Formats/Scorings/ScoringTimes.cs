using Soneca.Formats.Text;
using Soneca.Recordings;

namespace Soneca.Formats.Scorings;

/// <summary>When each row of a scoring begins and how long it lasts (NaN if it does not say), from seconds, clock times or epoch numbers.</summary>
internal sealed record ScoringTimes(DateTime? Start, double[] Onsets, double[] Durations)
{
    // Earlier than this, a time of day could as well be the time since the recording began.
    private const double SmallHours = 3 * 3600;

    public static ScoringTimes Of(InputFile file, TextTable table, IReadOnlyList<TextRow> rows, ScoringColumns columns, ReadOptions options)
    {
        if (columns.Onset < 0) return OfEpochs(file, table, rows, columns, options);
        var isClock = rows.Count > 0 && !NumberStyle.IsNumber(rows[0][columns.Onset]) && ClockTime.Parse(rows[0][columns.Onset]) is not null;
        var (onsetUnit, durationUnit, endUnit) = (ScoringColumns.UnitOf(table, columns.Onset),
            ScoringColumns.UnitOf(table, columns.Duration), ScoringColumns.UnitOf(table, columns.End));
        var style = isClock ? table.Style : StyleOfOnsets(table, rows, columns.Onset);
        double Number(TextRow row, int column) => style.TryParse(row[column], out var value) ? value : throw table.NoNumber(row.Line, row[column]);
        var (start, onsets) = isClock ? Clock(file, table, rows, columns) : new(null, [.. rows.Select(row => Number(row, columns.Onset) * onsetUnit)]);

        double Duration(TextRow row, int i)
        {
            var (length, end) = (row[columns.Duration], row[columns.End]);
            if (length.Contains(':', StringComparison.Ordinal)) return Elapsed(file, row.Line, length);
            if (!NumberStyle.IsMissing(length) || NumberStyle.IsMissing(end)) return Number(row, columns.Duration) * durationUnit;
            return isClock ? Timeline.Duration(file, row.Line, row[columns.Onset], end) : Math.Round((Number(row, columns.End) * endUnit) - onsets[i], 9);
        }

        var durations = rows.Select(Duration).ToArray();

        for (var i = 0; i < rows.Count; i++)
        {
            if (double.IsNaN(onsets[i])) throw file.Fault($"has no onset on line {rows[i].Line}; correct or remove that line.");
            if (durations[i] < 0) throw file.Fault($"has a negative duration on line {rows[i].Line}; correct or remove that line.");
            Limits.CheckDuration(file, onsets[i]);
        }

        return new(start, onsets, durations);
    }

    /// <summary>"990" and then "1,020" is a thousands mark, if the onsets are in order only when it is read as one.</summary>
    private static NumberStyle StyleOfOnsets(TextTable table, IReadOnlyList<TextRow> rows, int column)
    {
        int Falls(NumberStyle style)
        {
            var onsets = rows.Select(row => style.TryParse(row[column], out var value) ? value : double.NaN).ToList();
            return onsets.Zip(onsets.Skip(1)).Count(pair => pair.Second < pair.First / 100);
        }

        if (Falls(table.Style) == 0) return table.Style;
        return new NumberStyle[] { new(','), new('.') }.FirstOrDefault(style => Falls(style) == 0
            && rows.All(row => style.TryParse(row[column], out var value) && double.IsInteger(value)), table.Style);
    }

    private static Timeline Clock(InputFile file, TextTable table, IReadOnlyList<TextRow> rows, ScoringColumns columns)
    {
        var heading = table.Header.ElementAtOrDefault(columns.Onset) ?? "";
        if (heading.Contains("elapsed", StringComparison.OrdinalIgnoreCase)) return new(null, [.. rows.Select(row => Elapsed(file, row.Line, row[columns.Onset]))]);

        var hasDates = rows[0][columns.Date].Length > 0 && ClockTime.Parse(rows[0][columns.Onset])?.Date is null;
        var timeline = Timeline.Of(file, [.. rows.Select(row => (row.Line, hasDates ? $"{row[columns.Date]} {row[columns.Onset]}" : row[columns.Onset]))]);
        if (rows.All(row => row[columns.Onset].Count(':') == 1))
        {
            throw file.Fault($"gives times such as {Words.Excerpt(rows[0][columns.Onset])}, which lack their seconds or their hours, " +
                "as after saving in a spreadsheet; export it again with hh:mm:ss.");
        }

        if (timeline.Start is { Year: 1, TimeOfDay.TotalSeconds: < SmallHours })
        {
            file.Warn("is read as giving times of day; if they count from the recording's start, name that column \"elapsed\".");
        }

        return timeline;
    }

    /// <summary>h:mm:ss, or m:ss.</summary>
    private static double Elapsed(InputFile file, int line, string text) =>
        Timeline.Parse(file, line, text.Split(':') is [var minutes, var seconds] ? $"0:{minutes.PadLeft(2, '0')}:{seconds}" : text).Seconds;

    /// <summary>Epochs count from 1, unless there is an epoch 0. Rows without even a number follow each other.</summary>
    private static ScoringTimes OfEpochs(InputFile file, TextTable table, IReadOnlyList<TextRow> rows, ScoringColumns columns, ReadOptions options)
    {
        var seconds = options.EpochSeconds ?? StageListReader.StatedEpoch(table) ?? Hypnogram.EpochSeconds;
        if (columns is { Epoch: < 0, Duration: >= 0 })
        {
            var lengths = rows.Select(row => table.Number(row, columns.Duration) is > 0 and var length
                ? length * ScoringColumns.UnitOf(table, columns.Duration)
                : throw file.Fault($"has no duration on line {row.Line}; correct or remove that line.")).ToArray();
            var sum = 0.0;
            return new(null, [.. lengths.Select(length => (sum += length) - length)], lengths);
        }

        var numbers = rows.Select((row, i) => columns.Epoch < 0 ? i : table.Number(row, columns.Epoch) is >= 0 and var number && double.IsInteger(number)
            ? number
            : throw file.Fault($"has no epoch number on line {row.Line}; correct or remove that line.")).ToList();
        var first = numbers.Contains(0) ? 0 : 1;

        // A column called "epoch" that steps by the epoch's length holds its onset.
        var areOnsets = numbers.Count > 2 && seconds > 1 && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second - pair.First == seconds);
        return new(null, [.. numbers.Select(number => areOnsets ? number : (number - first) * seconds)], [.. numbers.Select(_ => seconds)]);
    }
}
