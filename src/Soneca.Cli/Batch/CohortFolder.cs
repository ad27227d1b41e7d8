using System.Text.RegularExpressions;
using Soneca.Reports.Night;

namespace Soneca.Cli.Batch;

/// <summary>Finds a cohort's recordings and pairs them with their scorings, by name alone, so that thousands cost no time to list.</summary>
internal static partial class CohortFolder
{
    private static readonly string[] Binary = [".edf", ".bdf", ".rec", ".vhdr", ".hea", ".hrm"];
    private static readonly string[] Tables = [".txt", ".csv", ".tsv", ".xlsx"];
    private static readonly string[] WfdbBeats = [".qrs", ".ecg", ".atr"];

    /// <summary>Words that mark a file as a scoring, the most trusted first.</summary>
    private static readonly string[] ScoringWords = ["nsrr", "profusion", "hypnogram", "hypno", "stages", "staging", "sleepscoring", "scoring", "annotations", "events"];

    private static readonly string[] RoleWords = [.. ScoringWords, "psg", "eeg", "ecg", "rr", "edf"];

    public static List<CohortNight> Find(string folder, string? scoringFolder, string resultFolder, Action<string> warn)
    {
        var files = FilesUnder(folder, resultFolder);
        var recordings = Recordings(files);
        if (recordings.Count == 0) throw new InputException($"{folder} holds no recording (EDF, BDF, WFDB, BrainVision, Polar or text); name another folder, or a list of files.");

        var scorings = (scoringFolder is null ? files : FilesUnder(scoringFolder, resultFolder)).Except(recordings).Where(path => IsNamedAsScoring(path) || Has(path, Tables)).ToLookup(Key);
        var namesakes = recordings.CountBy(Key).ToDictionary();
        var nights = CohortNight.Named([.. recordings.Select(path => (path, Best(path, scorings[Key(path)], isNameUnique: namesakes[Key(path)] == 1)))]);

        var unpaired = scorings.Where(group => !namesakes.ContainsKey(group.Key)).SelectMany(group => group).ToList();
        if (unpaired.Count > 0) warn($"{unpaired.Count} tables or scorings, such as {Path.GetFileName(unpaired[0])}, go with no recording by name and are not used; a list of files can name them.");
        return nights;
    }

    private static List<string> FilesUnder(string folder, string resultFolder)
    {
        if (!Directory.Exists(folder)) throw new InputException($"The folder {folder} does not exist; check the path.");
        var found = new List<string>();
        var visited = new HashSet<string>();
        void Visit(DirectoryInfo place)
        {
            var holdsResults = File.Exists(Path.Combine(place.FullName, ResultFolder.SummaryFile)) || place.FullName == resultFolder;
            if (!visited.Add(place.ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? place.FullName)) return;
            foreach (var entry in place.EnumerateFileSystemInfos("*", new EnumerationOptions()).OrderBy(entry => entry.Name, StringComparer.Ordinal))
            {
                // Earlier results may lie among the recordings, and are neither recordings nor scorings.
                if (holdsResults && (ResultFolder.Files.Contains(entry.Name) || CohortTables.Files.Contains(entry.Name) || entry.Name is "nights" or "slurm")) continue;
                if (entry is DirectoryInfo inner) Visit(inner);
                else found.Add(entry.FullName);
            }
        }

        Visit(new(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))));
        return found;
    }

    private static List<string> Recordings(List<string> files)
    {
        var present = files.ToHashSet();
        var candidates = files.Where(path => !IsNamedAsScoring(path)).ToList();
        var segments = candidates.Where(path => Has(path, ".hea")).SelectMany(SegmentsOf).ToHashSet();
        var found = candidates.Where(path => (Has(path, Binary) && !segments.Contains(path)) || (Has(path, Tables) && WordsOf(path) is [_, .., "rr"])).ToList();

        // Text is taken for recordings only where there is nothing else, and then only the commonest kind of it.
        if (found.Count == 0) return [.. candidates.Where(path => Has(path, Tables)).GroupBy(path => Path.GetExtension(path).ToLowerInvariant()).MaxBy(group => group.Count()) ?? Enumerable.Empty<string>()];

        string BeatsIfNoSignal(string header) => present.Contains(Path.ChangeExtension(header, ".dat"))
            ? header
            : WfdbBeats.Select(extension => Path.ChangeExtension(header, extension)).FirstOrDefault(present.Contains, header);
        return [.. found.Select(path => Has(path, ".hea") ? BeatsIfNoSignal(path) : path)];
    }

    /// <summary>The headers that a multi-segment WFDB record is made of, which are not nights of their own.</summary>
    private static IEnumerable<string> SegmentsOf(string header)
    {
        try
        {
            var names = File.ReadLines(header).Take(100_000).Select(line => line.Trim().Split(' ', '\t')[0]).Where(name => name is not ("" or ['#', ..])).ToList();
            return names is [var record, ..] && record.Contains('/', StringComparison.Ordinal) ? names.Skip(1).Select(name => Path.Combine(Path.GetDirectoryName(header)!, $"{name}.hea")) : [];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // It fails again, with its cause, when its turn comes.
            return [];
        }
    }

    private static IReadOnlyList<string> Best(string recording, IEnumerable<string> scorings, bool isNameUnique)
    {
        bool IsBeside(string path) => Path.GetDirectoryName(path) == Path.GetDirectoryName(recording);
        int Trust(string path) => Array.FindIndex(ScoringWords, WordsOf(path).Contains) is >= 0 and var place ? place : ScoringWords.Length + (Has(path, ".xml") ? 0 : 1);
        return [.. scorings.Where(path => isNameUnique || IsBeside(path)).GroupBy(path => (!IsBeside(path), Trust(path))).MinBy(group => group.Key) ?? Enumerable.Empty<string>()];
    }

    /// <summary>What is left of a name without the words for a file's role. Sleep-EDF's names also differ in a last letter, the scorer's.</summary>
    private static string Key(string path) => SleepEdfName().Replace(string.Join(' ', WordsOf(path).Where(word => !RoleWords.Contains(word))), "$1");

    private static bool IsNamedAsScoring(string path) => Has(path, ".xml") || (Has(path, [.. Tables, ".edf"]) && WordsOf(path).Any(word => word != "nsrr" && ScoringWords.Contains(word)));

    private static bool Has(string path, params string[] extensions) => extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    private static string[] WordsOf(string path) => Path.GetFileNameWithoutExtension(path).ToLowerInvariant().Split(['-', '_', '.', ' '], StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"^(s[ct]\d{4}[a-z])[a-z0-9]$")]
    private static partial Regex SleepEdfName();
}
