using System.CommandLine;
using Soneca.Analysis;
using Soneca.Analysis.Steps;
using Soneca.Cli.FlagGroups;
using Soneca.Cli.Shell;
using Soneca.Formats.Csv;
using Soneca.Recordings;

namespace Soneca.Cli.Commands.Detect;

internal sealed class DetectSpikesCommand : AnalysisCommand
{
    private readonly Option<string?> output = Flags.Out("FILE", "Write the events CSV here instead of to standard output.");

    public DetectSpikesCommand()
        : base(
            "detect spikes",
            "Find candidate epileptiform discharges for review (experimental).",
            "soneca detect spikes eeg.edf --out spikes.csv",
            "soneca detect spikes eeg.edf --montage bipolar --sensitivity 0.7",
            "soneca detect spikes segment.txt --rate 173.61",
            "soneca detect spikes eeg.edf --method scalogram-mlp --model spikes.json") => Take([output, .. SpikeFlags.All]);

    protected override AnalysisOptions Configure(Invocation call, AnalysisOptions options) =>
        options with { AssumedKind = SignalKind.Eeg, Spikes = SpikeFlags.Settings(call) };

    protected override void Run(Invocation call, AnalysisContext context)
    {
        var result = SpikesStep.Run(context) ?? throw context.Unusable(context.Skipped[^1].Why);
        call.Write(call.Get(output), writer => EventCsv.Write(writer, result.Events));
        call.Note($"Candidates for review: {result.Events.Count} in {result.SearchedSeconds.AsDuration()} searched (montage: {result.Searched.Name}).");
    }
}
