using System.CommandLine;
using Soneca.Analysis;
using Soneca.Cli.Shell;
using Soneca.Formats.Csv;
using Soneca.Recordings;

namespace Soneca.Cli.Commands;

internal sealed class StageCommand : AnalysisCommand
{
    private readonly Option<string?> output = Flags.Out("FILE", "Write the hypnogram CSV here instead of to standard output.");

    public StageCommand()
        : base("stage", "Score sleep stages, with a probability for each.", "soneca stage night.edf --out hypnogram.csv") => Take(output);

    protected override AnalysisOptions Configure(Invocation call, AnalysisOptions options) => options with { AssumedKind = SignalKind.Eeg };

    protected override void Run(Invocation call, AnalysisContext context)
    {
        var hypnogram = context.Hypnogram ?? throw context.Unusable(context.Skipped[^1].Why);
        call.Write(call.Get(output), writer => HypnogramCsv.Write(writer, hypnogram));
    }
}
