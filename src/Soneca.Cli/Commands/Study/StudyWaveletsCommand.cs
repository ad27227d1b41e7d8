using System.CommandLine;
using Soneca.Cli.Commands.Train;
using Soneca.Cli.FlagGroups;
using Soneca.Cli.Shell;
using Soneca.Cli.Studies;
using Soneca.Cli.Training;
using Soneca.Epilepsy.Scalograms;
using Soneca.Recordings;
using Soneca.Reports;
using Soneca.Reports.Wavelets;
using Soneca.Sleep.WaveletMethod;

namespace Soneca.Cli.Commands.Study;

internal sealed class StudyWaveletsCommand : SonecaCommand
{
    private readonly Option<string?> folder = Flags.Out("DIR", "Also write report.html and ranking.csv here.");
    private readonly Option<string[]> wavelets = TrainingFlags.Repeatable("--wavelet", "NAMES",
        "Compare only these, such as db4,coif1; repeatable. Default: those of the published study.");
    private readonly Option<string?> method = Flags.Choice(
        "--method", "Default: scalogram-mlp if the first marks are spikes, and else both of the others.",
        WaveletMethods.Mlp, WaveletMethods.Cva, ScalogramModel.Method);

    public StudyWaveletsCommand()
        : base(
            "study wavelets",
            "Rank wavelets for the trainable detectors of K-complexes, spindles or spikes on held-back data, and print the ranking as CSV.",
            "soneca study wavelets list.csv --out study",
            "soneca study wavelets a.edf --marks a.csv b.edf --marks b.csv --method wavelet-cva --wavelet db4,coif1,bior3.1",
            "soneca study wavelets spikes.csv --method scalogram-mlp --test other-lab.csv --out study")
    {
        Add(TrainingFlags.Data);
        Take(folder, method, wavelets, TrainingFlags.Pattern, TrainingFlags.Sensitivity, TrainingFlags.MaxEpochs, TrainingFlags.Scales, TrainingFlags.Test);
        Take([TrainingFlags.Hypnograms, TrainingFlags.AllStages, .. TrainingFlags.Reading]);
    }

    public override ExitCode Run(Invocation call)
    {
        List<string> named = [.. (call.Get(wavelets) ?? []).SelectMany(names => names.Split(',')).Select(TrainingFlags.WaveletName).Distinct()];
        var files = TrainingFiles.FirstSet(call);
        var isForSpikes = call.Get(method) is { } chosen
            ? chosen == ScalogramModel.Method
            : call.Get(TrainingFlags.Pattern) is null && files.FirstPattern(call) == EventTypes.Spike;
        var (report, ranking) = call.Get(folder) is { } path
            ? (call.OutputPath(System.IO.Path.Combine(path, "report.html")), call.OutputPath(System.IO.Path.Combine(path, "ranking.csv")))
            : (null, null);

        var (page, writeRanking) = isForSpikes ? ForSpikes(call, files, named) : ForSleep(call, files, named);
        writeRanking(call.Out);
        if (report is null) return ExitCode.Done;
        call.Write(ranking, writeRanking);
        page.Save(report);
        call.Note($"Wrote {report}.");
        return ExitCode.Done;
    }

    private static (Html Page, Action<TextWriter> WriteRanking) ForSpikes(Invocation call, TrainingFiles files, List<string> named)
    {
        if (call.Get(TrainingFlags.Pattern) is not null || call.Get(TrainingFlags.Sensitivity) is not null || call.Get(TrainingFlags.Hypnograms) is { Length: > 0 })
            throw new UsageException("--pattern, --sensitivity and --hypnogram are for K-complexes and spindles; leave them out for the scalogram network.");
        var trainer = TrainScalogramCommand.Trainer(call, files);
        var ranked = ScalogramStudy.Run(trainer, named.Count > 0 ? named : ScalogramStudy.StudiedWavelets, call.Work);
        return (ScalogramPages.Study(trainer, ranked), output => FigureTables.WriteNetworks(output, ranked));
    }

    private (Html Page, Action<TextWriter> WriteRanking) ForSleep(Invocation call, TrainingFiles files, List<string> named)
    {
        if (call.Get(TrainingFlags.Scales) is not null || call.Get(TrainingFlags.Test) is { Length: > 0 })
            throw new UsageException("--scales and --test are for spikes; add --method scalogram-mlp, or leave them out.");
        var rankings = WaveletStudy.Run(
            new TrainingLoader(call, WaveletMethods.Patterns).Load(files),
            call.Get(method) is { } one ? [one] : WaveletMethods.All,
            named.Count > 0 ? named : WaveletMethods.StudiedWavelets,
            TrainingFlags.WaveletOptions(call, new() { Sensitivity = WaveletStudy.Sensitivity }),
            call.Work);
        foreach (var pattern in rankings.DistinctBy(ranking => ranking.Pattern)) call.Note($"{pattern.Pattern}: {pattern.Best.HeldBack.Protocol}");
        return (WaveletPages.Study(rankings), output => FigureTables.WriteRankings(output, rankings));
    }
}
