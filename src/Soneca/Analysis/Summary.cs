using System.Text.Json;
using Soneca.Formats;
using Soneca.Quality;

namespace Soneca.Analysis;

/// <summary>Writes summary.json: the figures, and all that is needed to get them again.</summary>
internal static class Summary
{
    public const string FormatName = "soneca-summary";
    public const int Version = 1;

    public static void Write(TextWriter output, AnalysisResult result, Provenance provenance) => output.WriteJson(json =>
    {
        void Part(string name, Action<Utf8JsonWriter>? members)
        {
            if (members is null) json.WriteNull(name);
            else json.WriteObject(name, () => members(json));
        }

        json.WriteString("format", FormatName);
        json.WriteNumber("format_version", Version);
        json.WriteString("soneca_version", Product.Version);
        json.WriteObject("input", () =>
        {
            json.WriteString("file", result.Recording.Name);
            json.WriteString("sha256", provenance.Sha256);
            json.WriteString("format", result.Recording.Format);
            json.WriteFigure("duration", result.Recording.Duration);
        });
        json.WriteObject("settings", () => WriteSettings(json, result.Options, provenance));
        Part("sleep", result.Sleep is null ? null : result.Sleep.WriteSummary);
        Part("staging", result.Staging is null ? null : result.Staging.WriteSummary);
        Part("sleep_events", result.SleepEvents is null ? null : result.SleepEvents.WriteSummary);
        Part("spikes", result.Spikes is null ? null : result.Spikes.WriteSummary);
        Part("heart", result.Heart is null ? null : result.Heart.WriteSummary);
        json.WriteObjects("quality", result.Quality, quality => WriteQuality(json, quality));
        json.WriteStrings("warnings", result.Warnings);
        json.WriteObjects("skipped", result.Skipped, skip =>
        {
            json.WriteString("what", skip.What);
            json.WriteString("why", skip.Why);
        });
    });

    public static void WriteSettings(Utf8JsonWriter json, AnalysisOptions options, Provenance provenance)
    {
        json.WriteStrings("channels", options.Channels);
        json.WriteFigure("rate", provenance.Reading.Rate ?? double.NaN);
        json.WriteString("unit", provenance.Reading.Unit);
        json.WriteString("hypnogram", provenance.Scoring?.Name);
        json.WriteString("hypnogram_sha256", provenance.Scoring is null ? null : Provenance.Hash(provenance.Scoring));
        json.WriteFigure("epoch", provenance.Reading.EpochSeconds ?? double.NaN);
        json.WriteString("stages", provenance.Reading.Stages);
        json.WriteString("stage_column", provenance.Reading.StageColumn);
        json.WriteString("review", options.Corrections?.Description);
        json.WriteFigure("lights_off", options.LightsOff ?? double.NaN);
        json.WriteFigure("lights_on", options.LightsOn ?? double.NaN);
        json.WriteBoolean("invert", options.Invert);
        json.WriteNumber("seed", options.Seed);
        json.WriteObject("staging", () => options.Staging.WriteTo(json));
        json.WriteObject("sleep_events", () => options.SleepEvents.WriteTo(json));
        json.WriteObject("spikes", () => options.Spikes.WriteTo(json));
        json.WriteObject("heart", () => options.Heart.WriteTo(json));
    }

    private static void WriteQuality(Utf8JsonWriter json, ChannelQuality quality)
    {
        json.WriteString("channel", quality.Label);
        json.WriteFigure("clean_percent", 100 * quality.CleanShare, 2);
        json.WriteFigure("typical_amplitude", quality.TypicalAmplitude, 4);
        json.WriteFigure("mains_hz", quality.MainsFrequency ?? double.NaN);
        foreach (var fault in Enum.GetValues<SignalFault>()) json.WriteFigure($"{fault.Name()}_seconds", quality.Where(fault).Duration, 2);
        json.WriteStartArray("masked");
        foreach (var stretch in quality.Bad.Intervals) json.WriteRawValue($"[{stretch.Start.Text()}, {stretch.End.Text()}]");
        json.WriteEndArray();
    }
}
