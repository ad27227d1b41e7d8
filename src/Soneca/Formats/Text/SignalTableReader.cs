using Soneca.Recordings;

namespace Soneca.Formats.Text;

/// <summary>Samples as text, a column for each channel.</summary>
internal sealed class SignalTableReader : IFormatReader
{
    public Recording? TryRead(InputFile file, ReadOptions options)
    {
        if (file.Table is not { Sample.Count: > 0 } table || !NumberStyle.IsNumber(table.Sample[^1][0])) return null;
        var rate = options.Rate ?? throw file.Fault("states no sampling rate; give it with --rate HZ.");
        var columns = Enumerable.Range(0, table.Width).Select(_ => new List<float>()).ToArray();
        foreach (var row in table.Scan())
        {
            for (var i = 0; i < columns.Length; i++) columns[i].Add((float)table.Number(row, i));
        }

        var labels = Enumerable.Range(0, table.Width).Select(i => table.Header.ElementAtOrDefault(i)?.Trim('[', ']') ?? "").ToList();
        var signals = labels.Select((label, i) => new Signal(label, ChannelLabel.Parse(label).Kind, "", rate, columns[i].ToArray())).ToList();
        return new() { Path = file.Path, Format = "Signal table", Duration = signals[0].Duration, Signals = signals };
    }
}
