using System.CommandLine;
using Soneca.Cli.Evaluate;
using Soneca.Cli.FlagGroups;
using Soneca.Cli.Shell;
using Soneca.Evaluation;
using Soneca.Formats;

namespace Soneca.Cli.Commands;

internal sealed class EvaluateCommand : SonecaCommand
{
    private readonly Option<string[]> reference = new("--reference") { HelpName = "FILE", Description = "The scoring taken as true, or a folder or quoted pattern of them; repeat it to join scorers' events." };
    private readonly Option<string?> test = Flags.Text("--test", "FILE", "The scoring to measure, or a folder or quoted pattern of them, paired with the references by name.");
    private readonly Option<string?> pairs = Flags.Text("--pairs", "LIST", "A table with the columns reference and test; rows with the same test are joined.");
    private readonly Option<string?> type = Flags.Text("--type", "TYPE", "Compare only these events, such as spindle.");
    private readonly Option<double?> iou = Flags.Number("--iou", "X", "Match events that share this part of their joint length (default: any overlap).", 0, 1);
    private readonly Option<double?> tolerance = Flags.Number("--tolerance", "SECONDS", "Match events whose middles are this close (default for beats: 0.15; for spikes: 0.25).", 0, 3600);
    private readonly Option<double?> from = Flags.Number("--from", "SECONDS", "Leave out what comes before.", 0, 1e7);
    private readonly Option<double?> to = Flags.Number("--to", "SECONDS", "Leave out what comes after.", 0, 1e7);
    private readonly Option<string?> output = Flags.Out("FILE", "Write to this file instead of standard output.");

    public EvaluateCommand()
        : base(
            "evaluate",
            "Measure the agreement between two scorings of stages or events.",
            "soneca evaluate --reference expert.xml --test night/hypnogram.csv",
            "soneca evaluate --reference expert1.txt --reference expert2.txt --test spindles.csv --iou 0.2 --json",
            "soneca evaluate --pairs pairs.csv") =>
        Take([reference, test, pairs, type, iou, tolerance, from, to, Flags.Json, output, .. ReadFlags.All]);

    public override ExitCode Run(Invocation call)
    {
        var options = Comparison(call);
        var (found, isSet) = (call.Get(pairs), call.Get(reference) ?? [], call.Get(test)) switch
        {
            ({ } list, [], null) => (ScoringPairs.FromList(call, list), true),
            (null, [_, ..] references, { } tested) when ScoringPairs.IsSet(tested) => (ScoringPairs.ByName(call, references, tested), true),
            (null, [_, ..] references, { } tested) => ([new ScoringPair(Path.GetFileName(tested), references, tested)], false),
            _ => throw new UsageException("soneca evaluate needs --reference and --test, or --pairs alone; see soneca evaluate --help."),
        };

        var records = found.Select(pair => Compare(call, pair, options)).ToList();
        call.Write(call.Get(output), writer =>
        {
            if (call.Get(Flags.Json)) writer.WriteJson(json => AgreementJson.Write(json, records, isSet));
            else AgreementText.Write(writer, records, isSet);
        });
        return ExitCode.Done;
    }

    private static ScoringComparison Compare(Invocation call, ScoringPair pair, ComparisonOptions options)
    {
        var first = call.OpenScoring(pair.References[0]);

        // Without its beats the first reference lends only its clock, and does not cut the others to its length.
        var clock = first with { Beats = null };
        var tested = call.OpenScoring(ScoringPairs.FileOf(pair.Test), clock);
        return ScoringComparison.Of(pair.Name, [first, .. pair.References.Skip(1).Select(path => call.OpenScoring(path, clock))], tested, options);
    }

    private ComparisonOptions Comparison(Invocation call)
    {
        if (call.Get(from) >= call.Get(to)) throw new UsageException("--to must come after --from.");
        var rule = (call.Get(iou), call.Get(tolerance)) switch
        {
            (null, null) => null,
            ({ } minimum, null) => MatchRule.Iou(minimum),
            (null, { } seconds) => MatchRule.Within(seconds),
            _ => throw new UsageException("--iou and --tolerance are two ways to match events; give one."),
        };
        return new(rule, call.Get(type), new(call.Get(from) ?? double.NegativeInfinity, call.Get(to) ?? double.PositiveInfinity));
    }
}
