using System.CommandLine;
using Soneca.Cli.FlagGroups;
using Soneca.Cli.Shell;
using Soneca.Cli.Studies;
using Soneca.Cli.Training;
using Soneca.Epilepsy.Scalograms;
using Soneca.Learning.Examples;
using Soneca.Recordings;
using Soneca.Reports;
using Soneca.Reports.Wavelets;

namespace Soneca.Cli.Commands.Train;

internal sealed class TrainScalogramCommand : SonecaCommand
{
    private const int FewExamples = 10;

    private readonly Option<string?> wavelet = Flags.Text("--wavelet", "NAME", $"The wavelet of the scalogram (default {ScalogramOptions.DefaultWavelet}).");

    public TrainScalogramCommand()
        : base(
            $"train {ScalogramModel.Method}",
            "Teach a network on wavelet scalograms to tell your epileptiform events from other peaks, and print how it does on held-back data.",
            "soneca train scalogram-mlp a.edf --marks a.csv b.edf --marks b.csv c.edf --marks c.csv --out model.json",
            "soneca train scalogram-mlp windows/ --rate 256 --out model.json --report training.html",
            "soneca train scalogram-mlp list.csv --test other-lab.csv --scales auto --out model.json")
    {
        Add(TrainingFlags.Data);
        Take(TrainingFlags.Model, TrainingFlags.Report, TrainingFlags.SaveExamples, TrainingFlags.Test, wavelet, TrainingFlags.Scales, TrainingFlags.MaxEpochs);
        Take(TrainingFlags.Reading);
    }

    /// <summary>Cuts the windows, and says how many of each class there are, since every class but "spike" counts against it.</summary>
    public static ScalogramTrainer Trainer(Invocation call, TrainingFiles files)
    {
        var loader = new TrainingLoader(call, [EventTypes.Spike]);
        var secondSet = TrainingFiles.SecondSet(call) is { } second ? loader.Load(second) : null;
        var trainer = new ScalogramTrainer(loader.Load(files), secondSet, TrainingFlags.ScalogramOptions(call), call.Work);
        call.Note($"Windows: {trainer.ClassCounts}. {trainer.Protocol}");
        if (trainer.FewestInAPart < FewExamples)
            call.Warn($"One part of the split has only {trainer.FewestInAPart} windows of a class, so neither the threshold nor the figures can be relied on.");
        return trainer;
    }

    public override ExitCode Run(Invocation call)
    {
        var name = TrainingFlags.WaveletName(call.Get(wavelet) ?? ScalogramOptions.DefaultWavelet);
        var trainer = Trainer(call, TrainingFiles.FirstSet(call));
        var outputs = TrainingFlags.Outputs(call);
        var training = trainer.Train(name, call.Work);

        trainer.Model(training).Save(outputs.Model);
        if (outputs.Report is { } report) ScalogramPages.Training(trainer, training).Save(report);
        if (outputs.Examples is { } examples) ExampleSet.Save(examples, [.. trainer.Windows.Select(window => window.AsExample())]);
        call.Note($"Saved {outputs.Model}.");
        FigureTables.WriteNetworks(call.Out, [training]);
        return ExitCode.Done;
    }
}
