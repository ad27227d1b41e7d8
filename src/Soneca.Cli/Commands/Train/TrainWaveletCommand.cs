using System.CommandLine;
using Soneca.Cli.FlagGroups;
using Soneca.Cli.Shell;
using Soneca.Cli.Studies;
using Soneca.Cli.Training;
using Soneca.Learning.Examples;
using Soneca.Recordings;
using Soneca.Reports;
using Soneca.Reports.Wavelets;
using Soneca.Sleep.WaveletMethod;

namespace Soneca.Cli.Commands.Train;

internal sealed class TrainWaveletMlpCommand() : TrainWaveletCommand(WaveletMethods.Mlp, "a network");

internal sealed class TrainWaveletCvaCommand() : TrainWaveletCommand(WaveletMethods.Cva, "canonical variate analysis");

internal abstract class TrainWaveletCommand : SonecaCommand
{
    private const int FewExamples = 30;

    private readonly Option<string?> wavelet = Flags.Text("--wavelet", "NAME", "The wavelet for both patterns, instead of the published ones.");
    private readonly Option<string?> kComplexWavelet, spindleWavelet;

    protected TrainWaveletCommand(string method, string classifier)
        : base(
            $"train {method}",
            $"Teach {classifier} on wavelet features to find your K-complexes or spindles, and print how it does on held-back data.",
            $"soneca train {method} a.edf --marks a.csv b.edf --marks b.csv --out model.json",
            $"soneca train {method} list.csv --pattern spindle --out model.json --report training.html",
            $"soneca train {method} examples.json --out model.json")
    {
        kComplexWavelet = Flags.Text("--kcomplex-wavelet", "NAME",
            $"The wavelet for K-complexes (default {WaveletMethods.DefaultWavelet(method, EventTypes.KComplex)}).");
        spindleWavelet = Flags.Text("--spindle-wavelet", "NAME",
            $"The wavelet for spindles (default {WaveletMethods.DefaultWavelet(method, EventTypes.Spindle)}).");
        Add(TrainingFlags.Data);
        Take(TrainingFlags.Model, TrainingFlags.Report, TrainingFlags.SaveExamples, TrainingFlags.Pattern, wavelet,
            kComplexWavelet, spindleWavelet, TrainingFlags.Sensitivity);
        if (method == WaveletMethods.Mlp) Take(TrainingFlags.MaxEpochs);
        Take([TrainingFlags.Hypnograms, TrainingFlags.AllStages, .. TrainingFlags.Reading]);
    }

    public override ExitCode Run(Invocation call)
    {
        var wavelets = new Dictionary<string, string>();
        if ((call.Get(kComplexWavelet) ?? call.Get(wavelet)) is { } forKComplexes) wavelets[EventTypes.KComplex] = TrainingFlags.WaveletName(forKComplexes);
        if ((call.Get(spindleWavelet) ?? call.Get(wavelet)) is { } forSpindles) wavelets[EventTypes.Spindle] = TrainingFlags.WaveletName(forSpindles);
        var options = TrainingFlags.WaveletOptions(call, new() { Wavelets = wavelets });

        var trainers = WaveletTraining.Trainers(new TrainingLoader(call, WaveletMethods.Patterns).Load(TrainingFiles.FirstSet(call)), options, call.Work);
        var outputs = TrainingFlags.Outputs(call);
        var training = WaveletTraining.Train(Name, trainers, options, call.Work);

        training.Model.Save(outputs.Model);
        if (outputs.Report is { } report) WaveletPages.Training(training).Save(report);
        if (outputs.Examples is { } examples) ExampleSet.Save(examples, [.. trainers.SelectMany(trainer => trainer.Examples)]);
        foreach (var trained in training.Specialists.Where(trained => trained.Examples.Count(example => example.IsTarget) < FewExamples))
            call.Warn($"The {trained.Specialist.Pattern} specialist has under {FewExamples} examples, so neither it nor its figures can be relied on.");
        call.Note($"Saved {outputs.Model}. {training.Model.Card.TrainingData} {training.Model.Card.Validation}");
        FigureTables.WriteSpecialists(call.Out, training.Specialists);
        return ExitCode.Done;
    }
}
