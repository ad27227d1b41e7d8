using Soneca.Formats.Text;
using Soneca.Recordings;

namespace Soneca.Formats.Beats;

/// <summary>RR intervals or beat times as text, in seconds or milliseconds. The size of the numbers tells which, unless a header or the caller does.</summary>
internal sealed class BeatListReader : IFormatReader
{
    // The typical interval of any heart, from 300 to 24 beats a minute.
    private const double Shortest = 0.2, Longest = 2.5;

    public static readonly string[] IntervalNames =
    [
        "rr", "rri", "rrs", "rrms", "rrsec", "rrims", "rrinterval", "rrintervals", "rrintervalms", "rrintervalsms", "rrintervall", "rrintervalle",
        "ibi", "ibis", "ibims", "interbeatinterval", "nn", "nni", "nnms", "nninterval", "nnintervals", "ppi", "ppinterval",
    ];

    public Recording? TryRead(InputFile file, ReadOptions options)
    {
        if (file.Table is not { Sample.Count: > 0 } table || (options.Unit is { } stated && Units.InSeconds(stated) is null)) return null;
        options = options with { Rate = options.Rate ?? SignalTableReader.StatedRate(table) };
        var numeric = Enumerable.Range(0, table.Width)
            .Where(column => table.Sample.Count(row => NumberStyle.IsNumber(row[column])) * 2 > table.Sample.Count).ToList();
        var named = table.Column(IntervalNames) is var found && numeric.Contains(found) && !IsSampled(table, numeric) ? found : -1;
        var column = numeric switch
        {
            _ when named >= 0 => named,
            [var only] => only,
            [var first, var second] when IsTimeOrCount(table, first, second, options) => second,
            _ => -1,
        };
        if (column < 0) return null;

        var heading = table.Header.ElementAtOrDefault(column) ?? "";
        var (sample, unit) = (Values(table, table.Sample, column), Units.InSeconds(options.Unit) ?? Units.InSeconds(Words.NameAndUnit(heading).Unit));
        if (numeric.Count == 1 && IsRising(sample, unit)) return Times(file, table, column, unit, options);
        var isSignal = options.Rate is not null || ChannelLabel.Parse(heading.Trim('[', ']')).Kind != SignalKind.Unknown;
        if (isSignal && named < 0 && unit is null) return null;

        unit ??= UnitOf(Median(sample));
        if (unit is null && named >= 0)
        {
            throw file.Fault($"has RR intervals of about {Median(sample).Text()}, which fits neither seconds nor milliseconds; give --unit s or --unit ms.");
        }

        if (unit is null || (named < 0 && options.Unit is null && sample.Count(value => value < 0) > 0.05 * sample.Count)) return null;
        return Intervals(file, table, column, unit.Value, isGuess: named < 0 && options.Unit is null);
    }

    private static Recording Intervals(InputFile file, TextTable table, int column, double unit, bool isGuess)
    {
        var typical = Median(Values(table, table.Sample, column)) * unit;
        var intervals = table.Scan().Select(row => (row.Line, Value: table.Number(row, column))).ToList();
        if (unit < 1 && intervals.Find(interval => interval.Value < Longest && !double.IsInteger(interval.Value)) is { Line: > 0 } odd)
        {
            throw file.Fault($"has {odd.Value.Text()} on line {odd.Line} among intervals in ms; write them all in one unit, without a mark for thousands.");
        }

        if (typical is < Shortest or > Longest) file.Warn($"has a typical RR interval of {typical.Text(4)} s, which no heart has; check the unit (--unit).");
        if (isGuess && IsSmooth(intervals.ConvertAll(interval => interval.Value)))
        {
            file.Warn("is read as RR intervals, though its values change as smoothly as a waveform's; if they are samples, give --rate HZ.");
        }

        return BeatEvents.Recording(file, $"RR intervals ({(unit == 1 ? "s" : "ms")})", BeatEvents.FromIntervals(file, intervals, unit));
    }

