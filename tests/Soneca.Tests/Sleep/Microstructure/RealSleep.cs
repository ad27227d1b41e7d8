using Soneca.Formats;
using Soneca.Recordings;

namespace Soneca.Tests.Sleep.Microstructure;

internal static class RealSleep
{
    public static string Night => ReferenceData.Path("nights/ucddb018.edf");

    public static Hypnogram NightScoring => ScoringFile.ReadHypnogram(ReferenceData.Path("nights/ucddb018.hypnogram.csv"));

    public static string Excerpt(int number) => ReferenceData.Path($"spindles/excerpt{number}.txt");

    public static double RateOf(int excerpt) => excerpt switch { 1 => 100, 3 => 50, _ => 200 };

    public static Signal Load(string path, double? rate = null)
    {
        using var recording = RecordingFile.Open(path, new() { Rate = rate });
        return recording.Signals[0].Load();
    }

    /// <summary>Runs "soneca detect" and reads back what it prints.</summary>
    public static IReadOnlyList<Event> Detect(params string[] args)
    {
        using var scratch = new Scratch();
        return ScoringFile.ReadEvents(scratch.Write("found.csv", CommandLine.Succeed(["detect", .. args]).Out));
    }

    public static void Print(string line) => TestContext.Current.TestOutputHelper!.WriteLine(line);
}
