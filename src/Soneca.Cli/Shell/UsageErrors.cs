using System.CommandLine;
using System.CommandLine.Parsing;

namespace Soneca.Cli.Shell;

/// <summary>Says in one sentence what is wrong with a command line, and what was probably meant.</summary>
internal static class UsageErrors
{
    public static string? Describe(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var path = command is SonecaCommand leaf ? $"soneca {leaf.FullName}" : command.Parents.Any() ? $"soneca {command.Name}" : "soneca";
        if (command is not SonecaCommand)
        {
            var names = command.Subcommands.Select(child => child.Name).ToList();
            return parsed.UnmatchedTokens is [var typed, ..] && Spelling.Nearest(typed, names) is { } meant
                ? $"\"{path} {typed}\" is not a command; did you mean \"{path} {meant}\"?"
                : $"{path} needs one of these next: {string.Join(", ", names)}.";
        }

        // The parser takes an unknown flag for a file name when one is still wanted.
        var stray = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(token => token.StartsWith("--", StringComparison.Ordinal) && !File.Exists(token));
        if (stray is not null)
        {
            return Spelling.Nearest(stray, command.Options.Select(option => option.Name)) is { } meant
                ? $"{path} has no flag {stray}; did you mean {meant}?"
                : $"{path} has no flag {stray}; see {path} --help.";
        }

        return parsed.Errors is [var first, ..] ? $"{first.Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal).TrimEnd('.')}; see {path} --help." : null;
    }
}
