using CsCheck;
using Soneca.Dsp;
using Authority = MathNet.Numerics.Statistics;

namespace Soneca.Tests.Dsp;

public class StatisticsTests
{
    private static readonly Gen<double[]> Quarters = Gen.Int[-20, 20].Select(value => value / 4.0).Array[2, 80];

    [Fact]
    public void Summaries_match_MathNet_and_leave_NaN_out() => Gen.Select(Quarters, Gen.Int[0, 100]).ForAll(example =>
    {
        var (values, percent) = example;
        double[] holed = [double.NaN, .. values, double.NaN];
        Assert.Equal(Authority.Statistics.QuantileCustom(values, percent / 100.0, Authority.QuantileDefinition.R7), Statistics.Percentile<double>(holed, percent), 1e-9);
        Assert.Equal(Authority.Statistics.Mean(values), Statistics.Mean<double>(holed), 1e-9);
        Assert.Equal(Authority.Statistics.StandardDeviation(values), Statistics.Sd<double>(holed, sample: true), 1e-9);
    });

    [Fact]
    public void Kernels_are_exact_on_quarters_at_every_length() => Quarters.ForAll(values =>
    {
        float[] x = [.. values.Select(value => (float)value)], y = [.. Enumerable.Reverse(x)];
        Assert.Equal(values.Sum(), Kernels.Sum(x));
        Assert.Equal((x.Min(), x.Max()), Kernels.Extremes(x));
        Assert.Equal(x.Zip(y, (a, b) => a * b).Sum(), Kernels.Dot(x, y));
        var expected = x.Zip(y, (a, b) => b + (2 * a)).ToArray();
        Kernels.AddScaled(x, 2, y);
        Assert.Equal(expected, y);
    });
}
