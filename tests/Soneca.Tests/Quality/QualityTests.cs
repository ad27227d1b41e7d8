using Soneca.Analysis;
using Soneca.Formats;
using Soneca.Quality;
using Soneca.Recordings;

namespace Soneca.Tests.Quality;

public class QualityTests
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
    public void A_flat_channel_gives_way_to_a_good_one()
    {
        var context = Context(new(), new float[(int)(300 * Rate)].AsEeg(Rate, "C4-M1"), Clips.Eeg(300).AsEeg(Rate, "O1-M2"));
        Assert.Equal("O1-M2", Assert.Single(context.Channels.SleepEeg).Label);
        Assert.Contains("C4-M1: flat", Assert.Single(context.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Electrodes_against_a_common_reference_are_referred_to_the_opposite_mastoid()
    {
        string[] labels = ["O1", "EEG C3-Ref", "A1", "A2", "C4"];
        var context = Context(new(), [.. labels.Select((label, seed) => Clips.Eeg(60, seed).AsEeg(Rate, label))]);
        Assert.Equal(["C4-M1", "C3-M2", "O1-M2"], context.Channels.SleepEeg.Select(channel => channel.Label));
        Assert.Equal(Clips.Eeg(60, 1)[500] - Clips.Eeg(60, 3)[500], context.Channels.SleepEeg[1].Signal.ReadAll()[500]);
    }

    [Theory]
    [InlineData(1e3, false, 1)]
    [InlineData(1e-6, false, 1)]
    [InlineData(1e3, true, 1e3)]
    public void A_scale_that_cannot_be_microvolts_is_named_and_mended_unless_the_unit_was_given(double error, bool trustUnits, double remaining)
    {
        var truth = Clips.Eeg(120);
        var context = Context(new() { TrustUnits = trustUnits }, truth.Select(value => (float)(value * error)).ToArray().AsEeg(Rate));
        Assert.Equal(truth[77], context.Channels.Eeg[0].Signal.ReadAll()[77] / remaining, 1e-3);
        Assert.Contains("--unit", context.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_dead_leads_noise_is_not_rescaled_into_EEG()
    {
        var noise = Synthetic.Noise(12_800, 2).Select(value => MathF.Round(value) * 0.03f).ToArray();
        var context = Context(new(), noise.AsEeg(Rate, "C3") with { Resolution = 0.03 }, noise.AsEeg(Rate, "C4") with { Resolution = 0.03 });
        Assert.Empty(context.Channels.Eeg);
        Assert.StartsWith("C3, C4: flat", Assert.Single(context.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void An_unlabelled_channel_is_told_by_its_waveform()
    {
        using var ecg = RecordingFile.Open(ReferenceData.Path("beats/101.hea"));
        using var eeg = RecordingFile.Open(ReferenceData.Path("nights/ucddb018.edf"));
        Assert.Equal((SignalKind.Ecg, SignalKind.Eeg), (WaveformKind.Guess(ecg.Signals[0]), WaveformKind.Guess(eeg.Signals[0])));
    }

    [Fact]
    [Trait("Kind", "Accuracy")]
    public void On_a_real_night_masks_fall_in_wake_and_spare_sleep()
    {
        using var night = RecordingFile.Open(ReferenceData.Path("nights/ucddb018.edf"));
        var expert = ScoringFile.ReadHypnogram(ReferenceData.Path("nights/ucddb018.hypnogram.csv"));
        var quality = QualityCheck.Assess(night.Signals[0]);
        var bad = quality.Bad;
        double Share(Mask stretches) => stretches.Intervals.Sum(stretch => bad.Covered(stretch.Start, stretch.End)) / stretches.Duration;
        double wake = Share(expert.Where(stage => stage == SleepStage.Wake)), sleep = Share(expert.Where(SleepStages.IsSleep));
        TestContext.Current.TestOutputHelper!.WriteLine($"ucddb018 masked: {wake:P1} of wake, {sleep:P1} of sleep");
        Assert.True(quality.Where(SignalFault.Clipped).Overlaps(259, 262), "The trace sits on a rippled rail here.");
        Assert.InRange(wake, 0.05, 0.4);
        Assert.InRange(sleep, 0, 0.02);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_real_night_is_called_upside_down_only_when_it_is(bool invert)
    {
        using var night = RecordingFile.Open(ReferenceData.Path("nights/ucddb018.edf"));
        var context = new AnalysisContext(night, new() { Invert = invert, Hypnogram = ScoringFile.ReadHypnogram(ReferenceData.Path("nights/ucddb018.hypnogram.csv")) }, Work.Default);
        context.CheckPolarity();
        Assert.Equal(invert, context.Warnings.Any(warning => warning.Contains("upside down", StringComparison.Ordinal)));
    }

    private static AnalysisContext Context(AnalysisOptions options, params Signal[] signals) => new(Clips.Of(signals), options, Work.Default);
}
