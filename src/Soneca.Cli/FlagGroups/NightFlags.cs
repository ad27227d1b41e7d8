using System.CommandLine;
using Soneca.Analysis;
using Soneca.Cli.Commands;
using Soneca.Cli.Shell;
using Soneca.Recordings;

namespace Soneca.Cli.FlagGroups;

/// <summary>The flags of a whole analysis, which "analyze", "batch" and "view" share.</summary>
internal static class NightFlags
{
    private static readonly Option<double?> LightsOff =
        Flags.Number("--lights-off", "SECONDS", "Where time in bed begins, from the start (default: the first scored epoch).", 0, 1e7);
    private static readonly Option<double?> LightsOn =
        Flags.Number("--lights-on", "SECONDS", "Where time in bed ends, from the start (default: after the last scored epoch).", 0, 1e7);

    private static readonly Dictionary<string, Option<double?>> SensitivityByType = new()
    {
        [EventTypes.KComplex] = Sensitivity("--kcomplex-sensitivity", "K-complexes"),
        [EventTypes.Spindle] = Sensitivity("--spindle-sensitivity", "spindles"),
        [EventTypes.SlowWave] = Sensitivity("--slow-wave-sensitivity", "slow waves"),
        [EventTypes.Spike] = Sensitivity("--spike-sensitivity", "spike candidates"),
    };

    /// <summary>For the viewer, which has sliders instead.</summary>
    public static Option[] WithoutSensitivities => [Flags.Channel, Flags.Invert, Flags.UnknownGain, LightsOff, LightsOn, .. ReadFlags.All];

    public static Option[] All => [.. WithoutSensitivities, .. SensitivityByType.Values];

    public static AnalysisOptions Options(Invocation call)
    {
        if (call.Get(LightsOff) >= call.Get(LightsOn)) throw new UsageException("--lights-on must come after --lights-off; both count from the recording's start.");
        var options = AnalysisCommand.CommonOptions(call) with
        {
            LightsOff = call.Get(LightsOff),
            LightsOn = call.Get(LightsOn),
            Staging = new() { UnknownGain = call.Get(Flags.UnknownGain) },
        };
        var given = SensitivityByType.Where(flag => call.Get(flag.Value) is not null).ToDictionary(flag => flag.Key, flag => call.Get(flag.Value)!.Value);
        return Sensitivities.Set(options, given);
    }

    private static Option<double?> Sensitivity(string name, string events) =>
        Flags.Number(name, "S", $"Keep the {events} that score 1 - S or more (default 0.5), unless a review sets it.", 0, 1);
}
