using System.Runtime.InteropServices;

namespace Soneca.Cli.Shell;

/// <summary>.NET hides that the reader of a pipe has gone, so a command with endless input would never end.</summary>
internal static class BrokenPipe
{
    private const int SigPipe = 13;
    private const nint DefaultAction = 0;

    /// <summary>From now on, writing to a closed pipe ends the process, as it ends other Unix filters.</summary>
    public static void EndsTheProcess()
    {
        if (!OperatingSystem.IsWindows()) _ = Signal(SigPipe, DefaultAction);
    }

    [DllImport("libc", EntryPoint = "signal")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern nint Signal(int number, nint action);
}
