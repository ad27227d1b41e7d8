using System.CommandLine;
using System.Text.Json;
using Soneca.Cli.FlagGroups;
using Soneca.Cli.Shell;
using Soneca.Cli.Studies;
using Soneca.Formats;
using Soneca.Learning;
using Soneca.Reports;
using Soneca.Reports.Studies;
using Soneca.Sleep.Staging.Study;

namespace Soneca.Cli.Commands.Study;

internal sealed class StudyStagerCommand : SonecaCommand
{
    private static readonly StagerStudyOptions Usual = new();

    private readonly Option<string?> output = Flags.Out("DIR", "Also write report.html and study.json here.");
    private readonly Option<ClassifierKind[]?> classifiers = StudyFlags.Words<ClassifierKind>("--classifier", "The classifiers to compare (default: all).");
    private readonly Option<SplitKind[]?> splits = StudyFlags.Words<SplitKind>(
        "--split", "What to keep out: random epochs, a block of each night, or whole subjects (default: all).");
    private readonly Option<int?> repeats = StudyFlags.Repeats(Usual.Repeats);
    private readonly Option<double?> testShare = StudyFlags.TestShare(Usual.TestShare);
    private readonly Option<int?> mostTraining = StudyFlags.MostTraining("epochs", Usual.MostTraining);
    private readonly Option<double?> flip = Flags.Number("--flip-labels", "SHARE", "Replace this share of the training labels by wrong ones.", 0, 0.5);

    public StudyStagerCommand()
        : base(
            "study stager",
            "Compare sets of signals and classifiers for sleep staging. --set, --classes, --classifier and --split take several values, joined by commas.",
            "soneca study stager night.edf --hypnogram night.csv --classes 5,3 --out study",
            "soneca study stager nights.csv --set eeg,eog+emg,ecg --split subject --out study",
            "soneca study stager tables/ --subject-prefix 5 --classifier adaboost,robustboost --flip-labels 0.2")
    {
        Add(StagerFlags.Nights);
        Take([output, Flags.Json, classifiers, splits, repeats, testShare, mostTraining, flip, .. StagerFlags.Method, .. StagerFlags.Input]);
    }

    public override ExitCode Run(Invocation call)
    {
        var options = new StagerStudyOptions
        {
            Classes = call.Several(StagerFlags.Classes) ?? Usual.Classes,
            Classifiers = [.. (call.Several(classifiers) ?? Enum.GetValues<ClassifierKind>()).Select(kind => StagerFlags.Classifier(call, kind))],
            Splits = call.Several(splits) ?? [],
            Repeats = call.Get(repeats) ?? Usual.Repeats,
            TestShare = call.Get(testShare) ?? Usual.TestShare,
            MostTraining = call.Get(mostTraining) ?? Usual.MostTraining,
            FlippedShare = call.Get(flip) ?? 0,
            Seed = call.Seed,
        };
        var (nights, readWarnings) = StagerFlags.Read(call);
        var sets = call.Several(StagerFlags.Sets)?.Select(set => SignalSet.Parse(set, nights.Columns)).ToList() ?? SignalSet.Defaults(nights.Columns);
        var studies = StagerStudy.Run(nights.Nights, sets, options, call.Work);
        List<string> warnings = [.. studies.SelectMany(study => study.Data.Cautions()).Distinct(), .. readWarnings];
        call.Warn(warnings);

        void WriteJson(TextWriter writer) => writer.WriteJson(json => Members(json, studies, options, nights.Recipe, warnings));
        if (call.Get(Flags.Json)) WriteJson(call.Out);
        else Print(call.Out, studies);
        if (call.Get(output) is { } folder)
        {
            call.Write(Path.Combine(folder, "study.json"), WriteJson);
            StagerStudyReport.Render(studies, options, warnings).Save(call.OutputPath(Path.Combine(folder, "report.html")));
        }

        return ExitCode.Done;
    }

    private static void Print(TextWriter output, IReadOnlyList<StagerComparison> studies)
    {
        foreach (var (i, study) in studies.Index())
        {
            output.WriteLine($"{(i > 0 ? "\n" : "")}{study.Data.Classes.Title}, {study.Data.Description}. Accuracy in %, mean ± SD (kappa):");
            output.WriteTable([
                ["split", "signals", .. study.Cells.Select(cell => cell.Classifier.Title()).Distinct(), "commonest class"],
                .. study.Cells.GroupBy(cell => (cell.Split, cell.Set)).Select(row => (string[])[
                    row.Key.Split.Word(),
                    row.Key.Set.Name,
                    .. row.Select(cell => $"{cell.Scores.MeanAndSd()} ({cell.Scores.Pooled.Kappa.Fixed(2)})"),
                    row.First().Scores.Baseline.InPercent()]),
            ]);
            foreach (var loss in EegLoss.In(study)) output.WriteLine(loss.Sentence);
        }
    }

    private static void Members(
        Utf8JsonWriter json, IReadOnlyList<StagerComparison> studies, StagerStudyOptions options, FeatureRecipe? recipe, List<string> warnings)
    {
        json.WriteStudyHead(StudyStager.Method, options.Seed, options.Repeats, options.TestShare, options.MostTraining, warnings);
        json.WriteFigure("flipped_share", options.FlippedShare);
        json.WriteNumber("rounds", options.Classifiers[0].Rounds);
        json.WriteFigure("error_goal", options.Classifiers[0].ErrorGoal ?? double.NaN);
        json.WriteFigure("sigma", options.Classifiers[0].Sigma ?? double.NaN);
        json.WriteFigure("cost", options.Classifiers[0].Cost ?? double.NaN);
        json.WriteFigure("eeg_bands", recipe?.Bands ?? double.NaN);
        json.WriteFigure("eeg_rate", recipe?.EegRate ?? double.NaN);
        json.WriteStrings("features", studies[0].Data.Features.Columns);
        json.WriteStrings("without_eeg", studies.SelectMany(study => EegLoss.In(study).Select(loss => $"{study.Data.Classes.Count} classes: {loss.Sentence}")));
        json.WriteObjects("results", studies.SelectMany(study => study.Cells.Select(cell => (study.Data, Cell: cell))), result =>
        {
            json.WriteString("classes", result.Data.Classes.Name);
            json.WriteNumber("epochs", result.Data.Labels.Length);
            json.WriteNumber("subjects", result.Data.SubjectCount);
            json.WriteString("split", result.Cell.Split.Word());
            json.WriteString("set", result.Cell.Set.Name);
            json.WriteString("classifier", result.Cell.Classifier.Word());
            json.WriteScores(result.Cell.Scores);
        });
    }
}
