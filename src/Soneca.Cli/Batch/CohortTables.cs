using System.Text.Json;
using Soneca.Formats;
using Soneca.Formats.Csv;
using Soneca.Formats.Text;
using Soneca.Reports;
using Soneca.Reports.Cohorts;
using Soneca.Reports.Night;

namespace Soneca.Cli.Batch;

/// <summary>Gathers the nights' own files into the cohort's tables and report. It reads nothing else, so how the nights were run cannot show.</summary>
internal static class CohortTables
{
    public const string Report = "report.html";
    private const string Unfinished = "It was not finished with these files and settings; run the same command again.";

    public static IReadOnlyList<string> Files { get; } = [Report, "nights.csv", "nights.parquet", "events.csv", "events.parquet", "failures.csv"];

    /// <summary>Takes away the tables of an earlier run, which must not pass for those of a run that is then killed.</summary>
    public static void Remove(string folder)
    {
        if (!Directory.Exists(folder)) return;
        foreach (var path in Files.Select(name => Path.Combine(folder, name)).Concat(Directory.GetFiles(folder, ".soneca-*.tmp"))) File.Delete(path);
    }

    /// <summary>The nights without a result, each with the cause.</summary>
    public static List<(string Night, string Cause)> Failures(CohortRun run, IEnumerable<CohortNight> nights) =>
        [.. nights.Select(night => (night.Name, Status: run.StatusOf(night))).Where(night => night.Status is not { Failure: null }).Select(night => (night.Name, night.Status?.Failure ?? Unfinished))];

    public static void Write(CohortRun run, IReadOnlyList<CohortNight> nights, IReadOnlyList<(string Night, string Cause)> failures, Work work)
    {
        var failed = failures.Select(failure => failure.Night).ToHashSet();
        var done = nights.Where(night => !failed.Contains(night.Name)).ToList();
        var rows = work.Map("Gathering the nights", done, night => NightRow.From(night.Name, JsonElement.Parse(File.ReadAllBytes(Path.Combine(night.FolderIn(run.Folder), ResultFolder.SummaryFile)))));

        WriteEvents(run, done, work);
        var columns = NightRow.Columns(rows);
        TablePair.Write(Path.Combine(run.Folder, "nights"), columns, [[.. rows.Select(row => columns.Select(column => row.Text(column.Name)).ToArray())]]);
        AtomicFile.WriteText(Path.Combine(run.Folder, "failures.csv"), output =>
        {
            var csv = new CsvWriter(output);
            foreach (var (night, cause) in failures.Prepend(("night", "cause"))) csv.Row(night, cause);
        });
        CohortReport.Render(rows, failures).Save(Path.Combine(run.Folder, Report));
    }

    private static void WriteEvents(CohortRun run, List<CohortNight> done, Work work)
    {
        string EventsOf(CohortNight night) => Path.Combine(night.FolderIn(run.Folder), ResultFolder.EventsFile);
        List<string> names = [.. "night,onset,duration,type,channel,score".Split(',').Union(done.SelectMany(night => File.ReadLines(EventsOf(night)).First().Split(',')))];
        var text = done.SelectMany(night => run.StatusOf(night)?.TextColumns ?? []).Concat(["night", "type", "channel"]).ToHashSet();

        IReadOnlyList<string[]> Rows(CohortNight night, int index)
        {
            work.Report("Gathering the events", (double)index / done.Count);
            var places = Array.ConvertAll(File.ReadLines(EventsOf(night)).First().Split(','), name => names.IndexOf(name));
            var cells = new List<Range>();
            return [.. File.ReadLines(EventsOf(night)).Skip(1).Select(line =>
            {
                var row = new string[names.Count];
                Array.Fill(row, "");
                row[0] = night.Name;
                Cells.Find(line, ',', cells);
                for (var i = 0; i < cells.Count; i++) row[places[i]] = CsvWriter.Unguard(Cells.Text(line.AsSpan(cells[i])));
                return row;
            })];
        }

        TablePair.Write(Path.Combine(run.Folder, "events"), [.. names.Select(name => (name, !text.Contains(name)))], done.Select(Rows));
    }
}
