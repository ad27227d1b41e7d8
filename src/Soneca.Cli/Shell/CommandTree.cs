using System.CommandLine;

namespace Soneca.Cli.Shell;

/// <summary>Arranges every <see cref="SonecaCommand"/> under its group.</summary>
internal static class CommandTree
{
    private static readonly string[] Order = ["demo", "analyze", "info", "stage", "detect", "hrv", "evaluate", "train", "classify", "study", "convert", "view", "batch", "stream"];

    private static readonly Dictionary<string, string> Groups = new()
    {
        ["detect"] = "Find events, and print them as CSV.",
        ["train"] = "Fit a model to your own labels.",
        ["study"] = "Compare a method's settings on your own labels.",
    };

    public static Command Build()
    {
        var root = new Command("soneca", "Scores sleep studies, clinical EEG and ECG.") { new ExampleHelpOption(), new VersionOption() };
        var commands = typeof(CommandTree).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(SonecaCommand)) && !type.IsAbstract)
            .Select(type => (SonecaCommand)Activator.CreateInstance(type)!)
            .OrderBy(command => Array.IndexOf(Order, command.FullName.Split(' ')[0]))
            .ThenBy(command => command.FullName, StringComparer.Ordinal);
        foreach (var command in commands)
        {
            command.Add(Flags.Quiet);
            command.Add(Flags.Threads);
            command.Add(Flags.Seed);
            (command.FullName.Split(' ') is [var group, _] ? Group(root, group) : root).Add(command);
        }

        return root;
    }

    private static Command Group(Command root, string name)
    {
        if (root.Subcommands.FirstOrDefault(command => command.Name == name) is { } existing) return existing;
        var group = new Command(name, Groups[name]);
        root.Add(group);
        return group;
    }
}
