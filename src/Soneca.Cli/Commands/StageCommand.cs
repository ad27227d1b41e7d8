using System.CommandLine;
using Soneca.Analysis;
using Soneca.Cli.FlagGroups;
using Soneca.Cli.Shell;
using Soneca.Formats;
using Soneca.Formats.Csv;
using Soneca.Recordings;
using Soneca.Sleep.Staging;

namespace Soneca.Cli.Commands;

internal sealed class StageCommand : AnalysisCommand
{
    private readonly Option<string?> signals = Flags.Choice("--signals", "What to stage from (default: the first of these that the file has).", "eeg", "eog", "heart");
    private readonly Option<string?> partial = Flags.Text("--partial", "SCORING", "Keep the epochs scored in this file, learn from them, and stage the rest.");
    private readonly Option<string?> model = Flags.Text("--model", "FILE", "Use a model from soneca train stager.");
    private readonly Option<string?> output = Flags.Out("FILE", "Write the hypnogram CSV here instead of to standard output.");

    public StageCommand()
        : base(
            "stage",
            "Score sleep stages, with a probability for each.",
            "soneca stage night.edf --out hypnogram.csv",
            "soneca stage night.edf --partial first-hour.csv",
            "soneca stage night.rr.txt --signals heart") => Take(signals, partial, model, Flags.UnknownGain, output);

    protected override AnalysisOptions Configure(Invocation call, AnalysisOptions options)
    {
        if (call.Get(Flags.Hypnogram) is not null && new[] { signals, partial, model }.FirstOrDefault(flag => call.Get(flag) is not null) is { } clash)
            throw new UsageException($"--hypnogram leaves nothing to stage, so it cannot go with {clash.Name}; for a scoring with holes, give only --partial.");
        if (call.Get(model) is not null && call.Get(signals) is not null) throw new UsageException("A model knows its own signals; give --model or --signals, not both.");
        if (call.Get(model) is { } path) call.Protect(path);

        var trained = call.Get(model) is { } file ? StagerModel.Load(file) : null;
        var (chosen, kind) = call.Get(signals) switch
        {
            "eeg" => (StagingSignals.Eeg, SignalKind.Eeg),
            "eog" => (StagingSignals.Eog, SignalKind.Eog),
            "heart" => (StagingSignals.Heart, SignalKind.Ecg),
            _ => (StagingSignals.Auto, SignalKind.Unknown),
        };
        return options with { AssumedKind = kind, Staging = new() { Signals = chosen, Model = trained, UnknownGain = call.Get(Flags.UnknownGain), IsKnownSleep = true } };
    }

    protected override void Run(Invocation call, AnalysisContext context)
    {
        if (call.Get(partial) is { } scoring)
        {
            var settings = context.Options.Staging with { Partial = call.OpenScoring(scoring, context.Recording).RequireHypnogram() };
            context = new(context.Recording, context.Options with { Staging = settings }, context.Work);
        }

        var path = call.Get(output) is { } named ? call.OutputPath(named) : null;
        var hypnogram = context.Hypnogram;
        call.Warn(context.Warnings);
        if (hypnogram is null) throw context.Unusable(context.Skipped[^1].Why);
        if (context.Staging is { } staging) call.Note(call.Get(model) is null ? Summary(staging) : $"{staging.Description} {Summary(staging)}");
        call.Write(path, writer => HypnogramCsv.Write(writer, hypnogram));
    }

    private static string Summary(StagingResult staging) =>
        $"{staging.Hypnogram.Count} epochs from {string.Join(", ", staging.Channels)}: {staging.DoubtfulEpochs.Count} worth a look, "
        + $"{staging.Hypnogram.Stages.Count(stage => stage == SleepStage.Unscored)} without usable signal.";
}
