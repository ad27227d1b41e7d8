using Soneca.Analysis;
using Soneca.Dsp;
using Soneca.Epilepsy;
using Soneca.Recordings;
using Soneca.Reports.Charts;

namespace Soneca.Reports.Spikes;

/// <summary>The mean of the commonest kind of candidate: one leading channel and one polarity, since a mixture would cancel.</summary>
internal static class MeanWaveform
{
    private const int MostAveraged = 200;

    public static Html Draw(SpikesResult spikes)
    {
        var kind = spikes.Events.GroupBy(spike => (spike.Channel, spike.Measures.GetValueOrDefault(SpikeMeasures.Polarity))).MaxBy(group => group.Count())!;
        var row = SpikeExcerpt.LeadingRow(spikes.Searched, kind.First());
        var waves = kind.Ranked().Take(MostAveraged).Select(spike => SpikeExcerpt.Read(spikes.Searched, spike)[row]).ToList();
        var points = Enumerable.Range(0, SpikeExcerpt.Length).Select(i =>
        {
            float[] column = [.. waves.Select(wave => wave[i])];
            return (Time: 1000 * ((i / Trace.Rate) - SpikeExcerpt.Before), Mean: Statistics.Mean<float>(column), Sd: Statistics.Sd<float>(column));
        }).ToList();

        var range = Axis.Fit(points.SelectMany(point => new[] { point.Mean - point.Sd, point.Mean + point.Sd }));
        var colour = Palette.Of(EventTypes.Spike);
        var chart = new Chart(Chart.PageWidth / 3, 244, Axis.Linear(-400, 700, "ms from the peak"), Axis.Linear(range.To, range.From, "µV, negative up"))
            .Band(points.Select(point => (point.Time, point.Mean - point.Sd, point.Mean + point.Sd)), colour)
            .Line(points.Select(point => (point.Time, point.Mean)), colour, width: 1.8);
        var channel = spikes.Searched.Derivations[row].Label;
        return Layout.Figure(chart.ToHtml(), waves.Count == 1 ? $"One candidate on {channel}." : $"Mean ± SD of {waves.Count} candidates of one polarity that lead on {channel}.");
    }
}
