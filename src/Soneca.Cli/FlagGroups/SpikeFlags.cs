using System.CommandLine;
using Soneca.Cli.Shell;
using Soneca.Epilepsy;
using Soneca.Epilepsy.Scalograms;

namespace Soneca.Cli.FlagGroups;

/// <summary>The flags of spike detection, which "detect spikes" and "stream" share.</summary>
internal static class SpikeFlags
{
    private static readonly Option<double?> Sensitivity = Flags.Number("--sensitivity", "S", "Keep the spike candidates that score 1 - S or more (default 0.5).", 0, 1);

    private static readonly Option<string?> Montage =
        Flags.Choice("--montage", "Search this montage for spikes (default: average where eight or more electrodes share a reference).", "auto", "recorded", "average", "bipolar");

    private static readonly Option<string?> Method =
        Flags.Choice("--method", "What scores spike candidates (default criteria).", SpikeDetector.Name, ScalogramModel.Method);
    private static readonly Option<string?> Model = Flags.Text("--model", "FILE", $"A network from soneca train {ScalogramModel.Method}.");

    public static Option[] All => [Sensitivity, Montage, Method, Model];

    public static SpikeOptions Settings(Invocation call)
    {
        var (method, path) = (call.Get(Method), call.Get(Model));
        if (method == ScalogramModel.Method && path is null)
        {
            throw new UsageException($"--method {method} needs a trained network; make one with soneca train {method}, and give it with --model.");
        }

        if (method == SpikeDetector.Name && path is not null) throw new UsageException($"--method {method} takes no model; leave out one of the two flags.");
        if (path is not null) call.Protect(path);

        var settings = new SpikeOptions { Montage = Enum.Parse<Montage>(call.Get(Montage) ?? "auto", ignoreCase: true), Model = path is null ? null : ScalogramModel.Load(path) };
        return settings with { Sensitivity = call.Get(Sensitivity) ?? settings.Sensitivity };
    }
}
