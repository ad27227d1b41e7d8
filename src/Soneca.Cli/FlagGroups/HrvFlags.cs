using System.CommandLine;
using System.Globalization;
using Soneca.Analysis.Training;
using Soneca.Cli.Commands;
using Soneca.Cli.Shell;
using Soneca.Heart.Classification;
using Soneca.Heart.Variability;

namespace Soneca.Cli.FlagGroups;

internal enum ReducerKind
{
    Pca,
    Som,
}

/// <summary>The flags that <c>train hrv</c> and <c>study hrv</c> share, and the pieces that they name.</summary>
internal static class HrvFlags
{
    private const int UsualBeats = 180;

    private static readonly Option<int?> Beats = Flags.Whole(
        "--beats", "N", $"Cut pieces of this many RR intervals (default {UsualBeats}).", PieceRule.FewestBeats, 1_000_000);
    private static readonly Option<double?> Seconds = Flags.Number(
        "--seconds", "S", "Cut pieces of this many seconds instead.", PieceRule.FewestSeconds, 1_000_000);
    private static readonly Option<bool> NoClean = Flags.Switch("--no-clean", "Leave false and ectopic beats as they are.");
    private static readonly Option<int[]?> Components = StudyFlags.Wholes("--components", "PCA: the number of components (default 3).", 1, HrvFeatures.Names.Count);
    private static readonly Option<int?> MapSide = Flags.Whole("--map-size", "N", "SOM: the units along each side (default 12).", 2, 40);
    private static readonly Option<int[]?> Hidden = StudyFlags.Wholes("--hidden", "The network's hidden units (default 6).", 1, 64);

    private static readonly Option<double[]?> Goal = StudyFlags.List<double>(
        "--goal", "MSE", "The mean squared error at which training stops (default 0.01).", "a number from 0 to 0.2",
        text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var goal) && goal is >= 0 and <= 0.2 ? [goal] : []);

    public static Argument<string> Labels { get; } = new("LABELS")
    {
        Description = "A table with the columns file, subject and label; optionally start and end in seconds, or marks, a file whose events of that label's type are the spans.",
    };

    public static Option[] All => [Beats, Seconds, NoClean, Components, MapSide, Hidden, Goal, Flags.Channel, .. ReadFlags.All];

    /// <summary>Every combination of the values given.</summary>
    public static IReadOnlyList<HrvSetting> Settings(Invocation call, ReducerKind[] reducers)
    {
        if (call.Several(Components) is not null && !reducers.Contains(ReducerKind.Pca))
            throw new UsageException("--components is for --reducer pca; a map always gives two coordinates.");
        var map = call.Get(MapSide) is { } side ? new Reduction(null, side) : new(null);
        var pcas = (call.Several(Components) ?? [3]).Select(count => map with { Components = count });
        var (sizes, goals) = (call.Several(Hidden) ?? [6], call.Several(Goal) ?? [0.01]);
        return [.. reducers.SelectMany(reducer => reducer == ReducerKind.Som ? [map] : pcas)
            .SelectMany(reduction => sizes.SelectMany(hidden => goals.Select(goal => new HrvSetting(reduction, hidden, goal))))];
    }

    public static (HrvExamples Examples, IReadOnlyList<string> Warnings) Read(Invocation call)
    {
        if (call.Get(Beats) is not null && call.Get(Seconds) is not null) throw new UsageException("--beats and --seconds both say how long a piece is; give one.");
        var rule = new PieceRule(call.Get(Seconds) is null ? call.Get(Beats) ?? UsualBeats : null, call.Get(Seconds), !call.Get(NoClean));
        var log = new InputLog(ReadFlags.Options(call));
        try
        {
            return (HrvPieces.Read(call.Get(Labels), rule, AnalysisCommand.CommonOptions(call), log, call.Work), log.Warnings);
        }
        finally
        {
            call.Report(log);
        }
    }
}
