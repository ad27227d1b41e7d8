namespace Soneca.Reports.Charts;

/// <summary>Whole charts that several reports need.</summary>
internal static class Plots
{
    /// <summary>Counts in equal bins across <paramref name="axis"/>, a tinted histogram for each series.</summary>
    public static Chart Histogram(double width, double height, Axis axis, int bins, string countTitle, params IReadOnlyList<(IEnumerable<double> Values, string Colour, string Name)> series)
    {
        var binWidth = (axis.To - axis.From) / bins;
        var counts = series.Select(one => one.Values
            .Where(value => value >= axis.From && value <= axis.To)
            .CountBy(value => Math.Min(bins - 1, (int)((value - axis.From) / binWidth)))
            .Select(bin => (X: axis.From + ((bin.Key + 0.5) * binWidth), Y: (double)bin.Value))
            .ToList()).ToList();
        var chart = new Chart(width, height, axis, Axis.Fit(counts.SelectMany(bars => bars).Select(bar => bar.Y).Append(3), countTitle, fromZero: true, ticks: 3));
        foreach (var (one, bars) in series.Zip(counts)) chart.Bars(bars, binWidth * 0.92, one.Colour, one.Name, series.Count > 1 ? 0.55 : 1);
        return chart;
    }

    /// <summary>The key to a heat map, as a thin strip.</summary>
    public static Chart ColourBar(double width, ColourScale scale, string title) =>
        new Chart(width, 52, Axis.Linear(scale.Low, scale.High, title), new Axis(0, 1, "", [])) { Left = width * 0.25, Right = width * 0.25 }
            .HeatMap(64, 1, (column, _) => double.Lerp(scale.Low, scale.High, column / 63.0), scale);
}
