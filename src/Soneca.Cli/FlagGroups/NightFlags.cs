using System.CommandLine;
using Soneca.Analysis;
using Soneca.Cli.Shell;

namespace Soneca.Cli.FlagGroups;

/// <summary>The flags of a whole analysis, which "analyze", "batch" and "view" share.</summary>
internal static class NightFlags
{
    private static readonly Option<double?> LightsOff =
        Flags.Number("--lights-off", "SECONDS", "Where time in bed begins, from the start (default: the first scored epoch).", 0, 1e7);
    private static readonly Option<double?> LightsOn =
        Flags.Number("--lights-on", "SECONDS", "Where time in bed ends, from the start (default: after the last scored epoch).", 0, 1e7);

    /// <summary>For the viewer, which has sliders instead.</summary>
    public static Option[] WithoutSensitivities => [SignalFlags.Channel, SignalFlags.Invert, SignalFlags.UnknownGain, LightsOff, LightsOn, .. ReadFlags.All];

    public static Option[] All => [.. WithoutSensitivities, .. SensitivityFlags.ByType.Values];

    public static AnalysisOptions Options(Invocation call) => call.Get(LightsOff) >= call.Get(LightsOn)
        ? throw new UsageException("--lights-on must come after --lights-off; both count from the recording's start.")
        : SensitivityFlags.Apply(call, SignalFlags.Options(call) with { LightsOff = call.Get(LightsOff), LightsOn = call.Get(LightsOn) });
}
