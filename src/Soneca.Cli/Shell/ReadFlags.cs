using System.CommandLine;
using Soneca.Formats;

namespace Soneca.Cli.Shell;

/// <summary>The flags of every command that opens a file.</summary>
internal static class ReadFlags
{
    private static readonly Option<double?> Rate = Flags.Number("--rate", "HZ", "The sampling rate, for a file that states none or states it wrongly.", 0.001, 1_000_000);
    private static readonly Option<string?> Unit = Flags.Text("--unit", "U", "The unit that the values are really in: uV, mV or V; ms or s for RR intervals.");
    private static readonly Option<double?> Epoch = Flags.Number("--epoch", "SECONDS", "The epoch length of a scoring without times (default 30).", 0.1, 3600);

    public static Option[] All => [Rate, Unit, Epoch];

    public static ReadOptions Options(Invocation call) => new() { Rate = call.Get(Rate), Unit = call.Get(Unit), EpochSeconds = call.Get(Epoch) };
}
