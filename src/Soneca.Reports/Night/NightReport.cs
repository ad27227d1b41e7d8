using System.Text.Json;
using Soneca.Analysis;
using Soneca.Analysis.Summaries;
using Soneca.Formats;

namespace Soneca.Reports.Night;

/// <summary>The report of one recording: key figures, warnings, the whole night on one time axis, each domain, and the methods.</summary>
internal static class NightReport
{
    private const int MostWarningsOnTop = 5;

    /// <summary>Many electrodes for less than this make a clinical EEG, whose reader looks for spikes first.</summary>
    private const double ShortestNightSeconds = 4 * 3600;

    public static IEnumerable<KeyFigure> KeyFigures(AnalysisResult result) => Parts(result).SelectMany(part => part.KeyFigures(result));

    /// <summary>What was not done, in a sentence for each reason.</summary>
    public static IEnumerable<string> Skipped(AnalysisResult result) =>
        result.Skipped.GroupBy(skip => skip.Why, skip => skip.What).Select(steps => $"{string.Join("; ", steps)}: {steps.Key}.");

    public static bool IsRoutineEeg(AnalysisResult result) => result is { Spikes.IsClinicalEeg: true, Recording.Duration: < ShortestNightSeconds };

    public static Html Render(AnalysisResult result, Provenance provenance, Work work)
    {
        var recording = result.Recording;
        var drawn = work.Map("Drawing the report", Parts(result), part => (Rows: part.TimelineRows(result).ToList(), Sections: part.Sections(result)));
        var channels = result.Quality.Select(quality => quality.Label).ToList();
        string[] facts =
        [
            recording.Duration.AsDuration(),
            recording.Format,
            channels.Count > 8 ? $"{channels.Count} channels analysed" : string.Join(", ", channels),
            result.Options.Corrections?.Description ?? "",
        ];
        var later = result.Warnings.Skip(MostWarningsOnTop).ToList();
        return Page.Render(
            recording.Name,
            string.Join(" · ", facts.Where(fact => fact != "")),
            Layout.KeyFigures(KeyFigures(result)),
            Layout.Warnings(result.Warnings.Take(MostWarningsOnTop).Concat(later.Count > 0 ? [$"{later.Count} more are listed under “Further warnings”."] : [])),
            Layout.Section("The whole recording", Timeline.Stack(result, [.. drawn.SelectMany(part => part.Rows)])),
            Html.Join(drawn.Select(part => part.Sections)),
            Layout.Section("Further warnings", Layout.Warnings(later)),
            Layout.Section("Not analysed", Layout.Bullets(Skipped(result))),
            Layout.Section("Methods", Parts(result).SelectMany(part => part.Methods(result)).Select(method => Html.Of($"<p><b>{method.Topic}.</b> {method.Text}</p>"))),
            Layout.Section("Settings", Settings(result, provenance)));
    }

    private static INightPart[] Parts(AnalysisResult result) => IsRoutineEeg(result)
        ? [new SpikesPart(), new SleepPart(), new SleepEventsPart(), new HeartPart(), new QualityPart()]
        : [new SleepPart(), new SleepEventsPart(), new HeartPart(), new SpikesPart(), new QualityPart()];

    /// <summary>Read back from what summary.json holds, so that the two cannot differ.</summary>
    private static Html Settings(AnalysisResult result, Provenance provenance)
    {
        using var text = new StringWriter();
        text.WriteJson(json => SettingsSummary.Write(json, result.Options, provenance));
        var settings = JsonElement.Parse(text.ToString()).EnumerateObject().ToLookup(setting => setting.Value.ValueKind == JsonValueKind.Object);
        IReadOnlyList<string>[] rows =
        [
            ["SHA‑256", provenance.Sha256 ?? ""],
            ["general", List(settings[false])],
            .. settings[true].Select(group => new[] { Words(group.Name), List(group.Value.EnumerateObject()) }),
        ];
        return Tables.Table(["", ""], rows.Where(row => row[1] != ""));
    }

    private static string List(IEnumerable<JsonProperty> settings) =>
        string.Join(", ", settings.Select(setting => (setting.Name, Value: Describe(setting.Value))).Where(setting => setting.Value != "").Select(setting => $"{Words(setting.Name)}: {setting.Value}"));

    private static string Describe(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => List(value.EnumerateObject()) is { Length: > 0 } inner ? $"({inner})" : "",
        JsonValueKind.Array => string.Join(" ", value.EnumerateArray().Select(Describe)),
        JsonValueKind.True => "yes",
        JsonValueKind.False => "no",
        _ => value.ToString(),
    };

    private static string Words(string name) => name.Replace('_', ' ');
}
