using System.CommandLine;
using Soneca.Formats;

namespace Soneca.Cli.Shell;

/// <summary>One run of a command: its flags, its streams, and the files that it must not write over.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal) : IDisposable
{
    private readonly HashSet<string> inputs = new(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> warned = [];
    private readonly ProgressBar? bar = terminal.ShowsProgress && !parsed.GetValue(Flags.Quiet) ? new(terminal.Error) : null;

    public Terminal Terminal => terminal;

    /// <summary>Standard output, for results.</summary>
    public TextWriter Out
    {
        get
        {
            bar?.Clear();
            return terminal.Out;
        }
    }

    public int Seed => Get(Flags.Seed) ?? 0;

    public Work Work => new() { Progress = bar, Cancellation = terminal.Cancellation, Threads = Get(Flags.Threads) ?? Environment.ProcessorCount };

    /// <summary>A flag's value; null or false when it was not given, or when this command does not take it.</summary>
    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    /// <summary>Those of these flags that were given, as they were given, for handing on to another process.</summary>
    public IEnumerable<string> Given(IEnumerable<Option> options) => options.SelectMany(option => parsed.GetResult(option) is { Implicit: false } result
        ? result.Tokens.SelectMany(token => new[] { option.Name, token.Value }).DefaultIfEmpty(option.Name)
        : []);

    /// <summary>Says something on standard error, unless asked to be quiet.</summary>
    public void Note(string text)
    {
        if (Get(Flags.Quiet)) return;
        lock (warned)
        {
            bar?.Clear();
            terminal.Error.WriteLine(text.Printable());
        }
    }

    /// <summary>Reports the failure of one item among many, even when asked to be quiet.</summary>
    public void Fail(string sentence)
    {
        bar?.Clear();
        terminal.Error.WriteLine($"failed: {sentence.Printable()}");
    }

    /// <summary>Prints each warning that has not been printed yet.</summary>
    public void Warn(params IEnumerable<string> warnings)
    {
        lock (warned)
        {
            foreach (var warning in warnings.Where(warned.Add)) Note($"warning: {warning}");
        }
    }

    /// <summary>Records files that were read, so that <see cref="OutputPath"/> refuses them.</summary>
    public void Protect(params IEnumerable<string> paths)
    {
        lock (inputs) inputs.UnionWith(paths.Select(RealPath));
    }

    /// <summary>Returns the path, having made sure that it is none of this run's inputs.</summary>
    public string OutputPath(string path) =>
        inputs.Contains(RealPath(path)) ? throw new InputException($"{path} is an input of this command, and Soneca never changes an input; choose another place with --out.") : path;

    /// <summary>Writes text to a file where one is named, and else to standard output.</summary>
    public void Write(string? path, Action<TextWriter> write)
    {
        if (path is null || OutputPlace.IsStandardOutput(path))
        {
            write(Out);
            return;
        }

        // Such a name is more likely a recording that would be lost than a wish for text under it.
        if (Path.GetExtension(OutputPath(path)).ToUpperInvariant() is ".EDF" or ".BDF" or ".XLSX" or ".XLS")
        {
            throw new UsageException($"This command writes text, which {path} would not hold; give --out a name such as results.csv.");
        }

        AtomicFile.WriteText(path, write);
    }

    public void Dispose() => bar?.Clear();

    /// <summary>The path with every link followed, so that two names of one file compare equal.</summary>
    private static string RealPath(string path)
    {
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder) return full;
        var entry = new FileInfo(Path.Combine(RealPath(folder), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
