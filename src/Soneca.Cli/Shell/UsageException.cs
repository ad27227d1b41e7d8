namespace Soneca.Cli.Shell;

/// <summary>The command line asks for something that makes no sense, whatever the input holds.</summary>
internal sealed class UsageException(string message) : Exception(message);
