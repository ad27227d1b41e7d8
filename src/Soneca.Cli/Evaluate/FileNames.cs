namespace Soneca.Cli.Evaluate;

/// <summary>What files' names say about which belong together.</summary>
internal static class FileNames
{
    /// <summary>A file's name without its last extension, or a folder's whole name.</summary>
    public static string Stem(string path) => Directory.Exists(path) ? Path.GetFileName(Path.TrimEndingDirectorySeparator(path)) : Path.GetFileNameWithoutExtension(path);

    /// <summary>Whether <paramref name="name"/> holds <paramref name="part"/> as whole words, so that "night12" does not hold "night1".</summary>
    public static bool Holds(string name, string part)
    {
        bool IsEdge(int index) => index < 0 || index >= name.Length || !char.IsLetterOrDigit(name[index]);
        return part != "" && Enumerable.Range(0, Math.Max(0, name.Length - part.Length + 1))
            .Any(start => IsEdge(start - 1) && IsEdge(start + part.Length) && name.AsSpan(start).StartsWith(part, StringComparison.OrdinalIgnoreCase));
    }
}
