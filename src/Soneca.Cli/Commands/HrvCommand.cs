using System.CommandLine;
using Soneca.Analysis;
using Soneca.Analysis.Steps;
using Soneca.Cli.Shell;
using Soneca.Formats;
using Soneca.Heart.Variability;
using Soneca.Recordings;
using Soneca.Reports.Heart;

namespace Soneca.Cli.Commands;

internal sealed class HrvCommand : AnalysisCommand
{
    private static readonly string[] WindowColumns = ["intervals", "mean_hr", "sdnn", "rmssd", "pnn50", "lf", "hf", "lf_hf"];

    private readonly Option<string?> output = Flags.Out("PATH", "Also write a .html report, a .json or a .csv; "
        + "or, into a folder, all three and every interval with what cleaning made of it.");
    private readonly Option<bool> csv = Flags.Switch("--csv", "Print CSV: a row for the whole record, each stage and each window.");
    private readonly Option<bool> noClean = Flags.Switch("--no-clean", "Keep false and ectopic beats as they are.");
    private readonly Option<string?> spectrum = Flags.Choice("--spectrum", "The estimator of the spectrum (default welch).", "welch", "burg", "lomb");
    private readonly Option<int?> order = Flags.Whole("--order", "N", "The order of the Burg model (default 16).", 2, 100);
    private readonly Option<double?> window = Flags.Number("--window", "SECONDS", "Also measure each window of this length.", 10, 86_400);
    private readonly Option<bool> byStage = Flags.Switch("--by-stage",
        "Also measure each sleep stage, scoring them automatically unless --hypnogram or the file gives them.");

    public HrvCommand()
        : base(
            "hrv",
            "Measure heart-rate variability from an ECG, beats or RR intervals.",
            "soneca hrv rr.txt",
            "soneca hrv holter.hea --window 300 --csv",
            "soneca hrv night.edf --hypnogram scoring.xml --spectrum lomb --out hrv") => Take(output, Flags.Json, csv, noClean, spectrum, order, window, byStage);

    protected override AnalysisOptions Configure(Invocation call, AnalysisOptions options)
    {
        if (call.Get(Flags.Json) && call.Get(csv)) throw new UsageException("--json and --csv cannot both be printed; choose one, or get both with --out FOLDER.");
        var variability = new HrvOptions
        {
            Clean = !call.Get(noClean),
            Spectrum = Enum.Parse<SpectrumMethod>(call.Get(spectrum) ?? "welch", ignoreCase: true),
            WindowSeconds = call.Get(window),
        };
        if (call.Get(order) is { } given)
        {
            variability = variability.Spectrum == SpectrumMethod.Burg
                ? variability with { BurgOrder = given }
                : throw new UsageException("--order belongs to --spectrum burg; add that, or leave it out.");
        }

        return options with { AssumedKind = SignalKind.Ecg, Heart = new() { Variability = variability } };
    }

    protected override void Run(Invocation call, AnalysisContext context)
    {
        if (context.Beats is not { Count: > 0 } beats) throw context.Unusable(HeartStep.WhyNoBeats(context));
        var hypnogram = context.Options.Hypnogram ?? context.Recording.Hypnogram;
        if (hypnogram is null && call.Get(byStage))
        {
            hypnogram = context.Hypnogram ?? throw context.Unusable($"its stages cannot be scored ({context.Skipped[^1].Why}); give them with --hypnogram");
            context.Warn("The sleep stages were scored automatically.");
        }

        var result = HeartStep.Variability(context, beats, hypnogram);
        if (result.Intervals.Series.Count == 0)
        {
            throw context.Unusable(result.Intervals.Raw.Count == 0
                ? "it has no two successive beats; give a longer recording"
                : "cleaning leaves no sinus interval; --no-clean measures the intervals as they are");
        }

        if (call.Get(output) is { } path) Save(call, path, result, context);
        if (call.Get(Flags.Json)) WriteJson(call.Out, result, context);
        else if (call.Get(csv)) result.WriteCsv(call.Out);
        else WriteTables(call.Out, result);
        if (call.Get(csv)) Array.ForEach([.. result.Notes()], call.Note);
    }

    private static void Save(Invocation call, string path, HrvResult result, AnalysisContext context)
    {
        (string Name, Action<TextWriter> Write)[] files =
        [
            ("report.html", writer => writer.WriteLine(HrvReport.Render(context.Recording.Name, result, Warnings(context)).ToString())),
            ("hrv.json", writer => WriteJson(writer, result, context)),
            ("hrv.csv", result.WriteCsv),
            ("intervals.csv", result.Intervals.WriteCsv),
        ];
        var single = Array.Find(files, file => Path.GetExtension(file.Name).Equals(Path.GetExtension(path), StringComparison.OrdinalIgnoreCase)).Write;
        if (single is not null) call.Write(path, single);
        else Array.ForEach(files, file => call.Write(Path.Combine(call.OutputPath(path), file.Name), file.Write));
    }

    private static IEnumerable<string> Warnings(AnalysisContext context) => context.Recording.Warnings.Union(context.Warnings);

    private static void WriteJson(TextWriter writer, HrvResult result, AnalysisContext context) => writer.WriteJson(json =>
    {
        result.WriteTo(json);
        json.WriteStrings("warnings", Warnings(context));
    });

    private static void WriteTables(TextWriter writer, HrvResult result)
    {
        writer.WriteTable([["Measure", .. result.Columns.Select(column => column.Title)], .. result.TableRows()]);
        writer.WriteLine();
        if (result.Windows.Count > 0)
        {
            HrvMeasure[] measures = [.. HrvMeasure.All.Where(measure => WindowColumns.Contains(measure.Key))];
            var rows = result.Windows.Select(string[] (part) =>
                [part.Time.Start.AsElapsed(), .. measures.Select(measure => part.Figures[measure.Key].Fixed(measure.Decimals))]);
            writer.WriteTable([["Window", .. measures.Select(measure => measure.Title)], .. rows]);
            writer.WriteLine();
        }

        foreach (var note in result.Notes()) writer.WriteLine(note);
    }
}
