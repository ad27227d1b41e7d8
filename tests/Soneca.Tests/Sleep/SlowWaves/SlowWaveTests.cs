using Soneca.Recordings;
using Soneca.Sleep.Microstructure;
using Soneca.Sleep.SlowWaves;
using Soneca.Sleep.Spindles;
using Soneca.Tests.Sleep.Microstructure;

namespace Soneca.Tests.Sleep.SlowWaves;

public class SlowWaveTests
{
    [Fact]
    public void MeasuresAKnownWave()
    {
        var found = Unchecked.Find(EventTypes.SlowWave, new MadeUpSleep(60, noise: 0).Waves(10, peakToPeak: 120, cycles: 40).Signal());
        Assert.Equal(40, found.Count);
        string[] names = [Columns.TroughTime, Columns.PeakTime, Columns.NegativeDuration, Columns.Frequency];
        Close.Series([30, 30.25, 30.75, 0.5, 1], [found[20].Onset, .. names.Select(name => found[20].Measures[name])], 1e-4);
        names = [Columns.Amplitude, Columns.TroughAmplitude, Columns.Slope, Columns.DownSlope];
        Close.Series([120, -60, 240, 240], [.. names.Select(name => found[20].Measures[name])], 0.01);
    }

    [Theory]
    [InlineData(1, 70)]
    [InlineData(3, 400)]
    [InlineData(0.25, 400)]
    [InlineData(1, 700)]
    public void WavesTooSmallFastSlowOrLargeAreNone(double frequency, double peakToPeak)
    {
        var found = SlowWaveDetector.Detect(Synthetic.Sine(frequency, peakToPeak / 2, 100, 60).AsEeg(100));
        Assert.DoesNotContain(found, wave => wave.Onset is > 5 and < 55);
    }

    [Theory]
    [InlineData(0.75, 0)]
    [InlineData(0.5, -90)]
    [InlineData(0.875, 45)]
    public void CouplingPhaseIsZeroAtThePeakAndNegativeOnTheRise(double intoTheWave, double degrees)
    {
        var sleep = Enumerable.Range(2, 20)
            .Aggregate(new MadeUpSleep(120, noise: 3).Waves(5, cycles: 110), (sofar, i) => sofar.Spindle((5 * i) + intoTheWave, duration: 0.9));
        var waves = SlowWaveDetector.Detect(sleep.Signal());
        var coupling = CouplingSummary.Of(SpindleCoupling.OfSpindles(sleep.Signal(), SpindleDetector.Detect(sleep.Signal()), waves));
        Assert.Equal(20, coupling.Coupled);
        Assert.Equal(degrees, coupling.Phase, 8.0);
        Assert.True(coupling is { Strength: > 0.95, RayleighP: < 0.001 });
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.8)]
    public void AWavesStrengthIsHalfTheDepthOfSigmasModulation(double depth)
    {
        // Sigma is largest half-way up the wave.
        var sleep = new MadeUpSleep(60, noise: 0).Waves(0, cycles: 60)
            .Add(0, 60, time => 10 * (1 - (depth * Math.Cos(2 * Math.PI * time))) * Math.Sin(2 * Math.PI * 13.5 * time));
        var wave = SpindleCoupling.OfSlowWaves(sleep.Signal(), SlowWaveDetector.Detect(sleep.Signal()))[30];
        Assert.Equal(depth / 2, wave.Measures[Columns.CouplingStrength], 0.05);
        if (depth > 0) Assert.Equal(-90, wave.Measures[Columns.CouplingPhase], 5.0);
    }

    [Fact]
    public void CircularFiguresWrapAndEvenPhasesHaveNoStrength()
    {
        static CouplingSummary Of(params double[] phases) =>
            CouplingSummary.Of(phases.Select(phase => new Event(0, 1, EventTypes.Spindle).Measured(Columns.CouplingPhase, phase)));
        Assert.Equal(175, Of(160, -170).Phase, 1e-9);
        Assert.Equal(Math.Cos(Math.PI / 12), Of(160, -170).Strength, 1e-9);
        Assert.True(Of(0, 120, -120) is { Strength: < 1e-9, RayleighP: > 0.999 });
    }

    [Fact]
    [Trait("Kind", "Accuracy")]
    public void OnARealNightTheyFillN3AndSpindlesRideTheirPeaks()
    {
        var (eeg, scoring) = (RealSleep.Load(RealSleep.Night), RealSleep.NightScoring);
        var waves = SlowWaveDetector.Detect(eeg, scoring);
        var density = EventTally.ByStage(waves, scoring, Mask.Empty, eeg.Duration).ToDictionary(tally => tally.Stage, tally => tally.PerMinute);
        var coupling = CouplingSummary.Of(SpindleCoupling.OfSpindles(eeg, SpindleDetector.Detect(eeg, scoring), waves));
        RealSleep.Print($"Per minute: N2 {density["N2"]:F2}, N3 {density["N3"]:F2}; {coupling}");
        Assert.True(density["N3"] > 3 * density["N2"]);
        Assert.True(coupling is { Phase: > -60 and < 60, RayleighP: < 0.001 });
    }
}
