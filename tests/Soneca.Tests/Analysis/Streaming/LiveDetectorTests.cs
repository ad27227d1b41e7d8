using CsCheck;
using Soneca.Analysis.Streaming;
using Soneca.Recordings;
using static Soneca.Tests.Epilepsy.SyntheticSpikes;

namespace Soneca.Tests.Analysis.Streaming;

/// <summary>The stream's logic, on synthetic signal.</summary>
public class LiveDetectorTests
{
    public const double Rate = 200, Seconds = 40;

    private static readonly LiveChannel[] Channels = [new("C3-M2", Rate), new("ECG", Rate)];

    /// <summary>A spike at 12 s, a spindle at 20 s, a K-complex at 30 s and a beat every 0.8 s.</summary>
    public static (float[] Eeg, float[] Ecg) Sample(double ecgRate = Rate)
    {
        var eeg = Background(Rate, Seconds)
            .Add(Rate, 12, 150, Typical)
            .Add(Rate, 20, 35, time => Bell(time, 0.35) * Math.Sin(2 * Math.PI * 13 * time))
            .Add(Rate, 30, 130, time => (0.7 * Bell(time - 0.45, 0.18)) - Bell(time, 0.12));
        var ecg = Synthetic.Noise((int)(Seconds * ecgRate), 0.01);
        for (var time = 0.6; time < Seconds; time += 0.8) ecg.Add(ecgRate, time, 1, offset => Bell(offset, 0.012) + (0.2 * Bell(offset - 0.25, 0.05)));
        return (eeg, ecg);
    }

    public static float[] Interleaved()
    {
        var (eeg, ecg) = Sample();
        return [.. eeg.Zip(ecg).SelectMany(frame => new[] { frame.First, frame.Second })];
    }

    [Fact]
    public void FindsEachTypeWithinTwoSecondsOfItsEnd()
    {
        var (detector, found) = (new LiveDetector(Channels), new List<Event>());
        foreach (var frame in Interleaved().Chunk(2))
        {
            foreach (var live in detector.Push(frame))
            {
                Assert.Equal(detector.Time, live.DetectedAt, 1e-9);
                Assert.InRange(detector.Time - live.Event.End, 0, 2);
                found.Add(live.Event);
            }
        }

        found.AddRange(detector.Finish().Select(live => live.Event));
        Assert.Equal([(EventTypes.Spike, 12), (EventTypes.Spindle, 20), (EventTypes.KComplex, 30)], found.Where(one => one.Type != EventTypes.Beat).Select(one => (one.Type, (int)Math.Round(one.Onset + 0.2))));
        Close.Series([.. Enumerable.Range(0, 50).Select(beat => 0.6 + (0.8 * beat))], [.. found.Where(one => one.Type == EventTypes.Beat).Select(beat => beat.Onset)], 0.0005);
        Assert.Empty(detector.Warnings);
    }

    [Fact]
    public void ChunksChangeNothing()
    {
        var values = Interleaved();
        Array.Fill(values, float.NaN, 1001, 300);
        var whole = Run(values, [values.Length]);
        Assert.True(whole.Count > 40);
        Gen.OneOf(Gen.Int[0, 5], Gen.Int[1, 500], Gen.Int[1, 20_000]).Array[1, 8].Where(sizes => sizes.Sum() > 0).ForAll(sizes => Assert.Equal(whole, Run(values, sizes)), count: 15);
    }

    [Fact]
    public void ChannelsOfDifferentRatesMayRunAheadOfEachOther()
    {
        var (eeg, ecg) = Sample(ecgRate: 102.4);
        List<string> InPieces(int eegPieces, int ecgPieces)
        {
            var detector = new LiveDetector([Channels[0], new("ECG", 102.4)]);
            ReadOnlyMemory<float> Piece(float[] samples, int pieces, int i) =>
                i % (80 / pieces) == 0 ? samples.AsMemory((i * samples.Length / 80)..((i + (80 / pieces)) * samples.Length / 80)) : default;
            var found = Enumerable.Range(0, 80).SelectMany(i => detector.Push([Piece(eeg, eegPieces, i), Piece(ecg, ecgPieces, i)])).ToList();
            return [.. found.Concat(detector.Finish()).Select(Describe)];
        }

        Assert.Equal(53, InPieces(80, 80).Count);
        Assert.Equal(InPieces(80, 80), InPieces(5, 40));
        Assert.Throws<ArgumentException>(() => InPieces(1, 80));
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(0)]
    [InlineData(float.PositiveInfinity)]
    public void WarnsOfADeadStartAndRecoversWithTrueTimes(float dead)
    {
        var detector = new LiveDetector(Channels);
        Assert.Empty(detector.Push([.. Enumerable.Repeat(dead, (int)(2 * 100 * Rate))]));
        Assert.Equal(2, detector.Warnings.Count(warning => warning.Contains("flat or missing", StringComparison.Ordinal)));

        var found = detector.Push(Interleaved()).Select(live => live.Event).ToLookup(one => one.Type);
        Assert.Equal(112, Assert.Single(found[EventTypes.Spike]).Onset, 0.1);
        Assert.Equal(120, Assert.Single(found[EventTypes.Spindle]).Middle, 0.2);
        Assert.Equal(130, Assert.Single(found[EventTypes.KComplex]).Middle, 0.5);
        Assert.InRange(found[EventTypes.Beat].Count(), 46, 50);
    }

    [Fact]
    public void WarnsOfEegInVolts()
    {
        var detector = new LiveDetector([Channels[0]]);
        detector.Push([.. Sample().Eeg.Select(value => value / 1e6f)]);
        Assert.Contains("too small", Assert.Single(detector.Warnings), StringComparison.Ordinal);
    }

    private static List<string> Run(float[] values, int[] sizes)
    {
        var (detector, found) = (new LiveDetector(Channels), new List<LiveEvent>());
        for (int start = 0, i = 0; start < values.Length; start += sizes[i++ % sizes.Length])
        {
            found.AddRange(detector.Push(values.AsSpan(start, Math.Min(sizes[i % sizes.Length], values.Length - start))));
        }

        return [.. found.Concat(detector.Finish()).Select(Describe)];
    }

    private static string Describe(LiveEvent live) =>
        $"{live.DetectedAt} {live.Event.Type} {live.Event.Onset} {live.Event.Duration} {live.Event.Score} {string.Join(' ', live.Event.Measures)}";
}
