using System.Runtime.InteropServices;
using System.Text;
using Soneca.Cli.Shell;
using Soneca.Formats;

WarmUp.Start();
var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows()) Console.OutputEncoding = utf8;
using var output = new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 16) { NewLine = "\n" };
using var error = new StreamWriter(Console.OpenStandardError(), utf8) { NewLine = "\n", AutoFlush = true };
using PosixSignalRegistration interrupt = TidyOn(PosixSignal.SIGINT), terminate = TidyOn(PosixSignal.SIGTERM);
if (args is ["stream", ..]) BrokenPipe.EndsTheProcess();
return App.Run(args, new Terminal(Console.OpenStandardInput(), output, error) { ShowsProgress = !Console.IsErrorRedirected });

// Later handlers run first, so a command that stops in its own time has cancelled the signal by now.
static PosixSignalRegistration TidyOn(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
{
    if (!context.Cancel) AtomicFile.AbandonAll();
});
