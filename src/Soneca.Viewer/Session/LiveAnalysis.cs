using Soneca.Analysis;
using Soneca.Formats.Review;

namespace Soneca.Viewer.Session;

/// <summary>Analyses the recording in the background, and again whenever the edits pause.</summary>
internal sealed class LiveAnalysis : IProgress<WorkProgress>, IDisposable
{
    private const double HighestFrequency = 25;

    /// <summary>The first traces come before the analysis, unless no browser asks for them in this time.</summary>
    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.7), LastChance = TimeSpan.FromSeconds(5);

    private readonly ViewerSetup setup;
    private readonly ReviewStore store;
    private readonly Thread thread;
    private readonly AutoResetEvent edited = new(initialState: false);
    private readonly ManualResetEventSlim proceed = new();
    private readonly CancellationTokenSource stop = new();
    private readonly Lazy<AnalysisContext> origin;
    private volatile bool isClosing;

    public LiveAnalysis(ViewerSetup setup, ReviewStore store)
    {
        (this.setup, this.store) = (setup, store);
        Findings = new() { Hypnogram = setup.Scoring?.Hypnogram };
        origin = new(() => new(setup.Recording, Options(ReviewDocument.Blank(setup.Recording, "")), Work));
        thread = new(Loop) { IsBackground = true, Name = "Analysis" };
        store.ModelOutputOf = review => Findings.ToModelOutput(review, setup.Scoring is not null || setup.Recording.Signals.Count == 0);
        store.Changed += () => edited.Set();
    }

    public Findings Findings { get; private set; }

    public bool IsBehind => Findings.Revision != store.Current.Revision;

    /// <summary>What the running analysis is doing.</summary>
    public string Step { get; private set; } = "Analysing";

    private Work Work => setup.Work with { Progress = this, Cancellation = stop.Token };

    public void Start() => thread.Start();

    public void Proceed() => proceed.Set();

    public void Report(WorkProgress value) => Step = value.Step;

    /// <summary>A context for other work on the channels that have been checked already.</summary>
    public AnalysisContext Context(Func<AnalysisOptions, AnalysisOptions> change) => Findings.Result is null
        ? throw new InputException(Findings.Failure ?? "Wait for the analysis to end, and try again.")
        : origin.Value.Again(change(Options(store.Current)), setup.Work);

    /// <summary>Gives the analysis of the last edits a few seconds to end, so that the review's file is left whole.</summary>
    public void Dispose()
    {
        isClosing = true;
        if (!store.IsEdited) stop.Cancel();
        proceed.Set();
        edited.Set();
        if (!thread.Join(LastChance))
        {
            stop.Cancel();
            thread.Join();
        }

        stop.Dispose();
        edited.Dispose();
        proceed.Dispose();
    }

    private AnalysisOptions Options(ReviewDocument review) =>
        (setup.Options with { Hypnogram = setup.Scoring?.Hypnogram ?? (setup.Recording.Signals.Count == 0 ? setup.Recording.Hypnogram : null) }).With(review);

    private void Loop()
    {
        proceed.Wait(HeadStart);
        while (!stop.IsCancellationRequested && (IsBehind || !isClosing))
        {
            if (IsBehind)
            {
                Analyse(store.Current);
                Save();
            }
            else
            {
                edited.WaitOne();
            }

            // Someone who is scoring epoch after epoch needs the processor for turning pages.
            while (!isClosing && IsBehind && edited.WaitOne(Pause))
            {
            }
        }
    }

    private void Analyse(ReviewDocument review)
    {
        var captured = new CapturedCorrections(review, Findings);
        try
        {
            var context = origin.Value.Again(Sensitivities.AtHighest(Options(review)) with { Corrections = captured }, Work);

            // The stages are ready well before the rest.
            if (context.Hypnogram is not null && Findings.Revision is null) Findings = captured.Findings;
            var result = Analyzer.Run(context);
            Findings = captured.Findings with { Revision = review.Revision, Result = result, Spectrogram = Findings.Spectrogram ?? Spectrogram(result) };
        }
        catch (OperationCanceledException)
        {
            // Only closing cancels.
        }
        catch (Exception failure)
        {
            // Traces can be read and scored by hand whatever stopped the analysis.
            Findings = captured.Findings with { Revision = review.Revision, Failure = failure is InputException ? failure.Message : $"The analysis failed ({failure.GetType().Name}: {failure.Message})." };
        }
    }

    private static (string, NightSpectrogram)? Spectrogram(AnalysisResult result) =>
        result.Channels.SleepEeg is [var lead, ..] && NightSpectrogram.Of(lead.AtSleepRate, Math.Min(HighestFrequency, lead.Signal.Rate / 2)) is { } picture ? (lead.Label, picture) : null;

    private void Save()
    {
        if (stop.IsCancellationRequested) return;
        try
        {
            store.Prepare();
            store.SaveModelOutput();
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            // The file goes on saying that its models' part lags, and the next edit reports the fault.
        }
    }
}
