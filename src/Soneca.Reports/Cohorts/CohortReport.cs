using Soneca.Dsp;
using Soneca.Reports.Charts;
using Soneca.Reports.Night;

namespace Soneca.Reports.Cohorts;

/// <summary>A cohort at a glance: what failed, how each measure is spread, which nights stand out, and a link to each.</summary>
internal static class CohortReport
{
    public static Html Render(IReadOnlyList<NightRow> rows, IReadOnlyList<(string Night, string Cause)> failures)
    {
        var measures = CohortMeasure.All.Where(measure => measure.Values(rows).Length > 0).ToList();
        var outliers = measures.SelectMany(measure => measure.Outliers(rows).Select(row => (Row: row, Measure: measure))).ToLookup(outlier => outlier.Row, outlier => outlier.Measure);
        var flagged = rows.Where(row => row.Warnings.Count > 0).ToList();
        var listed = measures.Where(measure => measure.IsListed).ToList();
        Html Value(NightRow row, CohortMeasure measure) => Html.Of($"{row.Number(measure.Column).Fixed(measure.Decimals)}");

        return Page.Render(
            "Cohort",
            "Every figure of every night is in nights.csv, and every event in events.csv; both are there as Parquet too.",
            Layout.KeyFigures(
                new("Analysed", $"{rows.Count}", rows.Sum(row => row.Number("input_duration")).AsDuration()),
                new("With a scoring", $"{rows.Count(row => row.Text("hypnogram") != "")}", "given, not automatic"),
                new("Failed", $"{failures.Count}", "or unfinished"),
                new("With warnings", $"{flagged.Count}", "see the quality flags"),
                new("With an outlier", $"{outliers.Count}", "in any measure below")),
            Layout.Section("Failed", Tables.Table(["Recording", "Cause"], failures.Select(failure => new[] { failure.Night, failure.Cause }))),
            Layout.Section("Distributions", Layout.Columns(4, measures.Select(measure => Distribution(measure, rows)))),
            Layout.Section(
                "Outliers",
                Tables.Table(["Recording", "Stands out in"], rows.Where(outliers.Contains).Select(row => new[]
                {
                    Link(row), Html.Of($"{string.Join("; ", outliers[row].Select(measure => $"{measure.Title}: {row.Number(measure.Column).Fixed(measure.Decimals)}"))}"),
                })),
                Layout.Note(outliers.Count == 0 ? "" : $"More than {CohortMeasure.OutlierScore.Text()} robust standard deviations from the cohort's median. An outlier is a night to look at, not a fault.")),
            Layout.Section("Quality flags", Tables.Table(["Recording", "Warnings"], flagged.Select(row => new[] { Link(row), Html.Of($"{Shortened(row.Warnings)}") }))),
            Layout.Section("Recordings", Tables.Table(
                ["Recording", "Hours", .. listed.Select(measure => measure.Title)],
                rows.Select(IReadOnlyList<Html> (row) => [Link(row), Html.Of($"{(row.Number("input_duration") / 3600).Fixed(1)}"), .. listed.Select(measure => Value(row, measure))]))));
    }

    private static Html Distribution(CohortMeasure measure, IReadOnlyList<NightRow> rows)
    {
        var values = measure.Values(rows);
        string Percentile(double percent) => Statistics.Percentile<double>(values, percent).Fixed(measure.Decimals);
        var bins = Math.Clamp((int)(2 * Math.Sqrt(values.Length)), 8, 40);
        var chart = Plots.Histogram(Chart.PageWidth / 4, 140, Axis.Fit(values, measure.Title, ticks: 4), bins, "Nights", (values, Palette.Blue, ""));
        return Layout.Figure(chart.ToHtml(), $"Median {Percentile(50)}, quartiles {Percentile(25)}–{Percentile(75)}, n = {values.Length}");
    }

    private static Html Link(NightRow row) => Html.Of($"<a href=\"nights/{Uri.EscapeDataString(row.Name)}/{ResultFolder.Report}\">{row.Name}</a>");

    private static string Shortened(IReadOnlyList<string> warnings) => string.Join(" ", warnings.Take(3)) + (warnings.Count > 3 ? $" And {warnings.Count - 3} more." : "");
}
