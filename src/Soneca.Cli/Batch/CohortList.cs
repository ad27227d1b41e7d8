using System.Text.Json;
using Soneca.Formats;
using Soneca.Formats.Text;

namespace Soneca.Cli.Batch;

/// <summary>A cohort given as a file: a path on each line, a table with the columns file and hypnogram, or the plan that Slurm's tasks are handed.</summary>
internal static class CohortList
{
    private const string PlanFormat = "soneca-cohort-plan";
    private const int PlanVersion = 1;
    private static readonly string[] FileColumns = ["file", "recording", "path"];

    public static List<CohortNight> Read(string path)
    {
        if (Path.GetExtension(path) == ".json") return ReadPlan(path);
        string Beside(string name) => Path.GetFullPath(name, Path.GetDirectoryName(Path.GetFullPath(path))!);

        using var file = InputFile.Open(path);
        if (TextDecoding.Opening(file).Length == 0) throw file.Fault("is not a folder or a list of recordings; to analyse one recording, use soneca analyze.");
        var lines = TextDecoding.Lines(file).Select(line => line.Trim()).Where(line => line is not ("" or ['#', ..])).ToList();
        var hasHeader = lines.Take(5).Any(line => line.Split(',', ';', '\t').Any(cell => FileColumns.Contains(cell.Trim(' ', '"'), StringComparer.OrdinalIgnoreCase)));
        var rows = hasHeader && file.Table is { } table && table.Column(FileColumns) is >= 0 and var column
            ? table.Rows.Select(row => (File: row[column], Scoring: row[table.Column("hypnogram", "scoring")]))
            : lines.Skip(hasHeader ? 1 : 0).Select(line => (File: line.Trim('"'), Scoring: ""));

        var entries = rows.Where(row => row.File != "").Select(row => (File: Beside(row.File), Scorings: (IReadOnlyList<string>)(row.Scoring == "" ? [] : [Beside(row.Scoring)]))).ToList();
        if (!entries.Any(entry => File.Exists(entry.File) || File.Exists($"{entry.File}.hea"))) throw file.Fault("names no file that exists; give a path on each line, whole or from the list's own folder.");
        if (entries.CountBy(entry => entry.File).FirstOrDefault(entry => entry.Value > 1).Key is { } twice) throw file.Fault($"names {Path.GetFileName(twice)} twice; remove one.");
        return CohortNight.Named(entries);
    }

    /// <summary>JSON holds any file name exactly, which a line of text cannot.</summary>
    public static void WritePlan(string path, IEnumerable<CohortNight> nights) => AtomicFile.WriteText(path, output => output.WriteJson(json =>
    {
        json.WriteString("format", PlanFormat);
        json.WriteNumber("version", PlanVersion);
        json.WriteObjects("nights", nights, night =>
        {
            json.WriteString("name", night.Name);
            json.WriteString("file", night.File);
            json.WriteStrings("scorings", night.Scorings);
        });
    }));

    private static List<CohortNight> ReadPlan(string path)
    {
        try
        {
            var plan = JsonElement.Parse(File.ReadAllBytes(path));
            if (plan.GetProperty("format").GetString() != PlanFormat || plan.GetProperty("version").GetInt32() > PlanVersion) throw new JsonException();
            List<CohortNight> nights = [.. plan.GetProperty("nights").EnumerateArray().Select(night => new CohortNight(
                night.GetProperty("name").GetString()!,
                night.GetProperty("file").GetString()!,
                [.. night.GetProperty("scorings").EnumerateArray().Select(scoring => scoring.GetString()!)]))];
            return nights.All(night => night.Name == Path.GetFileName(night.Name) && night.Name.Trim('.') != "") ? nights : throw new JsonException();
        }
        catch (Exception failure) when (failure is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new InputException($"{path} is not a plan that this Soneca wrote; name a folder, or a text file with a path on each line.", failure);
        }
    }
}
