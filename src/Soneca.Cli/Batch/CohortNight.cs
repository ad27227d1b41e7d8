namespace Soneca.Cli.Batch;

/// <summary>One recording of a cohort.</summary>
/// <param name="Name">Its name in the tables, and that of its folder of results.</param>
/// <param name="File">The recording's full path.</param>
/// <param name="Scorings">The files that may hold its hypnogram; more than one is a fault of this night alone.</param>
internal sealed record CohortNight(string Name, string File, IReadOnlyList<string> Scorings)
{
    public string FolderIn(string cohortFolder) => Path.Combine(cohortFolder, "nights", Name);

    /// <summary>Names each by its file, and adds as many of its folders as it takes to tell like names apart.</summary>
    public static List<CohortNight> Named(IReadOnlyList<(string File, IReadOnlyList<string> Scorings)> files)
    {
        static string Name(string path, int depth) => string.Join('_', (depth > 1 ? path : Path.ChangeExtension(path, null)).Split(Path.DirectorySeparatorChar).TakeLast(Math.Max(1, depth)));

        var names = files.Select(entry => Name(entry.File, 0)).ToArray();
        for (var depth = 1; depth < 64; depth++)
        {
            var alike = names.Index().GroupBy(name => name.Item, StringComparer.OrdinalIgnoreCase).Where(group => group.Count() > 1 || group.Key.Trim('.') == "").SelectMany(group => group).ToList();
            foreach (var (index, _) in alike) names[index] = depth < 63 ? Name(files[index].File, depth + 1) : $"{Path.GetFileName(files[index].File)}_{index + 1}";
            if (alike.Count == 0) break;
        }

        return [.. files.Select((entry, index) => new CohortNight(names[index], entry.File, entry.Scorings))];
    }
}
