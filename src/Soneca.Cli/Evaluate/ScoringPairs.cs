using Soneca.Cli.Shell;
using Soneca.Formats.Text;
using Soneca.Reports.Night;

namespace Soneca.Cli.Evaluate;

internal sealed record ScoringPair(string Name, IReadOnlyList<string> References, string Test);

/// <summary>Finds the scorings to compare when there are several recordings.</summary>
internal static class ScoringPairs
{
    public static bool IsSet(string path) => !File.Exists(path) && !IsResultFolder(path) && (Directory.Exists(path) || path.Contains('*', StringComparison.Ordinal));

    /// <summary>A folder of results stands for its annotations, which hold both the stages and the events.</summary>
    public static string FileOf(string path) => IsResultFolder(path) ? Path.Combine(path, ResultFolder.Annotations) : path;

    public static List<ScoringPair> FromList(Invocation call, string list)
    {
        call.Protect(list);
        var table = TextTable.Read(list);
        var (reference, test) = (table.Column("reference"), table.Column("test"));
        if (reference < 0 || test < 0 || table.Rows.Count == 0) throw new InputException($"{table.Name} lists no pairs; give it the header \"reference,test\" and a row for each.");

        string Beside(TextRow row, int column) => row[column] == ""
            ? throw new InputException($"{table.Name} names only one file on line {row.Line}; complete or remove that line.")
            : Path.Combine(Path.GetDirectoryName(list)!, row[column]);
        return [.. table.Rows.GroupBy(row => row[test]).Select(rows => new ScoringPair(rows.Key, [.. rows.Select(row => Beside(row, reference))], Beside(rows.First(), test)))];
    }

    /// <summary>Each test goes with the one file of each reference set whose name holds its own, as "Visual_scoring1_excerpt3.txt" holds "excerpt3".</summary>
    public static List<ScoringPair> ByName(Invocation call, IReadOnlyList<string> references, string tests)
    {
        var sets = references.Select(Members).ToList();
        var pairs = new List<ScoringPair>();
        foreach (var test in Members(tests))
        {
            var name = FileNames.Stem(test);
            var found = sets.Select(set => set.Where(path => path != test && (FileNames.Holds(FileNames.Stem(path), name) || FileNames.Holds(name, FileNames.Stem(path)))).ToList()).ToList();
            if (found.Find(matches => matches.Count > 1) is [var one, var other, ..])
            {
                throw new InputException($"{Path.GetFileName(test)} could go with {Path.GetFileName(one)} or {Path.GetFileName(other)}; narrow --reference with a quoted pattern such as 'scorings/*.xml', or use --pairs.");
            }

            if (found.All(matches => matches.Count == 0)) call.Warn($"{Path.GetFileName(test)} has no reference of a like name, and is left out.");
            else pairs.Add(new(name, [.. found.SelectMany(matches => matches)], test));
        }

        call.Warn(sets.SelectMany(set => set).Except(pairs.SelectMany(pair => pair.References)).ToList() is [var first, ..] unused
            ? [$"{unused.Count} of the references, such as {Path.GetFileName(first)}, have no test and are left out."]
            : []);
        return pairs.Count > 0 ? pairs : throw new InputException($"Nothing in {tests} has a reference of a like name; list the pairs in a table, and give it to --pairs.");
    }

    private static bool IsResultFolder(string path) => File.Exists(Path.Combine(path, ResultFolder.SummaryFile)) && File.Exists(Path.Combine(path, ResultFolder.Annotations));

    private static List<string> Members(string set)
    {
        if (!IsSet(set)) return [set];
        var (folder, pattern) = Directory.Exists(set) ? (set, "*") : (Path.GetDirectoryName(set) is { Length: > 0 } parent ? parent : ".", Path.GetFileName(set));
        if (!Directory.Exists(folder)) throw new InputException($"The folder {folder} does not exist; check the path.");
        return [.. Directory.EnumerateFileSystemEntries(folder, pattern, new EnumerationOptions()).Where(path => File.Exists(path) || IsResultFolder(path)).Order(StringComparer.Ordinal)];
    }
}
