using System.CommandLine;
using System.Text.Json;
using Soneca.Cli.FlagGroups;
using Soneca.Cli.Shell;
using Soneca.Cli.Studies;
using Soneca.Formats;
using Soneca.Formats.Csv;
using Soneca.Heart.Classification;
using Soneca.Heart.Variability;
using Soneca.Reports;
using Soneca.Reports.Studies;

namespace Soneca.Cli.Commands.Study;

internal sealed class StudyHrvCommand : SonecaCommand
{
    private static readonly HrvStudyOptions Usual = new([]);

    private readonly Option<string?> output = Flags.Out("DIR", "Also write report.html, study.json and pieces.csv here.");
    private readonly Option<ReducerKind[]?> reducers = StudyFlags.Words<ReducerKind>("--reducer", "Principal components or a self-organising map (default: both).");
    private readonly Option<HrvProtocol[]?> protocols = StudyFlags.Words<HrvProtocol>(
        "--protocol", "Keep whole subjects out (default), or random pieces as published, which flatters.");
    private readonly Option<int?> repeats = StudyFlags.Repeats(Usual.Repeats);
    private readonly Option<double?> testShare = StudyFlags.TestShare(Usual.TestShare);
    private readonly Option<int?> mostTraining = StudyFlags.MostTraining("pieces", Usual.MostTraining);

    public StudyHrvCommand()
        : base(
            "study hrv",
            "Compare settings of the HRV classifier. --reducer, --components, --hidden, --goal and --protocol take several values, joined by commas.",
            "soneca study hrv labels.csv --out study",
            "soneca study hrv labels.csv --beats 300 --reducer pca --components 3,5,8 --hidden 3,6 --repeats 100",
            "soneca study hrv labels.csv --protocol subject,published --json")
    {
        Add(HrvFlags.Labels);
        Take([output, Flags.Json, reducers, protocols, repeats, testShare, mostTraining, .. HrvFlags.All]);
    }

    public override ExitCode Run(Invocation call)
    {
        var options = new HrvStudyOptions(HrvFlags.Settings(call, call.Several(reducers) ?? Enum.GetValues<ReducerKind>()))
        {
            Protocols = call.Several(protocols) ?? Usual.Protocols,
            Repeats = call.Get(repeats) ?? Usual.Repeats,
            TestShare = call.Get(testShare) ?? Usual.TestShare,
            MostTraining = call.Get(mostTraining) ?? Usual.MostTraining,
            Seed = call.Seed,
        };
        var (examples, warnings) = HrvFlags.Read(call);
        var cells = HrvStudy.Run(examples, options, call.Work);

        void WriteJson(TextWriter writer) => writer.WriteJson(json => Members(json, examples, options, cells, warnings));
        if (call.Get(Flags.Json)) WriteJson(call.Out);
        else Print(call.Out, examples, cells);
        if (call.Get(output) is { } folder)
        {
            call.Write(Path.Combine(folder, "study.json"), WriteJson);
            call.Write(Path.Combine(folder, "pieces.csv"), writer => WritePieces(new CsvWriter(writer), examples));
            HrvStudyReport.Render(examples, options, cells, warnings).Save(call.OutputPath(Path.Combine(folder, "report.html")));
        }

        return ExitCode.Done;
    }

    private static string Word(HrvProtocol protocol) => protocol.ToString().ToLowerInvariant();

    private static void Print(TextWriter output, HrvExamples examples, IReadOnlyList<HrvCell> cells)
    {
        var counts = examples.Classes.Select((name, label) => $"{examples.Labels.Count(other => other == label)} {name}");
        output.WriteLine($"{examples.Description}: {string.Join(", ", counts)}.".Printable());
        output.WriteTable([
            ["protocol", "reduction", "hidden", "goal", "accuracy %", "kappa", "commonest class %"],
            .. cells.Select(cell => (string[])[
                Word(cell.Protocol), cell.Setting.Reduction.Title, $"{cell.Setting.Hidden}", cell.Setting.Goal.Text(6),
                cell.Scores.MeanAndSd(), cell.Scores.Pooled.Kappa.Fixed(2), cell.Scores.Baseline.InPercent()]),
        ]);
    }

    private static void Members(Utf8JsonWriter json, HrvExamples examples, HrvStudyOptions options, IReadOnlyList<HrvCell> cells, IReadOnlyList<string> warnings)
    {
        json.WriteStudyHead(HrvClassifier.Method, options.Seed, options.Repeats, options.TestShare, options.MostTraining, warnings);
        json.WriteString("piece", examples.Rule.Title);
        json.WriteBoolean("clean", examples.Rule.Clean);
        json.WriteNumber("pieces", examples.Pieces.Count);
        json.WriteNumber("subjects", examples.SubjectCount);
        json.WriteObjects("results", cells, cell =>
        {
            json.WriteString("protocol", Word(cell.Protocol));
            json.WriteString("reduction", cell.Setting.Reduction.Title);
            json.WriteNumber("hidden", cell.Setting.Hidden);
            json.WriteNumber("goal", cell.Setting.Goal);
            json.WriteFigure("goal_reached", cell.GoalReached);
            json.WriteScores(cell.Scores);
        });
    }

    private static void WritePieces(CsvWriter csv, HrvExamples examples)
    {
        csv.Row(["file", "subject", "label", "onset", "duration", .. HrvFeatures.Names]);
        foreach (var (file, subject, label, piece) in examples.Pieces)
        {
            csv.Cell(file).Cell(subject).Cell(label).Cell(piece.Span.Start).Cell(piece.Span.Duration);
            foreach (var feature in piece.Features) csv.Sample(feature);
            csv.EndRow();
        }
    }
}
