using System.CommandLine;
using Soneca.Cli.Shell;
using Soneca.Cli.Studies;
using Soneca.Learning;
using Soneca.Sleep.Staging.Study;

namespace Soneca.Cli.Commands;

internal sealed class TrainStagerCommand : SonecaCommand
{
    private readonly Option<ClassifierKind[]?> classifier = StudyFlags.Words<ClassifierKind>("--classifier", "The classifier (default adaboost).");
    private readonly Option<int?> mostTraining = StudyFlags.MostTraining("epochs", StagerTraining.UsualMostTraining);

    public TrainStagerCommand()
        : base(
            "train stager",
            "Fit a sleep stager to your scored nights, for soneca stage --model.",
            "soneca train stager nights.csv --set emg+eog+ecg --classes 3 --out no-eeg.json",
            "soneca train stager night.edf --hypnogram night.csv --classifier svm --out mine.json")
    {
        Add(StagerFlags.Nights);
        Take([StudyFlags.ModelOut, classifier, mostTraining, .. StagerFlags.Method, .. StagerFlags.Input]);
    }

    public override ExitCode Run(Invocation call)
    {
        var classes = call.One(StagerFlags.Classes, StageClasses.Five);
        if (!classes.CanScoreANight)
            throw new UsageException($"--classes {classes.Name} cannot score a whole night; give every stage a class, and W one of its own.");
        var training = new StagerTraining(
            StagerFlags.Classifier(call, call.One(classifier, ClassifierKind.AdaBoost)), call.Get(mostTraining) ?? StagerTraining.UsualMostTraining, call.Seed);
        var signals = call.One(StagerFlags.Sets, "all");

        var (nights, _) = StagerFlags.Read(call);
        var path = call.OutputPath(call.Get(StudyFlags.ModelOut)!);
        var set = SignalSet.Parse(signals, nights.Columns);
        var data = new StagerData(nights.Nights, set.Columns, classes);
        call.Warn(data.Cautions());
        var (card, stager) = training.Run(data, set, nights.Recipe, call.Work);
        stager.Save(path, card);
        call.Out.WriteLine($"Wrote {path}, which stages from {string.Join(", ", card.Channels)}: {stager.Describe(card)}".Printable());
        return ExitCode.Done;
    }
}
