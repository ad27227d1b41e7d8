using System.CommandLine;

namespace Soneca.Cli.Shell;

/// <summary>Refuses an --out that cannot work before any time is spent on the results.</summary>
internal static class OutputPlace
{
    public static bool IsStandardOutput(string path) => path is "-" or "/dev/stdout";

    public static void Check(ParseResult parsed)
    {
        if (parsed.CommandResult.Command.Options.FirstOrDefault(option => option.Name == "--out") is not Option<string?> flag) return;
        if (parsed.GetValue(flag) is not { } path) return;

        var (wantsFolder, wantsFile) = (flag.HelpName == "DIR", flag.HelpName is "FILE" or "MODEL");
        if (string.IsNullOrWhiteSpace(path)) throw new UsageException("--out is empty; give it a name.");
        if (IsStandardOutput(path) && (flag.Required || !wantsFile)) throw new UsageException("These results cannot go to standard output; give --out a name.");
        if (wantsFolder && File.Exists(path)) throw new InputException($"{path} is a file, and the results need a folder; choose another name with --out.");
        if (wantsFile && (Directory.Exists(path) || Path.EndsInDirectorySeparator(path)))
        {
            throw new InputException($"{path} is a folder, and this command writes one file; name that file with --out.");
        }
    }
}
