using System.Text;
using Soneca.Formats.Scorings;
using Soneca.Recordings;

namespace Soneca.Formats.Edf;

/// <summary>Writes EDF+ and BDF+.</summary>
public static class EdfWriter
{
    // The specification's advice for the size of a record.
    private const int AnnotationRecordBytes = 61_440;
    private const int BlockSamples = 1 << 20;

    /// <summary>
    /// Writes a recording's signals, if it has any, with its annotations and its hypnogram. Records that lie wholly in a gap are left out (EDF+D);
    /// other missing samples are filled and annotated, and read back as missing. The header names no patient.
    /// </summary>
    public static void Write(Stream output, Recording recording, Work? work =
        null) => Write(output, recording with { Identity = ("", "") }, isBdf: false, work ?? Work.Default);

    /// <summary>Writes a file of annotations alone, to lay over the recording that began at <paramref name="start"/>.</summary>
    public static void WriteAnnotations(Stream output, IEnumerable<Event> events, Hypnogram? hypnogram = null, DateTime? start = null) =>
        Write(output, new Recording { Path = "", Duration = 0, Start = start, Annotations = [.. events], Hypnogram = hypnogram });

    /// <summary>Writes the recording's identity too, if it has one.</summary>
    internal static void Write(Stream output, Recording recording, bool isBdf, Work work)
    {
        var (signals, sampleBytes) = (recording.Signals, isBdf ? 3 : 2);
        var scales = work.Map("Measuring", signals, signal => EdfScale.For(signal, sampleBytes, work));
        var seconds = signals.Count > 0 ? EdfRecordLength.For(signals) : 0;
        var samples = signals.Select(signal => (int)Math.Round(signal.Rate * seconds)).ToArray();
        var (records, filler) = signals.Count > 0 ? Recorded(signals, samples, scales) : ([], []);

        var origin = (recording.Start?.Ticks ?? 0) % TimeSpan.TicksPerSecond / (decimal)TimeSpan.TicksPerSecond;
        var labels = EdfHeaderText.Labels(signals);
        var entries = Entries(recording, filler, labels, origin);
        var (total, longest) = (entries.Sum(entry => (long)entry.Length), entries.Select(entry => entry.Length).DefaultIfEmpty().Max());
        if (signals.Count == 0) records = [.. Enumerable.Repeat(0L, (int)(total / AnnotationRecordBytes) + 1)];

        // Entries fill the records in order; room for one more than the average means that all fit.
        byte[] Stamp(long record) => Encoding.ASCII.GetBytes($"{Signed(origin + (record * (decimal)seconds))}\u0014\u0014\0");
        var room = Stamp(records[^1]).Length + 8 + (int)(total / records.Count) + (records.Count > 1 ? longest : 0);
        var annotations = new byte[((room / sampleBytes) + 1) * sampleBytes];
        var hasGaps = signals.Count > 0 && records[^1] != records.Count - 1;
        output.Write(EdfHeaderText.Build(recording, new(isBdf, hasGaps, records.Count, seconds, annotations.Length / sampleBytes), labels, scales, samples));

        var perBlock = Math.Clamp(BlockSamples / Math.Max(1, samples.Sum()), 1, records.Count);
        var blocks = samples.Select(count => new float[count * perBlock]).ToArray();
        var stored = new byte[samples.DefaultIfEmpty().Max() * sampleBytes];
        var (loaded, next) = (long.MinValue, 0);
        foreach (var record in records)
        {
            if (record >= loaded + perBlock)
            {
                work.Report("Writing", (double)record / (records[^1] + 1));
                for (var i = 0; i < signals.Count; i++) signals[i].Read(record * samples[i], blocks[i]);
                loaded = record;
            }

            for (var i = 0; i < signals.Count; i++)
            {
                scales[i].Encode(blocks[i].AsSpan((int)(record - loaded) * samples[i], samples[i]), sampleBytes, stored);
                output.Write(stored, 0, samples[i] * sampleBytes);
            }

            Array.Clear(annotations);
            var stamp = Stamp(record);
            stamp.CopyTo(annotations, 0);
            for (var at = stamp.Length; next < entries.Count && at + entries[next].Length <= annotations.Length; at += entries[next++].Length)
            {
                entries[next].CopyTo(annotations, at);
            }

            output.Write(annotations);
        }
    }

    /// <summary>The records to write, and an annotation for each stretch in them that holds no real samples.</summary>
    private static (List<long> Records, List<Event> Filler) Recorded(IReadOnlyList<Signal> signals, int[] samples, EdfScale[] scales)
    {
        var seconds = samples[0] / signals[0].Rate;
        var count = Math.Max(1, signals.Select((signal, i) => (signal.Length + samples[i] - 1) / samples[i]).Max());
        var (records, end) = (new List<long>(), count * seconds);
        for (long record = 0; record < count; record++)
        {
            var (from, to) = (record * seconds, (record + 1) * seconds);
            if (record == 0 || record == count - 1 || signals.Any(signal => signal.Gaps.Covered(from, to) < seconds - 1e-7)) records.Add(record);
        }

        var skipped = new Mask(records.Zip(records.Skip(1), (one, next) => new Interval((one + 1) * seconds, next * seconds)));
        var missing = signals.Select((signal, i) => scales[i].Missing.Union(new([new(signal.Duration, end)])).Invert(0, end).Union(skipped).Invert(0, end).Intervals
            .Where(gap => gap.Duration * signal.Rate > 0.5)
            .Select(gap => new Event(Math.Round(gap.Start, 7), Math.Round(gap.Duration, 7), EdfAnnotations.Filler)).ToList()).ToList();
        var shared = missing.Skip(1).Aggregate(missing[0].AsEnumerable(), Enumerable.Intersect).ToList();
        return (records, [.. shared, .. missing.SelectMany((own, i) => own.Except(shared).Select(gap => gap with { Channel = signals[i].Label }))]);
    }

    private static List<byte[]> Entries(Recording recording, List<Event> filler, string[] labels, decimal origin)
    {
        // Stages that are among the annotations keep their own wording and lengths.
        var stages = recording.Hypnogram is { } hypnogram && StageAnnotations.Split(recording.Annotations).Stages.Count == 0 ? StageAnnotations.From(hypnogram) : [];
        var events = recording.Annotations.Where(annotation => recording.Signals.Count == 0 || annotation.Type != EdfAnnotations.Filler);
        var written = recording.Signals.Select(signal => signal.Label).Zip(labels).DistinctBy(pair => pair.First).ToDictionary();
        return [.. stages.Concat(events).Concat(filler).OrderBy(annotation => annotation.Onset).Select(annotation =>
        {
            // Other programs take a channel for part of the text unless the file has that channel.
            var channel = written.TryGetValue(annotation.Channel, out var label) ? EdfAnnotations.ChannelMark + label : "";
            var text = string.Concat((annotation.Type.Length > 0 ? annotation.Type : "event").Select(letter => letter < ' ' ? ' ' : letter));
            var duration = annotation.Duration > 0 ? $"\u0015{annotation.Duration.Text(7)}" : "";
            return Encoding.UTF8.GetBytes($"{Signed(origin + (decimal)annotation.Onset)}{duration}\u0014{text}{channel}\u0014\0");
        })];
    }

    private static string Signed(decimal seconds) => seconds.ToString("+0.#######;-0.#######;+0", System.Globalization.CultureInfo.InvariantCulture);
}
