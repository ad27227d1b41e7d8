using System.Text.RegularExpressions;
using Soneca.Recordings;

namespace Soneca.Formats.Text;

/// <summary>Samples as text, a column for each channel, with or without a header and a time column. DREAMS and Bonn signals are of this kind.</summary>
internal sealed partial class SignalTableReader : IFormatReader
{
    private static readonly string[] TimeNames =
        ["time", "times", "t", "ts", "seconds", "sec", "secs", "s", "timesec", "timeseconds", "timems", "tms", "ms", "timestamp", "timestamps", "timestampms",
        "elapsed", "elapsedtime", "datetime", "zeit", "temps", "tempo", "tiempo"];

    private static readonly string[] CounterNames = ["sample", "samples", "sampleindex", "samplenumber", "sampleno", "index", "idx", "n", "row", "unnamed0"];

    public Recording? TryRead(InputFile file, ReadOptions options)
    {
        if (file.Table is not { Sample.Count: > 0 } table) return null;
        Limits.CheckChannels(file, table.Width);
        var (time, counter) = Axes(table);
        var all = Enumerable.Range(0, table.Width).Except([time, counter]).ToLookup(column => IsChannel(table, column));
        if (!all[true].Any(column => table.Sample.Any(row => NumberStyle.IsNumber(row[column])))) return null;
        if (options.IsScoring)
        {
            throw file.Fault("is a table of numbers, not a scoring; if it is one, name its columns (onset, duration, and type or stage) in a first line.");
        }

        if (table.Header.Count == 0 && table.Width > Math.Max(32, table.Sample.Count) && table.Sample.Count < 150)
        {
            throw file.Fault("has more columns than rows; give each channel a column, not a row.");
        }

        var stated = options.Rate ?? StatedRate(table);
        if (time < 0 && stated is null) throw NoRate(file);
        var skipped = all[false].Select(column => table.Header.ElementAtOrDefault(column) ?? $"column {column + 1}").Where(name => name.Length > 0).ToList();
        if (skipped.Count > 0) file.Warn($"has no samples in {Words.Mention(skipped)}, which is left out.");

        var headings = all[true].Select(column => Heading(table.Header.ElementAtOrDefault(column) ?? "")).ToList();
        var columns = new SampleColumns(file, table, [.. all[true]], time);
        var times = time >= 0 && columns.Count > 1 ? Times(file, table, time, columns.Times, stated, headings.ConvertAll(heading => heading.Kind)) : null;
        var rate = times?.Rate ?? stated ?? throw NoRate(file);
        Limits.CheckRate(file, rate);
        if (times is not null) Limits.CheckDuration(file, times.Runs[^1].Onset);

        var signals = headings.Select((heading, i) =>
        {
            var rows = new Signal(heading.Label, heading.Kind, heading.Unit, rate, columns.Values[i].AsMemory(0, columns.Count));
            rows = times?.Place(rows) ?? rows;
            return heading.Rate is > 0 and var own && own < rate ? Thinned(rows, own) : rows;
        }).ToList();
        return new()
        {
            Path = file.Path,
            Format = "Signal table",
            Duration = signals.MaxBy(signal => signal.Rate)!.Duration,
            Start = columns.Start,
            Signals = signals
        };
    }

    /// <summary>The rate in a note such as "Sample Rate = 250 Hz" or "fs: 173.61".</summary>
    public static double? StatedRate(TextTable table) => table.Notes.Select(note => RateNote().Match(note)).FirstOrDefault(match => match.Success) is { } found
        && default(NumberStyle).TryParse(found.Groups["rate"].ValueSpan, out var rate) && rate > 0 ? rate * (found.Groups["kilo"].Success ? 1000 : 1) : null;

    /// <summary>The row of a table at <paramref name="tableRate"/> that holds a sample of a slower channel.</summary>
    public static long RowOf(long sample, double rate, double tableRate) => (long)Math.Floor((sample * tableRate / rate) + 1e-6);

    /// <summary>The column of times and the one that only counts the rows. Without a name, a first column that rises evenly is one or the other.</summary>
    private static (int Time, int Counter) Axes(TextTable table)
    {
        if (table.Width < 2) return (-1, -1);
        var (time, counter) = (table.Column(TimeNames), table.Column(CounterNames));
        var firsts = table.Sample.Select(row => table.Style.TryParse(row[0], out var value) ? value : double.NaN).ToList();
        var steps = firsts.Zip(firsts.Skip(1), (one, next) => next - one).ToList();
        var isKnown = ChannelLabel.Parse(table.Header.ElementAtOrDefault(0) ?? "").Kind != SignalKind.Unknown;
        if (time == 0 || isKnown || steps.Count < 2) return (time, counter);
        if (steps.TrueForAll(step => step == 1)) return (time, 0);

        var mean = steps.Average();
        var rises = ClockTime.LooksLike(table.Sample[0][0])
            || (mean > 0 && steps.TrueForAll(step => step >= 0 && step < 3 * mean) && steps.Count(step => step > 0) * 3 > steps.Count);
        return (time < 0 && counter != 0 && rises ? 0 : time, counter);
    }

