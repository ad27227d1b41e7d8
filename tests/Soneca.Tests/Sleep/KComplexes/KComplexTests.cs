using Soneca.Evaluation;
using Soneca.Formats;
using Soneca.Recordings;
using Soneca.Sleep.KComplexes;
using Soneca.Sleep.Microstructure;
using Soneca.Tests.Sleep.Microstructure;

namespace Soneca.Tests.Sleep.KComplexes;

public class KComplexTests
{
    private static readonly string[] MarkedEpochs = ["excerpt1_ep18", "excerpt3_ep8", "excerpt5_ep3"];

    [Fact]
    [Trait("Kind", "Accuracy")]
    public void FindsTheExpertsMarksInSingleEpochs()
    {
        var pooled = EventAgreement.Pool(MarkedEpochs.Select(name => EventAgreement.Compare(
            ScoringFile.ReadEvents(ReferenceData.Path($"kcomplexes/{name}.expert.csv")),
            RealSleep.Detect("kcomplexes", ReferenceData.Path($"kcomplexes/{name}.txt"), "--rate", "200"),
            MatchRule.Iou(0.2))));
        RealSleep.Print($"{pooled.TruePositives} of {pooled.TruePositives + pooled.FalseNegatives} marks, and {pooled.FalsePositives} others");
        Assert.True(pooled is { TruePositives: >= 7, FalsePositives: <= 2 });
    }

    [Fact]
    [Trait("Kind", "Accuracy")]
    public void AWholeNightHasThemInN2AndFewInWakeAndRem()
    {
        var (found, scoring) = (RealSleep.Detect("kcomplexes", RealSleep.Night), RealSleep.NightScoring);
        double PerMinute(params SleepStage[] stages) =>
            2.0 * found.Count(one => stages.Contains(scoring.StageAt(one.Middle))) / scoring.Stages.Count(stages.Contains);
        var (n2, wakeAndRem) = (PerMinute(SleepStage.N2), PerMinute(SleepStage.Wake, SleepStage.Rem));
        RealSleep.Print($"Per minute: {string.Join(", ", SleepStages.Five.Select(stage => $"{stage.Code()} {PerMinute(stage):F2}"))}; W and R together {wakeAndRem:F2}");
        Assert.InRange(n2, 0.5, 3);
        Assert.True(wakeAndRem < n2 / 5 && PerMinute(SleepStage.N3) < n2);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(40)]
    public void TheCountIsWhatIsThere(int count)
    {
        var sleep = Enumerable.Range(0, count).Aggregate(new MadeUpSleep(300), (sofar, i) => sofar.Waves(10 + (7 * i)));
        Assert.Equal(count, Unchecked.Find(EventTypes.KComplex, sleep.Signal()).Count);
    }

    [Fact]
    public void MeasuresItsPeaksAmplitudeAndSlope()
    {
        var found = Assert.Single(Unchecked.Find(EventTypes.KComplex, new MadeUpSleep(30, noise: 2).Waves(20, peakToPeak: 200).Signal()));
        Assert.Equal(20.25, found.Measures[Columns.TroughTime], 0.03);
        Assert.Equal(20.75, found.Measures[Columns.PeakTime], 0.03);
        Assert.Equal(200, found.Measures[Columns.Amplitude], 12.0);
        Assert.Equal(400, found.Measures[Columns.Slope], 30.0);
    }

    [Fact]
    public void BlinksVertexWavesAndWavesThatGoPositiveFirstAreNone()
    {
        var sleep = new MadeUpSleep(90)
            .Add(20, 0.4, time => 150 * Math.Sin(Math.PI * time / 0.4))
            .Add(40, 0.3, time => -80 * Math.Sin(2 * Math.PI * time / 0.3))
            .Waves(60, peakToPeak: -160);
        Assert.Empty(KComplexDetector.Detect(sleep.Signal()));
    }

    [Fact]
    public void OfARunOfSlowWavesAtMostTheFirstTwoPass()
    {
        var found = KComplexDetector.Detect(new MadeUpSleep(120).Waves(30, cycles: 80).Signal());
        Assert.All(found, one => Assert.True(one.Onset < 31.5, $"Found at {one.Onset}."));
    }

    [Theory]
    [InlineData(100, 1)]
    [InlineData(-500, 0)]
    public void AWaveFarLargerInTheEogIsAnEyeMovement(double inEog, int expected)
    {
        var eog = new MadeUpSleep(60, seed: 2).Waves(30, inEog).Signal("E1-M2");
        Assert.Equal(expected, KComplexDetector.Detect(new MadeUpSleep(60).Waves(30).Signal(), [eog], opposite: null).Count);
    }

    [Theory]
    [InlineData(110, false, 1)]
    [InlineData(0, false, 0)]
    [InlineData(0, true, 1)]
    public void TheOtherHemisphereMustShowItUnlessThatChannelIsMasked(double opposite, bool isMasked, int expected)
    {
        var other = new MadeUpSleep(60).Waves(30, opposite).Signal("C4-M1") with { Masked = isMasked ? new([new(0, 60)]) : Mask.Empty };
        Assert.Equal(expected, KComplexDetector.Detect(new MadeUpSleep(60).Waves(30).Signal(), [], other).Count);
    }

    [Fact]
    public void AWitnessThatAlwaysDisagreesVetoesNothing()
    {
        var eeg = new MadeUpSleep(60).Waves(30).Signal();
        Assert.Single(KComplexDetector.Detect(eeg, [], new MadeUpSleep(60, seed: 2).Signal()));
        Assert.Single(KComplexDetector.Detect(eeg, [eeg.Scale(10, "µV")], eeg.Scale(-1, "µV")));
    }
}
