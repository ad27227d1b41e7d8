using System.CommandLine;
using Soneca.Cli.Batch;
using Soneca.Cli.FlagGroups;
using Soneca.Cli.Shell;

namespace Soneca.Cli.Commands;

internal sealed class BatchCommand : SonecaCommand
{
    private const double Gigabyte = 1 << 30;

    private readonly Argument<string> source = new("DIR|LIST") { Description = "A folder of recordings, a file with a path on each line, or a table with the columns file and hypnogram." };
    private readonly Option<string?> folder = Flags.Out("DIR", "The folder for the cohort's tables and report, and each night's results.", required: true);
    private readonly Option<string?> scorings = Flags.Text("--scorings", "DIR", "Where the scorings are, if not under the recordings' folder.");
    private readonly Option<bool> automatic = Flags.Switch("--auto-stage", "Stage every night automatically, even one that has a scoring.");
    private readonly Option<double?> memory = Flags.Number("--memory", "GB", "The memory to stay within (default: half the machine's); with --slurm, what each task asks for (default 2).", 0.01, 1e5);
    private readonly Option<(int Index, int Count)?> shard = Flags.Parsed("--shard", "I/N", "Analyse only part I of N, counted from 1, and write no tables.", "a part such as 3/10", ParseShard);
    private readonly Option<bool> merge = Flags.Switch("--merge", "Analyse nothing, and write the tables from the nights that are done.");
    private readonly Option<bool> slurm = Flags.Switch("--slurm", "Run as a Slurm job array with a merge job, and wait for them.");
    private readonly Option<string?> partition = Flags.Text("--partition", "NAME", "Slurm's partition.");
    private readonly Option<string?> account = Flags.Text("--account", "NAME", "Slurm's account.");
    private readonly Option<string?> time = Flags.Text("--time", "LIMIT", "Slurm's time limit for each task, such as 30 or 2:00:00.");
    private readonly Option<int?> tasks = Flags.Whole("--tasks", "N", "The most tasks in Slurm's array (default: one for every 20 nights).", 1, 4_000_000);
    private readonly Option<bool> noWait = Flags.Switch("--no-wait", "Return as soon as Slurm has the jobs.");

    public BatchCommand()
        : base("batch", "Analyse a cohort; run it again to finish what is left.", "soneca batch recordings --out cohort", "soneca batch nights.csv --out cohort --slurm --partition short --time 30")
    {
        Add(source);
        Take([folder, scorings, automatic, memory, shard, merge, slurm, partition, account, time, tasks, noWait, ReviewFlags.NoReview, .. NightFlags.All]);
    }

    public override ExitCode Run(Invocation call)
    {
        if (call.Given([shard, merge, slurm]).Count(word => word.StartsWith('-')) > 1) throw new UsageException("--shard, --merge and --slurm are different ways to run; give one.");
        if (!call.Get(slurm) && call.Given([partition, account, time, tasks, noWait]).FirstOrDefault() is { } stray) throw new UsageException($"{stray} is for Slurm; add --slurm, or leave it out.");

        var run = new CohortRun(Path.TrimEndingDirectorySeparator(Path.GetFullPath(call.Get(folder)!)), NightFlags.Options(call), ReadFlags.Options(call), takesReviews: !call.Get(ReviewFlags.NoReview));
        var nights = FindNights(call, run.Folder);
        if (call.Get(shard) is var (index, count)) return Report(call, Analyze(call, run, [.. nights.Where((_, place) => place % count == index - 1)]));

        CohortTables.Remove(run.Folder);
        if (call.Get(slurm)) return RunOnSlurm(call, run, nights);

        var causes = call.Get(merge) ? [] : Analyze(call, run, nights).ToDictionary();
        List<(string Night, string Cause)> failures = [.. CohortTables.Failures(run, nights).Select(failure => (failure.Night, causes.GetValueOrDefault(failure.Night, failure.Cause)))];
        CohortTables.Write(run, nights, failures, call.Work);
        return Finish(call, nights, failures);
    }

    private static (int, int)? ParseShard(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, out var index) && int.TryParse(second, out var count) && index >= 1 && index <= count ? (index, count) : null;

