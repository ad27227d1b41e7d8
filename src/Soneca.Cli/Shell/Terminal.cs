namespace Soneca.Cli.Shell;

/// <summary>The outside world of a command, which tests replace.</summary>
internal sealed record Terminal(Stream In, TextWriter Out, TextWriter Error)
{
    public bool ShowsProgress { get; init; }

    public bool ShowsTraces { get; init; } = Environment.GetEnvironmentVariable(App.TraceVariable) == "1";

    public CancellationToken Cancellation { get; init; }
}
