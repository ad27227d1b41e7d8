namespace Soneca.Cli.Shell;

/// <summary>The outside world of a command, which tests replace.</summary>
internal sealed record Terminal(Stream In, TextWriter Out, TextWriter Error)
{
    public bool ShowsProgress { get; init; }

    public CancellationToken Cancellation { get; init; }
}
