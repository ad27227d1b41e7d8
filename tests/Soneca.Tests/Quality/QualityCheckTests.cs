using Soneca.Quality;
using Soneca.Recordings;

namespace Soneca.Tests.Quality;

public class QualityCheckTests
{
    private const double Rate = Clips.Rate;

    [Theory]
    [InlineData(SignalFault.Missing)]
    [InlineData(SignalFault.Flat)]
    [InlineData(SignalFault.Clipped)]
    [InlineData(SignalFault.Movement)]
    [InlineData(SignalFault.Muscle)]
    [InlineData(SignalFault.Mains)]
    public void A_synthetic_fault_is_masked_where_it_is_and_nowhere_else(SignalFault fault)
    {
        var samples = Clips.Eeg(300);
        var hiss = Synthetic.Noise(samples.Length, 60, seed: 2);
        for (var i = (int)(100 * Rate); i < 110 * Rate; i++)
        {
            var swing = (float)Math.Sin(2 * Math.PI * 0.7 * i / Rate);
            samples[i] = fault switch
            {
                SignalFault.Missing => float.NaN,
                SignalFault.Flat => 12,
                SignalFault.Clipped => Math.Clamp(samples[i] + (300 * swing), -150, 150),
                SignalFault.Movement => samples[i] + (600 * swing),
                SignalFault.Muscle => samples[i] + hiss[i],
                _ => samples[i] + (float)(400 * Math.Sin(2 * Math.PI * 50 * i / Rate)),
            };
        }

        var quality = QualityCheck.Assess(samples.AsEeg(Rate));
        Assert.Equal(10, quality.Where(fault).Covered(100, 110), 0.01);
        Assert.Equal(quality.Bad.Duration, quality.Bad.Covered(97, 113));
    }

    [Fact]
    public void An_unlabelled_channel_is_told_by_its_waveform()
    {
        Assert.Equal(SignalKind.Ecg, WaveformKind.Guess(ReferenceData.Signals("beats/101.hea")[0]));
        Assert.Equal(SignalKind.Eeg, WaveformKind.Guess(UcdNight.Eeg));
    }
}
