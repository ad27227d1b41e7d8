using Soneca.Formats;
using Soneca.Heart.Beats;
using Soneca.Heart.Variability;

namespace ManualExamples;

public static class HeartRateVariability
{
    public static void Run()
    {
        using var night = RecordingFile.Open("night.edf");
        var beats = night.Beats ?? BeatDetector.DetectSeries(night.Channel("ECG"));
        var hrv = Hrv.Measure(beats, options: new() { WindowSeconds = 300 });
        Console.WriteLine($"RMSSD {hrv.Whole["rmssd"]:F1} ms, in {hrv.Windows.Count} windows");
    }
}