    /// <summary>A column that is blank at first may be a slow channel; one with text is a marker.</summary>
    private static bool IsChannel(TextTable table, int column) =>
        table.Sample.Count(row => !table.Style.TryParse(row[column], out _)) <= table.Sample.Count(row => NumberStyle.IsNumber(row[column]))
        && (table.Sample.Any(row => row[column].Length > 0)
        || Heading(table.Header.ElementAtOrDefault(column) ?? "") is { Unit.Length: > 0 } or { Kind: not (SignalKind.Unknown or SignalKind.Other) });

    private static SampleTimes? Times(InputFile file, TextTable table, int column, List<double> times, double? stated, List<SignalKind> kinds)
    {
        var heading = table.Header.ElementAtOrDefault(column) ?? "";
        var unit = ClockTime.LooksLike(table.Sample[^1][column])
            ? 1
            : Units.InSeconds(Words.NameAndUnit(heading).Unit) ?? Units.InSeconds(heading.Split('_', ' ', '/')[^1]);
        if (times[^1] == times[0]) return null;
        var step = (times[Math.Min(times.Count - 1, 100)] - times[0]) / Math.Min(times.Count - 1, 100);
        if (unit is null && step >= 1 && !kinds.TrueForAll(kind => kind is SignalKind.Oximetry or SignalKind.Other))
        {
            // No waveform is sampled once a second or less, so these are milliseconds or a finer tick.
            if (stated is { } known) unit = Math.Abs(Math.Log(step * known / 1000)) < 0.05 ? 1e-3 : 1 / (step * known);
            else if (step is 1 or > 100)
            {
                throw file.Fault($"has a time column that steps by {step.Text()}, in no stated unit; " +
                    "give --rate HZ, or name the column \"time (ms)\" or \"time (s)\".");
            }
            else file.Warn("has a time column without a unit, which is read as milliseconds; if it is not, give --rate HZ.");
            unit ??= 1e-3;
        }

        for (var i = 0; unit is { } seconds and not 1 && i < times.Count; i++) times[i] *= seconds;
        var found = SampleTimes.Of(file, times);

        // A stated rate is more exact than times, which a computer may have stamped as the samples arrived.
        if (stated is not { } rate) return found;
        if (Math.Abs(found.Rate - rate) < 0.01 * rate) return found with { Rate = rate };
        file.Warn($"has times that imply {found.Rate.Text()} Hz, and is read at the stated {rate.Text()} Hz.");
        return new(rate, [.. found.Runs.Select(run => (run.Row, run.Onset * found.Rate / rate))]);
    }

    /// <summary>"[C3-A1]", "Fp1 (uV)", "ECG_mV", or "SaO2 [%, 1 Hz]" for a channel with a sample in only some rows.</summary>
    private static (string Label, SignalKind Kind, string Unit, double? Rate) Heading(string text)
    {
        text = text is ['[', .. var inside, ']'] && !inside.Contains('[', StringComparison.Ordinal) ? inside : text.Trim('\'');
        var (label, unit) = Words.NameAndUnit(text);
        double? rate = null;
        if (OwnRate().Match(unit) is { Success: true } own && default(NumberStyle).TryParse(own.Groups["rate"].ValueSpan, out var hertz))
        {
            (unit, rate) = (unit[..own.Index], hertz);
        }
        else if (!text.EndsWith(']') && Units.InMicrovolts(unit) is null && unit is not ("%" or "bpm" or "mmHg")) (label, unit) = (text, "");
        if (unit.Length == 0 && label.LastIndexOfAny(['_', ' ']) is > 0 and var last && label.Length - last > 2
            && Units.InMicrovolts(label[(last + 1)..]) is not null)
        {
            (label, unit) = (label[..last], label[(last + 1)..]);
        }

        return (label, ChannelLabel.KindOf(label, unit), unit, rate);
    }

    private static Signal Thinned(Signal rows, double rate)
    {
        var samples = new float[(long)Math.Ceiling((rows.Length * rate / rows.Rate) - 1e-6)];
        for (var i = 0; i < samples.Length; i++) rows.Read(RowOf(i, rate, rows.Rate), samples.AsSpan(i, 1));
        return new(rows.Label, rows.Kind, rows.Unit, rate, samples) { Gaps = rows.Gaps };
    }

    private static InputException NoRate(InputFile file) =>
        file.Fault("states no sampling rate; give it with --rate HZ (or, if it lists RR intervals, their unit with --unit ms or --unit s).");

    [GeneratedRegex(@"\b(sampl(e|ing)[ _]?(rate|freq(uency)?)|fs|srate|sfreq)\W{0,4}(hz\W{1,4})?(?<rate>[0-9]+([.,][0-9]+)?)(?<kilo> ?khz)?",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex RateNote();

    [GeneratedRegex("(^|, )(?<rate>[0-9.]+) Hz$", RegexOptions.ExplicitCapture)]
    private static partial Regex OwnRate();
}
