using Soneca.Formats;
using Soneca.Formats.Csv;
using Soneca.Sleep.KComplexes;
using Soneca.Sleep.Staging;

namespace ManualExamples;

public static class OneDetector
{
    public static void Run()
    {
        using var night = RecordingFile.Open("night.edf");
        var eeg = night.Channel("C3-M2");
        var hypnogram = SleepStager.Stage(eeg);
        EventCsv.Write(Console.Out, KComplexDetector.Detect(eeg, hypnogram, new() { Sensitivity = 0.6 }));
    }
}
