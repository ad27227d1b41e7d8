using Soneca.Formats;
using Soneca.Recordings;

namespace Soneca.Tests.Sleep.Microstructure;

public class DetectCommandTests
{
    private static string Psg => ReferenceData.Path("spindles/excerpt3.edf");

    [Fact]
    public void DetectGivesTheRowsThatAnalyzeGivesAndTheReportShowsThem()
    {
        using var scratch = new Scratch();
        CommandLine.Succeed("analyze", Psg, "--out", scratch.Folder);
        var analysed = ScoringFile.ReadEvents(scratch.Path("events.csv"));
        foreach (var (command, type) in new[] { ("kcomplexes", EventTypes.KComplex), ("spindles", EventTypes.Spindle), ("slow-waves", EventTypes.SlowWave) })
        {
            var detected = RealSleep.Detect(command, Psg);
            Assert.NotEmpty(detected);
            Assert.Equal(analysed.Where(found => found.Type == type).Select(found => (found.Onset, found.Channel)),
                detected.Select(found => (found.Onset, found.Channel)));
        }

        var report = File.ReadAllText(scratch.Path("report.html"));
        Assert.All(["Mean ± SD of", "A typical spindle at", "mean sigma amplitude", "<h2>Band power"],
            words => Assert.Contains(words, report, StringComparison.Ordinal));
    }

    [Fact]
    public void StagesCanBeListedApartAndTheFiguresAgree()
    {
        string[] args = ["spindles", RealSleep.Excerpt(1), "--rate", "100"];
        var stages = CommandLine.Succeed(["detect", .. args, "--json"]).Json.GetProperty("spindles").GetProperty("by_stage");
        Assert.Equal(stages.GetProperty("N2").GetProperty("count").GetInt32(), RealSleep.Detect([.. args, "--only-in", "n2"]).Count);
        Assert.Equal(stages.GetProperty("N2+N3").GetProperty("count").GetInt32(), RealSleep.Detect([.. args, "--only-in", "N2,N3"]).Count);
    }

    [Theory]
    [InlineData("--sensitivity", "spindles", "--sensitivity", "1.5")]
    [InlineData("--percentile", "kcomplexes", "--method", "mt-kcd", "--sensitivity", "0.7")]
    [InlineData("--method mt-kcd", "kcomplexes", "--percentile", "90")]
    [InlineData("one taper", "kcomplexes", "--method", "mt-kcd", "--window", "0.25")]
    [InlineData("needs --model", "spindles", "--method", "wavelet-cva")]
    [InlineData("takes no --model", "kcomplexes", "--method", "mt-kcd", "--model", "mine.json")]
    [InlineData("--only-in", "slow-waves", "--only-in", "N5")]
    public void FlagsThatWouldBeIgnoredAreRefused(string hint, params string[] args) =>
        Assert.Contains(hint, CommandLine.Fail(2, ["detect", args[0], "night.edf", .. args[1..]]), StringComparison.Ordinal);

    [Fact]
    public void AFileWithoutEegSaysSo() =>
        Assert.Contains("no EEG", CommandLine.Fail(1, "detect", "spindles", ReferenceData.Path("beats/101.hea")), StringComparison.Ordinal);
}
