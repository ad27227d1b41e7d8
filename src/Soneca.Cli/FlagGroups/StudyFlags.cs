using System.CommandLine;
using System.Globalization;
using Soneca.Analysis.Training;
using Soneca.Cli.Shell;

namespace Soneca.Cli.FlagGroups;

/// <summary>What the commands that train and study on repeated splits share.</summary>
internal static class StudyFlags
{
    public static Option<string?> ModelOut { get; } = Flags.Out("MODEL", "The model file to write.", required: true);

    public static Option<int?> Repeats(int usual) => Flags.Whole("--repeats", "N", $"How many splits to draw (default {usual}).", 1, 100_000);

    public static Option<double?> TestShare(double usual) =>
        Flags.Number("--test-share", "SHARE", $"The share kept for testing in each split (default {usual.Text()}).", 0.01, 0.9);

    public static Option<int?> MostTraining(string rows, int usual) =>
        Flags.Whole("--max-training", "N", $"Of more training {rows} than this, use a random draw (default {usual}).", 10, 10_000_000);

    /// <summary>A flag that takes values joined by commas, each of which <paramref name="parse"/> turns into one item, or rejects with none.</summary>
    public static Option<T[]?> List<T>(string name, string valueName, string description, string expected, Func<string, IEnumerable<T>> parse) =>
        Flags.Parsed<T[]>(name, valueName, description, $"{expected}, or several joined by commas", text =>
            text.Split(',', StringSplitOptions.TrimEntries).Select(item => parse(item).ToList()).ToList() is var items && items.TrueForAll(item => item.Count == 1)
                ? [.. items.Select(item => item[0]).Distinct()]
                : null);

    public static Option<T[]?> Words<T>(string name, string description)
        where T : struct, Enum
    {
        var words = Enum.GetNames<T>().Select(word => word.ToLowerInvariant()).ToList();
        return List(name, string.Join('|', words), description, $"one of {string.Join(", ", words)}", text =>
            Enum.GetValues<T>().Where(value => $"{value}".Equals(text, StringComparison.OrdinalIgnoreCase)));
    }

    public static Option<int[]?> Wholes(string name, string description, int lowest, int highest) =>
        List<int>(name, "N", description, $"a whole number from {lowest} to {highest}", text =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value) && value >= lowest && value <= highest ? [value] : []);

    /// <summary>The values of a list flag; null, where the parser would give an empty list, if it was left out.</summary>
    public static T[]? Several<T>(this Invocation call, Option<T[]?> flag) => call.Get(flag) is { Length: > 0 } values ? values : null;

    /// <summary>The value of a list flag in a command that fits one model.</summary>
    public static T One<T>(this Invocation call, Option<T[]?> flag, T usual) => call.Several(flag) switch
    {
        null => usual,
        [var only] => only,
        _ => throw new UsageException($"{flag.Name} takes one value here; soneca study compares several."),
    };

    /// <summary>Prints what reading had to say, and keeps what was read from being written over.</summary>
    public static void Report(this Invocation call, InputLog log)
    {
        call.Protect(log.Files);
        call.Warn(log.Warnings);
    }
}
