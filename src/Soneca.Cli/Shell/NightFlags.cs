using System.CommandLine;
using Soneca.Analysis;

namespace Soneca.Cli.Shell;

/// <summary>The flags of a whole analysis, which "analyze" and "batch" share.</summary>
internal static class NightFlags
{
    private static readonly Option<double?> LightsOff = Flags.Number("--lights-off", "SECONDS", "Where time in bed begins, from the start (default: the first scored epoch).", 0, 1e7);
    private static readonly Option<double?> LightsOn = Flags.Number("--lights-on", "SECONDS", "Where time in bed ends, from the start (default: after the last scored epoch).", 0, 1e7);

    public static Option[] All => [Flags.Channel, Flags.Invert, LightsOff, LightsOn, .. ReadFlags.All];

    public static AnalysisOptions Options(Invocation call) => call.Get(LightsOff) >= call.Get(LightsOn)
        ? throw new UsageException("--lights-on must come after --lights-off; both count from the recording's start.")
        : AnalysisCommand.CommonOptions(call) with { LightsOff = call.Get(LightsOff), LightsOn = call.Get(LightsOn) };
}
