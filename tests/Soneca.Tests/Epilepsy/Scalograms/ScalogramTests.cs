using Soneca.Dsp;
using Soneca.Dsp.Wavelets;
using Soneca.Epilepsy.Scalograms;
using Soneca.Learning.Examples;

namespace Soneca.Tests.Epilepsy.Scalograms;

public class ScalogramTests
{
    [Fact]
    public void A_window_is_the_cubic_spline_of_SciPy_around_the_peak()
    {
        var samples = WithSpikes(173.61, 4, seed: 1, 2.03);
        var window = PeakWindow.Find(samples.AsEeg(173.61), 1.9, 2.1)!;
        var expected = Judge.Ask<double[]>("""
            from scipy.interpolate import CubicSpline
            answer(CubicSpline(np.arange(len(given['samples'])) / 173.61, given['samples'])(given['time'] + np.arange(-256, 256) / 512))
            """, new { samples, time = window.Time });
        Assert.Equal(2.03, window.Time, 0.006);
        Close.Series(expected, window.Samples, 2e-3);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(512)]
    [InlineData(2000)]
    public void The_peak_is_found_at_any_rate_and_either_polarity(double rate)
    {
        var samples = WithSpikes(rate, 4, seed: 2, 1.77);
        var window = PeakWindow.Find(samples.AsEeg(rate), 1, 3)!;
        Assert.Equal(1.77, window.Time, 0.008);
        Assert.Equal(window.Time, PeakWindow.Find(samples.Select(sample => -sample).ToArray().AsEeg(rate), 1, 3)!.Time);
    }

    [Fact]
    public void No_window_spans_a_gap_or_an_end_or_lies_on_a_flat_line()
    {
        var samples = WithSpikes(200, 12, seed: 3, 0.3, 3.8);
        samples.AsSpan(800, 400).Fill(float.NaN);
        samples.AsSpan(1600).Fill(77.7f);
        Assert.All([0.3, 3.8, 5, 10, 500], time => Assert.Null(PeakWindow.Find(samples.AsEeg(200), time - 0.1, time + 0.1)));
        Assert.NotNull(PeakWindow.Find(samples.AsEeg(200), 1.9, 2.1));
    }

    [Fact]
    public void An_example_is_centred_for_the_user()
    {
        var example = new Example("spike", "a", "F7", 50, 256, WithSpikes(256, 1, seed: 4, 0.2));
        Assert.Equal(49.7, PeakWindow.Of(example)!.Time, 0.008);
    }

    [Fact]
    public void A_scalogram_sums_to_100_whatever_the_gain_polarity_and_offset()
    {
        var (scalogram, window) = (Scalogram.Dyadic(Wavelet.Named("rbio1.5")), WithSpikes(512, 1, seed: 5, 0.5));
        var percentages = scalogram.Of(window);
        Assert.Equal((4096, 100), (percentages.Length, Math.Round(Kernels.Sum(percentages), 2)));
        Close.Series([.. percentages], scalogram.Of([.. window.Select(sample => 400 - 3 * sample)]), 1e-4);
    }

    [Fact]
    public void A_tone_peaks_at_the_scale_that_PyWavelets_gives_for_its_frequency()
    {
        // pywt.central_frequency("coif1") is 0.8, so 12.8 Hz at 512 Hz lies at scale 32.
        var energies = Scalogram.Dyadic(Wavelet.Named("coif1")).Of(Synthetic.Sine(12.8, 1, 512, 1)).Chunk(512).Select(row => row.Sum()).ToList();
        Assert.Equal(32, 2 << energies.IndexOf(energies.Max()));
    }

    [Fact]
    public void A_scale_is_kept_if_over_15_percent_of_events_pass_every_level()
    {
        var events = Enumerable.Range(0, 20).Select(index =>
        {
            var scalogram = new float[4096];
            scalogram[4 * 512] = index < 3 ? 1 : 0;
            scalogram[5 * 512 + 511] = index < 4 ? 0.31f : 0;
            scalogram[6 * 512] = 0.29f;
            return scalogram;
        });
        Assert.Equal([6], ScaleSelection.Of([.. events]).Octaves);
    }

    /// <summary>Synthetic spikes with a slow wave, on alpha and a little noise.</summary>
    internal static float[] WithSpikes(double rate, double seconds, int seed, params double[] times)
    {
        static double Bump(double offset, double width) => Math.Exp(-offset * offset / (2 * width * width));
        return [.. Synthetic.Noise((int)(rate * seconds), sd: 2, seed).Select((noise, i) => (float)(noise + 8 * Math.Sin(2 * Math.PI * 10 * i / rate + seed)
            - times.Select(time => i / rate - time).Where(offset => Math.Abs(offset) < 1)
                .Sum(offset => 120 * Bump(offset, 0.015) + 50 * Bump(offset - 0.2, 0.06))))];
    }
}
