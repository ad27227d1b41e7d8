using System.CommandLine;
using Soneca.Analysis;
using Soneca.Analysis.Steps;
using Soneca.Analysis.Summaries;
using Soneca.Cli.Shell;
using Soneca.Formats;
using Soneca.Formats.Csv;
using Soneca.Recordings;
using Soneca.Sleep.Microstructure;
using Soneca.Sleep.WaveletMethod;

namespace Soneca.Cli.Commands.Detect;

/// <summary>What "detect kcomplexes", "detect spindles" and "detect slow-waves" share.</summary>
internal abstract class SleepEventsCommand : AnalysisCommand
{
    private readonly string type;
    private readonly Option<string?> output = Flags.Out("FILE", "Write here instead of to standard output.");
    private readonly Option<bool> perChannel = Flags.Switch("--per-channel", "A row for each channel that shows an event, instead of one for the clearest.");
    private readonly Option<bool> json = Flags.Switch("--json", "Print counts, densities and means for each stage and channel, instead of the events.");
    private readonly Option<string?> onlyIn = Flags.Parsed("--only-in", "STAGES", "List only the events in these stages, such as N2,N3. Detection is the same.",
        "stages from W, N1, N2, N3, R, N and ?, with commas between", text => Codes(text).All(code => SleepStages.FromCode(code) is not null) ? text : null);

    protected SleepEventsCommand(string type, string path, string description, params string[] examples)
        : base(path, description, examples)
    {
        this.type = type;
        Take(output, Sensitivity, onlyIn, perChannel, json);
    }

    protected Option<double?> Sensitivity { get; } = Flags.Number("--sensitivity", "S",
        "From 0 to 1; higher finds more. Keeps the events that score 1 − S or more (default 0.5).", 0, 1);

    protected Option<string?> Model { get; } = Flags.Text("--model", "FILE", "A model from soneca train wavelet-mlp or wavelet-cva.");

    /// <summary>Refuses flags that the chosen method would ignore.</summary>
    protected static void Refuse(Invocation call, string why, params IEnumerable<Option<double?>> flags)
    {
        if (flags.FirstOrDefault(flag => call.Get(flag) is not null) is { } given) throw new UsageException($"{given.Name} {why}.");
    }

    protected abstract SleepEventsOptions Settings(Invocation call);

    /// <summary>The model that --method and --model ask for; null for a method that needs none.</summary>
    protected WaveletModel? LoadModel(Invocation call, string? method)
    {
        var (path, isTrained) = (call.Get(Model), method is not null && WaveletMethods.All.Contains(method));
        if (path is null) return isTrained ? throw new UsageException($"--method {method} needs --model, which soneca train {method} makes.") : null;
        if (method is not null && !isTrained) throw new UsageException($"--method {method} takes no --model.");
        call.Protect(path);
        return WaveletModel.Load(path, method, type);
    }

    protected sealed override AnalysisOptions Configure(Invocation call, AnalysisOptions options) =>
        call.Get(json) && (call.Get(onlyIn) is not null || call.Get(perChannel))
            ? throw new UsageException("--json gives every stage and channel, so it takes neither --only-in nor --per-channel.")
            : options with { AssumedKind = SignalKind.Eeg, SleepEvents = Settings(call) };

    protected sealed override void Run(Invocation call, AnalysisContext context)
    {
        var result = SleepEventsStep.Run(context, [type]) ?? throw context.Unusable(context.Skipped[^1].Why);
        context.CheckPolarity();
        var stages = call.Get(onlyIn) is { } text ? Codes(text) : null;
        var events = (call.Get(perChannel) ? result.PerChannelEvents : result.Events).Where(found => stages?.Contains(found.Tags[Columns.Stage]) != false);
        call.Write(call.Get(output), writer =>
        {
            if (call.Get(json)) writer.WriteJson(result.WriteSummary);
            else EventCsv.Write(writer, events);
        });
    }

    private static string[] Codes(string text) => text.ToUpperInvariant().Split(',', StringSplitOptions.TrimEntries);
}
