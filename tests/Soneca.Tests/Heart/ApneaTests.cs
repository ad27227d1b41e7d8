using System.Text.RegularExpressions;
using Soneca.Evaluation;
using Soneca.Formats;
using Soneca.Heart.Apnea;
using Soneca.Learning;
using Soneca.Recordings;
using static Soneca.Tests.Heart.SyntheticHeart;

namespace Soneca.Tests.Heart;

public partial class ApneaTests
{
    [Fact]
    [Trait("Kind", "Accuracy")]
    public void TheShippedModelWasCrossValidatedAboveTheTarget()
    {
        var card = ModelFile.LoadShipped(ApneaModel.ShippedFile, ApneaJson.Default.ApneaRegression).Card;
        TestContext.Current.TestOutputHelper!.WriteLine($"{card.Validation} "
            + $"{string.Join(", ", card.Accuracy.Select(figure => $"{figure.Key} {figure.Value.Fixed(3)}"))}");
        Assert.InRange(card.Accuracy["accuracy"], 0.88, 1);
    }

    [Fact]
    [Trait("Kind", "Accuracy")]
    public void CarriesOverToAnotherLaboratory()
    {
        var pooled = default(BinaryCounts);
        foreach (var scoring in Directory.GetFiles(ReferenceData.Path("staging-heart"), "*.hypnogram.csv"))
        {
            var screen = ApneaDetector.Screen(Read(scoring.Replace(".hypnogram.csv", ".rr.txt", StringComparison.Ordinal)));
            var minutes = File.ReadLines(scoring).Skip(1).GroupBy(row => int.Parse(row.Split(',')[0], provider: null) / 60).ToList();
            pooled += BinaryCounts.Of([.. minutes.Select(rows => rows.Any(ApneaCode().IsMatch))],
                [.. minutes.Select(rows => screen.Probabilities.ElementAtOrDefault(rows.Key) >= 0.5)]);
        }

        TestContext.Current.TestOutputHelper!.WriteLine($"accuracy {pooled.Accuracy.Fixed(3)}, "
            + $"sensitivity {pooled.Sensitivity.Fixed(3)}, specificity {pooled.Specificity.Fixed(3)}");
        Assert.InRange(pooled.BalancedAccuracy, 0.72, 1);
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
    public void AModelOfOtherFeaturesIsRefusedByName()
    {
        using var scratch = new Scratch();
        var (card, model) = ModelFile.LoadShipped(ApneaModel.ShippedFile, ApneaJson.Default.ApneaRegression);
        ModelFile.Save(scratch.Path("old.json"), card with { Features = [.. card.Features.Reverse()] }, model, ApneaJson.Default.ApneaRegression);
        Assert.Contains("old.json", CommandLine.Fail(1, "detect", "apnea", ReferenceData.Path("apnea/a19.qrs"), "--model", scratch.Path("old.json")),
            StringComparison.Ordinal);
    }

    private static BeatSeries Read(string path)
    {
        using var recording = RecordingFile.Open(path);
        return recording.Beats!;
    }

    [GeneratedRegex(@"\b(HA?|OA|X|CAA?)\b")]
    private static partial Regex ApneaCode();
}
