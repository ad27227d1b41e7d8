using Soneca.Analysis;
using Soneca.Analysis.Reviews;
using Soneca.Analysis.Summaries;
using Soneca.Formats;
using Soneca.Formats.Review;
using Soneca.Reports.Night;

namespace Soneca.Cli.Batch;

/// <summary>Analyses the nights of a cohort that are not yet done, several at a time. No night's failure reaches another.</summary>
internal sealed class CohortRun(string folder, AnalysisOptions options, ReadOptions reading, bool takesReviews)
{
    private readonly string settings = Describe(options, reading);

    public string Folder => folder;

    /// <summary>Null for a night that has not been finished with these files and settings.</summary>
    public NightStatus? StatusOf(CohortNight night) => NightStatus.Current(night.FolderIn(folder), RequestFor(night));

    /// <summary>A night that failed is tried again, since its cause may have been mended.</summary>
    public List<CohortNight> Pending(IEnumerable<CohortNight> nights) => [.. nights.Where(night => StatusOf(night) is not { Failure: null })];

    /// <summary>Returns the nights that failed, each with its cause.</summary>
    public List<(CohortNight Night, string Cause)> Analyze(IReadOnlyList<CohortNight> nights, long memoryBytes, Work work)
    {
        var budget = new MemoryBudget(memoryBytes);
        var inner = work.Inner with { Threads = Math.Max(1, work.Threads / Math.Max(1, nights.Count)) };
        var causes = work.Map($"Analysing {nights.Count} recordings", nights, night => AnalyzeOrExplain(night, budget, inner));
        return [.. nights.Zip(causes).Where(outcome => outcome.Second is not null).Select(outcome => (outcome.First, outcome.Second!))];
    }

    private static string Describe(AnalysisOptions options, ReadOptions reading)
    {
        using var text = new StringWriter();
        text.WriteJson(json => SettingsSummary.Write(json, options, new(null, reading, null)), indented: false);
        return text.ToString().TrimEnd();
    }

    private string RequestFor(CohortNight night) => string.Join('\n', [Product.Version, night.File, .. night.Scorings, settings, takesReviews ? "with reviews" : "without reviews"]);

    private string? AnalyzeOrExplain(CohortNight night, MemoryBudget budget, Work work)
    {
        var place = night.FolderIn(folder);
        List<FileStamp> inputs = [];
        try
        {
            Clear(place);
            inputs.AddRange(night.Scorings.Prepend(night.File).Select(FileStamp.Of));
            var result = budget.Run(MemoryBudget.ForNight(inputs[0].Length), () => Analyze(night, inputs, work));
            var outputs = ResultFolder.Files.ToDictionary(name => name, name => new FileInfo(Path.Combine(place, name)).Length);
            new NightStatus(NightStatus.CurrentVersion, RequestFor(night), inputs, outputs, [.. result.Events.SelectMany(found => found.Tags.Keys).Distinct()], null).Save(place);
            return null;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            var cause = failure is InputException or IOException or UnauthorizedAccessException
                ? failure.Message
                : $"{Path.GetFileName(night.File)} met a fault in Soneca ({failure.GetType().Name}: {failure.Message}); please report it.";
            try
            {
                new NightStatus(NightStatus.CurrentVersion, RequestFor(night), inputs, new Dictionary<string, long>(), [], cause).Save(place);
            }
            catch (InputException)
            {
                // On a full disk not even this can be written, and the night rightly stays unfinished.
            }

            return cause;
        }
    }

    private AnalysisResult Analyze(CohortNight night, List<FileStamp> inputs, Work work)
    {
        if (night.Scorings is [var one, var other, ..])
        {
            throw new InputException($"{Path.GetFileName(night.File)} could be scored by {Path.GetFileName(one)} or {Path.GetFileName(other)}; move one away, or give a list with the columns file and hypnogram.");
        }

        using var recording = RecordingFile.Open(night.File, reading);
        inputs.AddRange([.. recording.Files.Select(FileStamp.Of).Except(inputs)]);

        // A review that does not exist yet is stamped too, so that making one has the night done again.
        if (takesReviews) inputs.Add(FileStamp.Of(ReviewFile.Beside(recording)));
        var scoring = night.Scorings is [var path] ? ScoringFile.Open(path, recording, reading with { Rate = null, Unit = null }) : null;
        var isStageless = scoring is { Hypnogram: null };
        var noted = isStageless ? recording with { Warnings = [.. recording.Warnings, $"{scoring!.Name} holds no sleep stages, so the automatic ones were used."] } : recording;
        return ResultFolder.Analyze(noted, isStageless ? null : scoring, takesReviews ? options.WithReview(recording).Options : options, reading, night.FolderIn(folder), work);
    }

    /// <summary>Takes away the marks of an earlier run, and what a killed one left half written.</summary>
    private static void Clear(string place)
    {
        if (!Directory.Exists(place)) return;
        File.Delete(Path.Combine(place, NightStatus.FileName));
        File.Delete(Path.Combine(place, ResultFolder.SummaryFile));
        foreach (var leftover in Directory.GetFiles(place, ".soneca-*.tmp")) File.Delete(leftover);
    }
}
