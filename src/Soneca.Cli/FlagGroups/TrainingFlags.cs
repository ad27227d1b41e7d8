using System.CommandLine;
using Soneca.Cli.Shell;
using Soneca.Dsp.Wavelets;
using Soneca.Epilepsy.Scalograms;
using Soneca.Learning.Examples;
using Soneca.Sleep.WaveletMethod;

namespace Soneca.Cli.FlagGroups;

/// <summary>The flags that the commands of the two wavelet methods share.</summary>
internal static class TrainingFlags
{
    private const string AutomaticScales = "auto", AllScales = "all";

    public static Argument<string[]> Data { get; } = new("DATA")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "Recordings; a CSV list with the column recording and any of marks, class, hypnogram, channel, rate, subject, start and end; "
            + "an example set; or a folder with a subfolder of windows for each class.",
    };

    public static Option<string[]> Marks { get; } =
        Repeatable("--marks", "FILE", "The marks of each recording, in order; several for one recording are joined. Default: its own annotations.");

    public static Option<string[]> Hypnograms { get; } =
        Repeatable("--hypnogram", "FILE", "The scoring of each recording, in order. Default: its own, or else the automatic one.");

    public static Option<string[]> Label { get; } =
        Repeatable("--label", "WORD=CLASS", "Take marks or windows labelled WORD as CLASS, such as SS=spindle; repeatable.");

    public static Option<double?> Until { get; } = Flags.Number("--until", "SECONDS", "The recordings were marked only up to this time.", 1, 1e8);

    public static Option<bool> AllStages { get; } = Flags.Switch("--all-stages", "Take K-complex and spindle windows from every stage, not from N2 alone.");

    public static Option<string?> Pattern { get; } =
        Flags.Choice("--pattern", "Learn this pattern alone, and take marks without a type for it.", [.. WaveletMethods.Patterns]);

    public static Option<double?> Sensitivity { get; } =
        Flags.Number("--sensitivity", "S", "Puts the threshold this far from the pattern towards the rest (default 0.3; 0.5 in a study).", 0, 1);

    public static Option<int?> MaxEpochs { get; } =
        Flags.Whole("--max-epochs", "N", "The cap on a network's epochs (default: 20 to 2000 by the number of examples; 100000 for scalogram-mlp).", 1, 100_000);

    public static Option<string?> Scales { get; } =
        Flags.Choice("--scales", "The scalogram's dyadic scales: 32 to 256 (the default), all eight, or those that the spikes call for.",
            "32-256", AllScales, AutomaticScales);

    public static Option<string[]> Test { get; } =
        Repeatable("--test", "DATA", "A second data set to test the scalogram network on: a list, an example set, a folder or an annotated recording.");

    public static Option<string?> Model { get; } = Flags.Out("FILE", "Where to save the model.", required: true);

    public static Option<string?> Report { get; } = Flags.Text("--report", "FILE", "Also write an HTML report.");

    public static Option<string?> SaveExamples { get; } = Flags.Text("--save-examples", "FILE", "Also save the windows as an example set.");

    /// <summary>Those that say how to read <see cref="Data"/>.</summary>
    public static Option[] Reading => [Marks, Label, Until, Flags.Channel, Flags.Invert, .. ReadFlags.All];

    public static Option<string[]> Repeatable(string name, string valueName, string description) => new(name) { HelpName = valueName, Description = description };

    public static string WaveletName(string typed) =>
        WaveletNames.All.FirstOrDefault(name => name.Equals(typed.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new UsageException(WaveletNames.Unknown(typed));

    public static ClassNames Classes(Invocation call) => new([.. (call.Get(Label) ?? []).Select(pair =>
        pair.LastIndexOf('=') is > 0 and var sign && sign < pair.Length - 1
            ? (pair[..sign], pair[(sign + 1)..])
            : throw new UsageException($"--label takes WORD=CLASS, such as SS=spindle, not \"{pair}\"."))]);

    public static WaveletTrainingOptions WaveletOptions(Invocation call, WaveletTrainingOptions defaults) => defaults with
    {
        Pattern = call.Get(Pattern),
        Sensitivity = call.Get(Sensitivity) ?? defaults.Sensitivity,
        MaxEpochs = call.Get(MaxEpochs),
        Seed = call.Seed,
    };

    public static ScalogramOptions ScalogramOptions(Invocation call)
    {
        var defaults = new ScalogramOptions { Seed = call.Seed };
        return defaults with
        {
            Octaves = call.Get(Scales) switch { AutomaticScales => null, AllScales => [.. Enumerable.Range(1, Scalogram.Octaves)], _ => defaults.Octaves },
            MaxEpochs = call.Get(MaxEpochs) ?? defaults.MaxEpochs,
        };
    }

    /// <summary>The model, the report and the example set, each checked against the inputs and the others before any is written.</summary>
    public static (string Model, string? Report, string? Examples) Outputs(Invocation call)
    {
        string?[] paths = [call.Get(Model), call.Get(Report), call.Get(SaveExamples)];
        var named = paths.OfType<string>().Select(call.OutputPath).ToList();
        return named.DistinctBy(Path.GetFullPath).Count() == named.Count
            ? (paths[0]!, paths[1], paths[2])
            : throw new UsageException("--out, --report and --save-examples must name different files.");
    }
}
