using System.Text.Json;
using Soneca.Formats;
using Soneca.Recordings;
using Soneca.Sleep.Microstructure;
using Soneca.Sleep.SlowWaves;

namespace Soneca.Analysis;

/// <summary>The "sleep_events" part of summary.json.</summary>
internal static class SleepEventsSummary
{
    private static readonly Dictionary<string, (string Key, string[] Means)> Types = new()
    {
        [EventTypes.KComplex] = ("k_complexes", [Columns.Amplitude, Columns.Slope]),
        [EventTypes.Spindle] = ("spindles", [Columns.Frequency, Columns.SigmaAmplitude]),
        [EventTypes.SlowWave] = ("slow_waves", [Columns.Amplitude, Columns.TroughAmplitude, Columns.Slope, Columns.Frequency]),
    };

    public static void Write(Utf8JsonWriter json, SleepEventsResult result)
    {
        WriteTypes(json, result.Linked);
        json.WriteString("coupling_convention", CouplingSummary.Convention);
        json.WriteObjects("channels", result.Channels, channel =>
        {
            json.WriteString("channel", channel.Label);
            if (channel.SpindleBackground is { } background) json.WriteFigure("sigma_peak_hz", background.SigmaPeak ?? double.NaN, 2);
            WriteTypes(json, channel);
        });
        if (result.BandPower.Count > 0) WriteBandPower(json, result);
    }

    private static void WriteTypes(Utf8JsonWriter json, ChannelEvents channel)
    {
        foreach (var (type, tallies) in channel.Tallies)
        {
            json.WriteObject(Types[type].Key, () =>
            {
                json.WriteNumber("count", channel.Events[type].Count);
                json.WriteObject("by_stage", () => tallies.ForEach(tally => json.WriteObject(tally.Stage, () => WriteTally(json, type, tally))));
            });
        }
    }

    private static void WriteTally(Utf8JsonWriter json, string type, EventTally tally)
    {
        json.WriteNumber("count", tally.Events.Count);
        json.WriteFigure("clean_minutes", tally.Minutes, 3);
        json.WriteFigure("per_minute", tally.PerMinute, 4);
        json.WriteFigure("mean_duration", tally.MeanDuration, 3);
        foreach (var measure in Types[type].Means) json.WriteFigure($"mean_{measure}", tally.Mean(measure), 3);
        if (type != EventTypes.Spindle) return;

        // A trained model's spindles have no frequency, and so no speed.
        var hasSpeeds = tally.Events.Count == 0 || double.IsFinite(tally.Mean(Columns.Frequency));
        foreach (var speed in (string[])["slow", "fast"]) json.WriteFigure($"{speed}_per_minute", hasSpeeds ? tally.Tagged(Columns.Speed, speed).PerMinute : double.NaN, 4);
        var coupling = CouplingSummary.Of(tally.Events);
        json.WriteNumber("coupled", coupling.Coupled);
        json.WriteFigure("coupling_phase", coupling.Phase, 1);
        json.WriteFigure("coupling_strength", coupling.Strength, 4);
        json.WriteFigure("coupling_rayleigh_p", coupling.RayleighP);
    }

    private static void WriteBandPower(Utf8JsonWriter json, SleepEventsResult result)
    {
        void Bands(string name, IReadOnlyList<double> values) => json.WriteObject(name, () =>
        {
            foreach (var (band, value) in BandPower.Bands.Zip(values)) json.WriteFigure(band.Name, value, 5);
        });

        json.WriteObject("bands_hz", () =>
        {
            foreach (var (name, low, high) in BandPower.Bands) json.WriteString(name, $"{low.Text()}-{high.Text()}");
        });
        json.WriteObjects("band_power", result.BandPower, channel =>
        {
            json.WriteString("channel", channel.Channel);
            json.WriteObject("by_stage", () =>
            {
                foreach (var power in channel.Stages)
                {
                    json.WriteObject(power.Stage, () =>
                    {
                        Bands("absolute_uv2", power.Absolute);
                        Bands("relative", power.Relative);
                    });
                }
            });
        });
    }
}