    private static ExitCode Report(Invocation call, List<(string Night, string Cause)> failures)
    {
        foreach (var (night, cause) in failures) call.Fail($"{night}: {cause}");
        return failures.Count == 0 ? ExitCode.Done : ExitCode.BatchHadFailures;
    }

    private ExitCode Finish(Invocation call, List<CohortNight> nights, List<(string Night, string Cause)> failures)
    {
        call.Out.WriteLine($"{nights.Count - failures.Count} of {nights.Count} recordings analysed. Report: {Path.Combine(call.Get(folder)!, CohortTables.Report).Printable()}");
        return Report(call, failures);
    }

    private List<CohortNight> FindNights(Invocation call, string results)
    {
        var path = call.Get(source);
        if (!Path.Exists(path)) throw new InputException($"{path} does not exist; name a folder of recordings, or a list of them.");
        if (call.Get(scorings) is not null && !Directory.Exists(path)) throw new UsageException("--scorings goes with a folder of recordings; a list names its scorings in the column hypnogram.");
        var nights = Directory.Exists(path) ? CohortFolder.Find(path, call.Get(scorings), results, warning => call.Warn(warning)) : CohortList.Read(path);

        call.Protect([path, .. nights.SelectMany(night => night.Scorings.Append(night.File))]);
        foreach (var name in CohortTables.Files) call.OutputPath(Path.Combine(results, name));
        foreach (var output in nights.SelectMany(night => Reports.Night.ResultFolder.Files.Select(name => Path.Combine(night.FolderIn(results), name)))) call.OutputPath(output);
        return call.Get(automatic) ? [.. nights.Select(night => night with { Scorings = [] })] : nights;
    }

    private List<(string Night, string Cause)> Analyze(Invocation call, CohortRun run, List<CohortNight> nights)
    {
        var budget = (long?)(call.Get(memory) * Gigabyte) ?? MemoryBudget.Default;
        return [.. run.Analyze(Pending(call, run, nights), budget, call.Work).Select(failure => (failure.Night.Name, failure.Cause))];
    }

    private static List<CohortNight> Pending(Invocation call, CohortRun run, List<CohortNight> nights)
    {
        var pending = run.Pending(nights);
        call.Note($"{nights.Count} recordings, {nights.Count(night => night.Scorings.Count > 0)} with a scoring; {nights.Count - pending.Count} already done.");
        return pending;
    }

    private ExitCode RunOnSlurm(Invocation call, CohortRun run, List<CohortNight> nights)
    {
        var (threads, gigabytes) = (call.Get(Flags.Threads) ?? 1, call.Get(memory) ?? 2);
        var request = new SlurmRequest(
            [$"--cpus-per-task={threads}", $"--mem={(gigabytes * 1024).Text(0)}M", .. call.Given([partition, account, time])],
            call.Get(tasks),
            ["--threads", $"{threads}", "--memory", gigabytes.Text(), .. call.Given([Flags.Seed, ReviewFlags.NoReview, .. NightFlags.All])]);
        var pending = Pending(call, run, nights);
        var jobs = SlurmJobs.Submit(run.Folder, nights, pending, request);
        call.Out.WriteLine($"Submitted Slurm {(jobs.Count > 1 ? $"job array {jobs[0]} and " : "")}merge job {jobs[^1]}.");
        call.Out.Flush();
        if (call.Get(noWait)) return ExitCode.Done;

        call.Note("Waiting for them; Ctrl+C leaves them running.");
        SlurmJobs.Wait(jobs[^1], () => call.Work.Report("Waiting for Slurm", 1 - ((double)(pending = run.Pending(pending)).Count / nights.Count)), call.Work.Cancellation);
        return File.Exists(Path.Combine(run.Folder, CohortTables.Report))
            ? Finish(call, nights, CohortTables.Failures(run, nights))
            : throw new InputException($"Slurm's merge job {jobs[^1]} wrote no tables; its log is under {Path.Combine(run.Folder, "slurm")}, and the same command takes up what is left.");
    }
}
