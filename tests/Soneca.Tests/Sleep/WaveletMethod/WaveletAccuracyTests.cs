using Soneca.Evaluation;
using Soneca.Formats;
using Soneca.Learning.Examples;
using Soneca.Sleep.WaveletMethod;

namespace Soneca.Tests.Sleep.WaveletMethod;

[Trait("Kind", "Accuracy")]
public class WaveletAccuracyTests
{
    private static readonly (int Number, int Rate, bool HasBothExperts)[] Excerpts =
        [(1, 100, true), (3, 50, true), (5, 200, true), (7, 200, false), (8, 200, false)];

    [Theory]
    [InlineData(WaveletMethods.Mlp)]
    [InlineData(WaveletMethods.Cva)]
    public void Spindle_windows_of_DREAMS_leaving_one_excerpt_out(string method)
    {
        using var scratch = new Scratch();
        var rows = Excerpts.Select(excerpt => $"{File("", excerpt.Number)},{string.Join('|', MarkFiles(excerpt.Number, excerpt.HasBothExperts))},"
            + $"{File("Hypnogram_", excerpt.Number)},{excerpt.Rate},{(excerpt.HasBothExperts ? "" : 1000)}\n");
        var list = scratch.Write("dreams.csv", $"recording,marks,hypnogram,rate,end\n{string.Concat(rows)}");
        TestContext.Current.TestOutputHelper!.WriteLine(CommandLine.Succeed("train", method, list, "--out", scratch.Path("model.json")).Out);

        var figures = WaveletModel.Load(scratch.Path("model.json")).Card.Accuracy;
        Assert.InRange(figures["spindle_sensitivity"], 0.4, 1);
        Assert.InRange(figures["spindle_specificity"], 0.94, 1);
        Assert.InRange(figures["spindle_auc"], 0.8, 1);
    }

    [Theory]
    [InlineData(WaveletMethods.Mlp)]
    [InlineData(WaveletMethods.Cva)]
    public void Spindle_events_of_DREAMS_1_3_and_5_each_by_a_model_of_the_other_two(string method)
    {
        var excerpts = Excerpts.Where(excerpt => excerpt.HasBothExperts).Select(excerpt =>
        {
            using var recording = RecordingFile.Open(File("", excerpt.Number), new() { Rate = excerpt.Rate });
            var marks = EventAgreement.Join(MarkFiles(excerpt.Number, true).Select(path => ScoringFile.ReadEvents(path)));
            return new MarkedRecording(recording.Name, [recording.Signals[0].ReadAll().AsEeg(excerpt.Rate)], [.. marks.Select(mark => mark with { Channel = "" })])
            {
                Hypnogram = ScoringFile.ReadHypnogram(File("Hypnogram_", excerpt.Number), recording),
            };
        }).ToList();

        var pooled = EventAgreement.Pool(excerpts.Select(tested =>
        {
            var model = WaveletTraining.Train(method, new TrainingData(excerpts.Except([tested]), []), new(), new()).Model;
            return EventAgreement.Compare(tested.Marks, WaveletDetector.Detect(tested.Channels, model, tested.Hypnogram), MatchRule.Iou(0.2));
        }));
        TestContext.Current.TestOutputHelper!.WriteLine($"{method}: recall {pooled.Recall:F3}, precision {pooled.Precision:F3}, F1 {pooled.F1:F3}");
        Assert.InRange(pooled.F1, 0.4, 1);
    }

    private static string File(string prefix, int number) => ReferenceData.Path($"spindles/{prefix}excerpt{number}.txt");

    private static IEnumerable<string> MarkFiles(int number, bool both) =>
        Enumerable.Range(1, both ? 2 : 1).Select(expert => File($"Visual_scoring{expert}_", number));
}
