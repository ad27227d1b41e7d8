using Soneca.Analysis;
using Soneca.Evaluation;
using Soneca.Formats;
using Soneca.Heart.Apnea;
using Soneca.Learning;
using Soneca.Recordings;
using Soneca.Training.Apnea;
using static Soneca.Tests.Heart.SyntheticHeart;

namespace Soneca.Tests.Heart;

public class ApneaTests
{
    private static string DataFolder => Path.GetDirectoryName(ReferenceData.Path("apnea"))!;

    [Fact]
    [Trait("Kind", "Accuracy")]
    public void ScreensUnseenRecordsAboveTheTarget()
    {
        var nights = ScoredNight.OfApneaEcg(DataFolder);
        Assert.InRange(Measured(nights, ApneaRecipe.ByRecord(nights)).Accuracy, 0.88, 1);
    }

    [Fact]
    [Trait("Kind", "Accuracy")]
    public void CarriesOverToAnotherLaboratory()
    {
        var nights = ScoredNight.OfPolysomnograms(DataFolder);
        Assert.InRange(Measured(nights, nights.ConvertAll(night => ApneaDetector.Screen(night.Night, ApneaModel.Shipped.Regression))).BalancedAccuracy, 0.72, 1);
    }

    [Fact]
    public void MinutesInAGapAreUnscoredAndTheRestKeepTheirTimes()
    {
        var whole = Read(ReferenceData.Path("apnea/a19.qrs"));
        var cut = new BeatSeries([.. whole.Times.Where(time => time is < 6000 or > 9000)]) { Gaps = new([new(6000, 9000)]) };
        ApneaScreen before = ApneaDetector.Screen(whole), after = ApneaDetector.Screen(cut);
        Assert.All(after.Probabilities.Take(100..150), probability => Assert.Equal(float.NaN, probability));
        Assert.Equal(before.ScoredMinutes - 50, after.ScoredMinutes);
        Assert.All(after.Events, minute => Assert.Equal((0, 60), (minute.Onset % 60, minute.Duration)));
        Assert.InRange(EventAgreement.Compare(before.Events, after.Events, MatchRule.Within(1)).F1, 0.95, 1);
    }

    [Fact]
    public void DeclinesRhythmsThatCannotShowApnea()
    {
        var (random, beat) = (new SeededRandom(1), 0);
        string? Reason(Func<double, double> interval) => ApneaDetector.Screen(Beats(8 * 3600, interval)).Declined;
        Assert.Contains("fibrillation", Reason(_ => 750 * Math.Exp(0.15 * random.Normal())), StringComparison.Ordinal);
        Assert.Contains("pacemaker", Reason(_ => 1000 + (2 * random.Normal())), StringComparison.Ordinal);
        Assert.Contains("ectopic", Reason(time => (beat++ % 2 == 0 ? 600 : 1300) + Wave(time, 0.1, 20)), StringComparison.Ordinal);
        Assert.Null(Reason(time => 1000 + Wave(time, 0.25, 100) + (10 * random.Normal())));
    }

    [Fact]
    public void AnHourOfBeatsIsScreenedOnlyIfItIsKnownToBeOfSleep()
    {
        var random = new SeededRandom(1);
        var hour = new Recording { Path = "rest.txt", Duration = 4200, Beats = Beats(4200, time => 1000 + Wave(time, 0.25, 100) + (10 * random.Normal())) };
        Assert.Contains("soneca detect apnea", Analyzer.Run(hour).Heart!.Apnea.Declined, StringComparison.Ordinal);
        Assert.NotNull(Analyzer.Run(hour, new() { Hypnogram = new([.. Enumerable.Repeat(SleepStage.N2, 140)]) }).Heart!.Apnea.Class);
    }

    [Fact]
    public void AModelOfOtherFeaturesIsRefusedByName()
    {
        using var scratch = new Scratch();
        var (card, model) = ModelFile.LoadShipped(ApneaModel.ShippedFile, ApneaJson.Default.ApneaRegression);
        ModelFile.Save(scratch.Path("old.json"), card with { Features = [.. card.Features.Reverse()] }, model, ApneaJson.Default.ApneaRegression);
        Assert.Contains("old.json", CommandLine.Fail(1, "detect", "apnea", ReferenceData.Path("apnea/a19.qrs"), "--model", scratch.Path("old.json")),
            StringComparison.Ordinal);
    }

    private static BinaryCounts Measured(List<ScoredNight> nights, List<ApneaScreen> screens)
    {
        var pooled = nights.Zip(screens, (night, screen) => night.Compare(screen)).Aggregate((sum, next) => sum + next);
        TestContext.Current.TestOutputHelper!.WriteLine(string.Join(", ", pooled.Figures().Select(figure => $"{figure.Name} {figure.Value.Fixed(3)}")));
        return pooled;
    }

    private static BeatSeries Read(string path)
    {
        using var recording = RecordingFile.Open(path);
        return recording.Beats!;
    }
}
