using System.CommandLine;
using Soneca.Analysis;
using Soneca.Analysis.Steps;
using Soneca.Cli.Shell;
using Soneca.Formats.Csv;
using Soneca.Recordings;

namespace Soneca.Cli.Commands.Detect;

internal sealed class DetectBeatsCommand : AnalysisCommand
{
    private readonly Option<string?> output = Flags.Out("FILE", "Write the events CSV here instead of to standard output.");

    public DetectBeatsCommand()
        : base(
            "detect beats",
            "Find the R peak of each heartbeat, with its Q and S.",
            "soneca detect beats night.edf --out beats.csv",
            "soneca detect beats 100.hea --channel V5") => Take(output);

    protected override AnalysisOptions Configure(Invocation call, AnalysisOptions options) => options with { AssumedKind = SignalKind.Ecg };

    protected override void Run(Invocation call, AnalysisContext context)
    {
        if (HeartStep.HasEmptyEcg(context)) context.Warn($"No beats were found: {HeartStep.WhyNoBeats(context)}.");
        else if (context.Beats is null) throw context.Unusable(HeartStep.WhyNoBeats(context));
        call.Write(call.Get(output), writer => EventCsv.Write(writer, HeartStep.BeatsAsEvents(context)));
    }
}