    private static Recording? Times(InputFile file, TextTable table, int column, double? unit, ReadOptions options)
    {
        var sample = Values(table, table.Sample, column);
        var step = Median([.. sample.Zip(sample.Skip(1), (one, next) => next - one)]);
        if (step == 1 && unit is null && sample.TrueForAll(double.IsInteger)) return null;
        var areCounts = unit is null && sample.TrueForAll(double.IsInteger) && step > 10;
        if (areCounts && options.Rate is null)
        {
            if (options.IsScoring && step < 50) return null;

            // At 500 Hz and below, sample numbers step by less than this; at rest, milliseconds step by more.
            if (step is < 550 or > 1000 * Longest)
            {
                throw file.Fault("lists rising whole numbers; if they are beats, give --rate HZ for sample numbers or --unit ms for milliseconds.");
            }

            file.Warn("is read as beat times in milliseconds; if they are sample numbers, give --rate HZ.");
        }

        unit ??= areCounts && options.Rate is { } rate ? 1 / rate : options.Rate is null ? UnitOf(step) : null;
        if (unit is null || (options.Rate is not null && step * unit is < Shortest or > Longest)) return null;

        var times = new List<double>();
        foreach (var row in table.Scan())
        {
            var time = Math.Round(table.Number(row, column) * unit.Value, 9);
            if (times.Count > 0 && time < times[^1])
            {
                throw file.Fault($"has a beat on line {row.Line} that is earlier than the one before; sort the times, or correct that line.");
            }

            if (!double.IsNaN(time) && (times.Count == 0 || time > times[^1])) times.Add(time);
        }

        return BeatEvents.Recording(file, "Beat times", new(times));
    }

    /// <summary>Times only ever rise, and by a beat at a time; a few intervals may rise by chance, but not that far.</summary>
    private static bool IsRising(List<double> values, double? unit) =>
        values.Count >= 3 && values.Zip(values.Skip(1)).All(pair => pair.Second >= pair.First) && values[^1] > values[0]
        && (values.Count >= 30 || (values[^1] - values[0]) / (values.Count - 1) * (unit ?? UnitOf(Median(values)) ?? 1) >= Shortest);

    /// <summary>An ECG stored around an offset such as 1024 has the size of intervals in ms, but three of four steps are below 0.5 %.</summary>
    private static bool IsSmooth(List<double> values) =>
        values.Count > 1000 && values.Zip(values.Skip(1)).Count(pair => Math.Abs(pair.Second - pair.First) < 0.005 * pair.First) > 0.75 * values.Count;

    /// <summary>Whether the first of two columns counts the rows or adds up the second, as in the exports of HRV programs.</summary>
    private static bool IsTimeOrCount(TextTable table, int first, int second, ReadOptions options)
    {
        var (times, intervals) = (Values(table, table.Sample, first), Values(table, table.Sample, second));
        if (times.Count < 3 || times.Count != intervals.Count || options.Rate is not null || UnitOf(Median(intervals)) is not { } unit) return false;
        var steps = times.Zip(times.Skip(1), (one, next) => next - one).ToList();
        if (steps.TrueForAll(step => step == 1))
        {
            return table.Header.ElementAtOrDefault(first) is null or "" || options.Unit is not null || Words.Key(table.Header[first]) is "beat" or "index" or "n";
        }

        if (UnitOf(Median(steps)) is not { } scale) return false;
        bool AddsUp(int lag) => steps.Where((step, i) => Math.Abs((step * scale) - (intervals[i + lag] * unit)) < 0.003).Count() >= 0.9 * steps.Count;
        return AddsUp(0) || AddsUp(1);
    }

    /// <summary>A channel of intervals among sampled signals, whose time column steps faster than a heart beats.</summary>
    private static bool IsSampled(TextTable table, List<int> numeric) =>
        numeric.Count > 2 && numeric.Exists(column => ChannelLabel.Parse(table.Header[column]).Kind is SignalKind.Eeg or SignalKind.Ecg);

    private static double? UnitOf(double typical) => typical switch
    {
        >= Shortest and <= Longest => 1,
        >= 1000 * Shortest and <= 1000 * Longest => 1e-3,
        _ => null,
    };

    private static List<double> Values(TextTable table, IEnumerable<TextRow> rows, int column) =>
        [.. rows.Select(row => table.Style.TryParse(row[column], out var value) ? value : double.NaN).Where(double.IsFinite)];

    private static double Median(List<double> values) => values.Count == 0 ? double.NaN : values.Order().ElementAt(values.Count / 2);
}
