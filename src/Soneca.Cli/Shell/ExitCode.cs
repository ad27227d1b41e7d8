namespace Soneca.Cli.Shell;

internal enum ExitCode
{
    Done = 0,
    BadInput = 1,
    WrongUsage = 2,
    BatchHadFailures = 3,
    Interrupted = 130,
}
