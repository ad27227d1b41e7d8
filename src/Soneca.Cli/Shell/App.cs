using System.CommandLine;
using System.CommandLine.Help;

namespace Soneca.Cli.Shell;

/// <summary>Runs a command line, and turns every expected failure into one sentence and an exit code.</summary>
internal static class App
{
    // Building the tree registers the shared flags with their commands, which is not safe on two threads.
    private static readonly Lock Parsing = new();

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            var code = Dispatch(args, terminal);
            terminal.Out.Flush();
            return (int)code;
        }
        catch (OperationCanceledException)
        {
            return (int)ExitCode.Interrupted;
        }
        catch (Exception failure) when (failure is UsageException or InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"error: {failure.Message.Printable()}");
            return (int)(failure is UsageException ? ExitCode.WrongUsage : ExitCode.BadInput);
        }
    }

    public static ParseResult Parse(string[] args)
    {
        // Without response files, a file name may start with @.
        lock (Parsing) return CommandTree.Build(args is [var first, ..] ? first : "").Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
    }

    private static ExitCode Dispatch(string[] args, Terminal terminal)
    {
        var parsed = Parse(args.Length == 0 ? ["--help"] : args);
        if (parsed.Action is HelpAction)
        {
            ExampleHelpOption.Print(parsed, terminal.Out);
            return ExitCode.Done;
        }

        if (args is ["--version"])
        {
            terminal.Out.WriteLine(Product.Version);
            return ExitCode.Done;
        }

        if (UsageErrors.Describe(parsed) is { } mistake) throw new UsageException(mistake);
        using var call = new Invocation(parsed, terminal);
        return ((SonecaCommand)parsed.CommandResult.Command).Run(call);
    }
}
