using Soneca.Formats.Text;
using Soneca.Recordings;

namespace Soneca.Formats.Beats;

/// <summary>Polar's .hrm files, when they were recorded beat by beat.</summary>
internal sealed class PolarReader : IFormatReader
{
    private const string BeatByBeat = "238";

    public Recording? TryRead(InputFile file, ReadOptions options)
    {
        if (!TextDecoding.Opening(file).StartsWith("[Params]", StringComparison.OrdinalIgnoreCase)) return null;
        var sections = new IniFile(file);
        if (sections.Value("Params", "Interval") != BeatByBeat)
        {
            throw file.Fault("holds heart rate averaged over seconds, not RR intervals; record again in the monitor's R-R mode.");
        }

        static (int, double) Interval(InputFile file, int line, string text) => default(NumberStyle).TryParse(Cells.Split(text, ' ')[0], out var value)
            ? (line, value)
            : throw file.Fault($"has \"{Words.Excerpt(text)}\" on line {line}, where an RR interval should be; correct or remove that line.");
        var beats = BeatEvents.FromIntervals(file, [.. sections.Lines("HRData").Select(line => Interval(file, line.Number, line.Text))], 1e-3);
        var recording = BeatEvents.Recording(file, "Polar HRM", beats);
        var date = sections.Value("Params", "Date") is { Length: 8 } digits ? $"{digits[..4]}-{digits[4..6]}-{digits[6..]}" : "";
        return recording with { Start = ClockTime.Parse($"{date} {sections.Value("Params", "StartTime")}")?.On(dayFirst: true) };
    }
}
