using System.CommandLine;
using Soneca.Analysis.Streaming;
using Soneca.Cli.FlagGroups;
using Soneca.Cli.Shell;
using Soneca.Formats;
using Soneca.Recordings;

namespace Soneca.Cli.Commands;

internal sealed class StreamCommand : SonecaCommand
{
    private const double DefaultWaitSeconds = 10;

    private static readonly Dictionary<string, string> Types = new(StringComparer.OrdinalIgnoreCase)
    {
        ["spikes"] = EventTypes.Spike,
        ["spindles"] = EventTypes.Spindle,
        ["kcomplexes"] = EventTypes.KComplex,
        ["beats"] = EventTypes.Beat,
    };

    private readonly Argument<string> file =
        new("FILE") { Description = "An EDF or BDF file that is still being written, or - for standard input.", DefaultValueFactory = _ => "-" };
    private readonly Option<string[]> channel =
        new("--channel") { HelpName = "NAME", Description = "Without a header, names the columns in order; with one, uses this channel. Repeat it, or list with commas." };
    private readonly Option<string[]> detect =
        new("--detect") { HelpName = "TYPE", Description = "Find only spikes, spindles, kcomplexes or beats. Repeat it, or list with commas." };
    private readonly Option<string?> format =
        Flags.Choice("--format", "Standard input is text (default), or raw little-endian samples with the channels interleaved.", "csv", "float32", "int16", "int32");
    private readonly Option<double?> gain = Flags.Number("--gain", "FACTOR", "Multiply standard input by this, as from a converter's steps to µV.", -1e9, 1e9);
    private readonly Option<double?> wait = Flags.Number("--wait", "SECONDS", "End when FILE has not grown for this long (default 10).", 0, 1e6);

    public StreamCommand()
        : base(
            "stream",
            "Find spikes, spindles, K-complexes and beats live, and print them as JSON lines.",
            "amplifier | soneca stream --rate 256 --channel C3-M2 --channel ECG",
            "amplifier | soneca stream --rate 512 --format int16 --gain 0.1 --channel F7,T7,P7 --detect spikes",
            "soneca stream recording.edf --wait 60")
    {
        Add(file);
        Take([channel, detect, format, gain, wait, .. ReadFlags.All.Where(flag => flag.Name is "--rate" or "--unit"), .. SpikeFlags.All]);
    }

    public override ExitCode Run(Invocation call)
    {
        var names = Listed(call.Get(channel));
        var options = new LiveOptions { Types = [.. Listed(call.Get(detect)).Select(TypeNamed).Distinct()], Spikes = SpikeFlags.Settings(call) };
        var source = call.Get(file) is not "-" and var path ? Follow(call, path) : StandardInput(call, names);
        using var owned = source as IDisposable;
        var detector = new LiveDetector(source.Channels, source is GrowingFile or TextSource { HasHeader: true } ? options with { Channels = names } : options);

        var count = 0;
        void Print(IReadOnlyList<LiveEvent> events)
        {
            foreach (var found in events) Write(call.Out, found);
            if (events.Count > 0) call.Out.Flush();
            count += events.Count;
            call.Warn(source.Warnings.Concat(detector.Warnings));
        }

        while (source.Feed(detector) is { } events)
        {
            Print(events);
            call.Terminal.Cancellation.ThrowIfCancellationRequested();
        }

        Print(detector.Finish());
        call.Note($"The input ended after {detector.Time.AsDuration()} of signal; events: {count}.");
        return ExitCode.Done;
    }

    private static List<string> Listed(string[]? values) =>
        [.. (values ?? []).SelectMany(value => value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];

    private static string TypeNamed(string word) =>
        Types.GetValueOrDefault(word) ?? throw new UsageException($"--detect takes {string.Join(", ", Types.Keys)}, not \"{word}\".");

    private static void Write(TextWriter output, LiveEvent live) => output.WriteJson(
        json =>
        {
            json.WriteFigure("onset", live.Event.Onset);
            json.WriteFigure("duration", live.Event.Duration);
            json.WriteString("type", live.Event.Type);
            json.WriteString("channel", live.Event.Channel);
            json.WriteFigure("score", live.Event.Score, 4);
            json.WriteFigure("detected_at", live.DetectedAt);
            foreach (var (name, value) in live.Event.Measures) json.WriteFigure(name, value, 4);
            foreach (var (name, value) in live.Event.Tags) json.WriteString(name, value);
        },
        indented: false);

    private GrowingFile Follow(Invocation call, string path) => call.Get(format) is not null || call.Get(gain) is not null
        ? throw new UsageException("--format and --gain describe standard input; leave them out, or leave out the file.")
        : new(path, ReadFlags.Options(call), TimeSpan.FromSeconds(call.Get(wait) ?? DefaultWaitSeconds), call.Terminal.Cancellation);

    private ISampleSource StandardInput(Invocation call, List<string> names)
    {
        var stated = ReadFlags.Options(call);
        var rate = stated.Rate ?? throw new UsageException("Standard input states no sampling rate; give it with --rate, or name a growing EDF file.");
        var factor = (call.Get(gain) ?? 1) * (Units.InMicrovolts(stated.Unit ?? Units.Microvolts) ?? throw new UsageException("--unit takes uV, mV, V or nV for samples."));
        if (call.Get(format) is null or "csv") return new TextSource(call.Terminal.In, rate, names, factor);
        if (names.Count == 0) throw new UsageException("Raw samples do not say how many channels they hold; name each with --channel, in order.");
        return new RawSource(call.Terminal.In, [.. names.Select(name => new LiveChannel(name, rate))], Enum.Parse<SampleType>(call.Get(format)!, ignoreCase: true), factor);
    }
}
