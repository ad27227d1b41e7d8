using Soneca.Evaluation;
using Soneca.Formats;
using Soneca.Recordings;
using Soneca.Sleep.Microstructure;
using Soneca.Sleep.Spindles;
using Soneca.Tests.Sleep.Microstructure;

namespace Soneca.Tests.Sleep.Spindles;

public class SpindleTests
{
    [Fact]
    [Trait("Kind", "Accuracy")]
    public void AgreesWithBothExpertsJoined()
    {
        var pooled = EventAgreement.Pool([Agreement(1, experts: 2), Agreement(3, experts: 2), Agreement(5, experts: 2)]);
        RealSleep.Print($"Pooled: {pooled}");
        Assert.True(pooled.F1 >= 0.75);
    }

    [Fact]
    [Trait("Kind", "Accuracy")]
    public void AgreesWithTheOneExpertOfTheOtherExcerpts()
    {
        var pooled = EventAgreement.Pool([Agreement(7, experts: 1, until: 1000), Agreement(8, experts: 1, until: 1000)]);
        RealSleep.Print($"Pooled: {pooled}");
        Assert.True(pooled.F1 >= 0.55);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0.25)]
    [InlineData(4)]
    public void GainAndPolarityDoNotMatter(double factor)
    {
        var signal = RealSleep.Load(RealSleep.Excerpt(3), 50);
        var found = Unchecked.Find(EventTypes.Spindle, signal);
        Assert.NotEmpty(found);
        Assert.Equal(found.Select(one => (one.Onset, one.Score)), Unchecked.Find(EventTypes.Spindle, signal.Scale(factor, "µV")).Select(one => (one.Onset, one.Score)));
    }

    [Theory]
    [InlineData(11.5, "slow")]
    [InlineData(12.5, "slow")]
    [InlineData(13.4, "fast")]
    [InlineData(15.2, "fast")]
    public void MeasuresFrequencyAndTheSigmaAmplitudeAloneOnTopOfASlowWave(double frequency, string speed)
    {
        var sleep = new MadeUpSleep(40, noise: 6).Waves(18, peakToPeak: 200, cycles: 4).Spindle(20, frequency, peakToPeak: 50);
        var found = Assert.Single(Unchecked.Find(EventTypes.Spindle, sleep.Signal()));
        Assert.Equal(frequency, found.Measures[Columns.Frequency], 0.1);
        Assert.Equal(50, found.Measures[Columns.SigmaAmplitude], 4.0);
        Assert.Equal(20, found.Measures[Columns.PeakTime], 0.15);
        Assert.Equal(1, found.Duration, 0.15);
        Assert.Equal(speed, found.Tags[Columns.Speed]);
    }

    [Theory]
    [InlineData(11.4)]
    [InlineData(13)]
    [InlineData(15.3)]
    public void FindsTheSleepersOwnPeak(double frequency)
    {
        var signal = Enumerable.Range(1, 29).Aggregate(new MadeUpSleep(300), (sleep, i) => sleep.Spindle(10 * i, frequency)).Signal();
        Assert.Equal(frequency, SpindleBackground.Measure(signal, null, Work.Default).SigmaPeak!.Value, 0.25);
        Assert.Equal(29, SpindleDetector.Detect(signal).Count);
    }

    [Fact]
    public void AlphaBroadbandBurstsAndLongRhythmsAreNone()
    {
        var noise = Synthetic.Noise(101, sd: 40, seed: 5);
        var sleep = new MadeUpSleep(100).Spindle(20, frequency: 9.5, peakToPeak: 60).Add(40, 1, time => noise[(int)(time * 100)]).Spindle(70, duration: 12);
        Assert.Empty(SpindleDetector.Detect(sleep.Signal()));
    }

    private static EventAgreement Agreement(int excerpt, int experts, double until = double.PositiveInfinity)
    {
        var marks = EventAgreement.Join(Enumerable.Range(1, experts)
            .Select(expert => ScoringFile.ReadEvents(ReferenceData.Path($"spindles/Visual_scoring{expert}_excerpt{excerpt}.txt"))));
        var found = RealSleep.Detect("spindles", RealSleep.Excerpt(excerpt), "--rate", RealSleep.RateOf(excerpt).Text());
        var agreement = EventAgreement.Compare(marks, [.. found.Where(one => one.Onset < until)], MatchRule.Iou(0.2));
        RealSleep.Print($"Excerpt {excerpt}: {agreement}");
        return agreement;
    }
}
