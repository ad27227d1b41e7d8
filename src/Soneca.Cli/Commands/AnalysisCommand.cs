using System.CommandLine;
using Soneca.Analysis;
using Soneca.Cli.FlagGroups;
using Soneca.Cli.Shell;
using Soneca.Formats;
using Soneca.Formats.Review;

namespace Soneca.Cli.Commands;

/// <summary>A command that analyses one recording. All go through the same steps, so that "detect" and "stage" give what "analyze" gives.</summary>
internal abstract class AnalysisCommand : SonecaCommand
{
    private readonly Argument<string> file = Flags.File("The recording.");

    protected AnalysisCommand(string words, string description, params string[] examples)
        : base(words, description, examples)
    {
        Add(file);
        Take([Flags.Channel, Flags.Hypnogram, Flags.Invert, .. ReadFlags.All]);
    }

    public sealed override ExitCode Run(Invocation call)
    {
        // Wrong usage is reported before any file is opened.
        var options = Configure(call, CommonOptions(call));
        using var recording = call.Open(call.Get(file));
        if (call.Get(Flags.Hypnogram) is { } scoring) options = options with { Hypnogram = call.OpenScoring(scoring, recording).RequireHypnogram() };
        if (File.Exists(ReviewFile.Beside(recording))) call.Note($"{recording.Name} has a review, which this command leaves out; soneca analyze applies it.");

        var context = new AnalysisContext(recording, options, call.Work);
        try
        {
            Run(call, context);
        }
        finally
        {
            call.Warn(context.Warnings);
        }

        return ExitCode.Done;
    }

    /// <summary>The options that the shared flags give, without the scoring, which needs its recording.</summary>
    public static AnalysisOptions CommonOptions(Invocation call) => new()
    {
        Channels = call.Get(Flags.Channel) ?? [],
        Invert = call.Get(Flags.Invert),
        TrustUnits = ReadFlags.Options(call).Unit is not null,
        Seed = call.Seed,
    };

    /// <summary>Adds the command's own flags to the options, and the kind that it takes an unlabelled channel for.</summary>
    protected virtual AnalysisOptions Configure(Invocation call, AnalysisOptions options) => options;

    /// <summary>Calls the steps and prints. The context's warnings are printed afterwards.</summary>
    protected abstract void Run(Invocation call, AnalysisContext context);
}
