using Soneca.Analysis;
using Soneca.Dsp;
using Soneca.Formats.Review;
using Soneca.Recordings;
using Soneca.Viewer.Server;

namespace Soneca.Viewer.Session;

/// <summary>Turns what the page asks for into a change of the review.</summary>
internal static class Edits
{
    /// <summary>The verdict that takes a person's decision back, and leaves the matter to the model.</summary>
    private const string Cleared = "cleared";

    public static IReadOnlyList<string> EventKinds { get; } = [EventTypes.KComplex, EventTypes.Spindle, EventTypes.SlowWave, EventTypes.Spike, EventTypes.Apnea];

    public static void Apply(Workspace workspace, Fields edit)
    {
        var (store, author) = (workspace.Review, Author.Of(edit));
        switch (edit.Choice("kind", "undo", "redo", "stage", "events", "beat", "sensitivity", "finish", "default-detector"))
        {
            case "undo":
                store.Undo(author);
                break;
            case "redo":
                store.Redo(author);
                break;
            case "stage":
                SetStages(workspace, author, edit);
                break;
            case "events":
                JudgeEvents(workspace, author, edit);
                break;
            case "beat":
                JudgeBeat(workspace, author, edit);
                break;
            case "sensitivity":
                var (type, value) = (edit.Choice("type", Sensitivities.Types), Math.Round(edit.Number("value", 0, Sensitivities.Highest), 2));
                ChangeSettings(store, author, $"{type} sensitivity {value.Text()}", review => review.Settings with
                {
                    Sensitivities = new Dictionary<string, double>(review.Settings.Sensitivities) { [type] = value },
                });
                break;
            case "finish":
                Finish(workspace, author, edit.Flag("on"));
                break;
            default:
                var restored = edit.Choice("type", EventKinds);
                ChangeSettings(store, author, $"default {restored} detector", review => review.Settings with { Taught = [.. review.Settings.Taught.Where(taught => taught.Type != restored)] });
                break;
        }
    }

    public static void ChangeSettings(ReviewStore store, Author author, string description, Func<ReviewDocument, ReviewSettings> change) =>
        store.Edit(author, description, null, review => review with { Settings = change(review) });

    private static void SetStages(Workspace workspace, Author author, Fields edit)
    {
        var grid = workspace.Now.Stages;
        var first = (int)edit.Number("epoch", 0, grid.Count - 1);
        var count = edit.Has("count") ? (int)edit.Number("count", 1, grid.Count - first) : 1;
        var code = edit.Choice("stage", [.. Enum.GetValues<SleepStage>().Select(stage => stage.Code()), Cleared]);
        var set = code == Cleared ? [] : Enumerable.Range(first, count).Select(epoch => new StageDecision(grid.OnsetOf(epoch), code));
        var epochs = count == 1 ? $"epoch {first + 1}" : $"epochs {first + 1} to {first + count}";
        workspace.Review.Edit(author, $"{epochs} {(code == Cleared ? code : $"as {code}")}", grid.OnsetOf(first) + (Hypnogram.EpochSeconds / 2), review =>
        {
            var others = review.Person.Stages.Where(decision => grid.EpochOf(decision) is var epoch && (epoch < first || epoch >= first + count));
            return review with { Person = review.Person with { Stages = [.. others.Concat(set).OrderBy(decision => decision.Onset)] } };
        });
    }

    private static void JudgeEvents(Workspace workspace, Author author, Fields edit)
    {
        var duration = workspace.Recording.Duration;
        var word = edit.Choice("verdict", [.. Enum.GetValues<EventVerdict>().Select(verdict => verdict.Word()), Cleared]);
        EventVerdict? verdict = word == Cleared ? null : Enum.Parse<EventVerdict>(word, ignoreCase: true);
        (double Onset, double Duration) SpanOf(Fields span) => (Math.Round(span.Number("onset", 0, duration), 6), Math.Round(span.Number("duration", 0, Math.Max(duration, 60)), 6));

        var events = edit.List("events").ConvertAll(one =>
            new FoundEvent(one.Choice("type", EventKinds), one.Text("channel"), SpanOf(one).Onset, SpanOf(one).Duration, one.Has("score") ? Math.Round(one.Number("score", 0, 1), 4) : null));
        if (events.Count == 0) throw new InputException("There is no event to judge.");
        var target = verdict == EventVerdict.Moved ? SpanOf(edit.Part("to")) : default;
        workspace.Review.Edit(author, $"{(events.Count == 1 ? events[0].Type : $"{events.Count} events")} {word}", events[0].Onset, review =>
        {
            var decisions = review.Person.Events.ToList();
            foreach (var one in events)
            {
                var earlier = decisions.Find(decision => (decision.Type, decision.Channel, decision.Onset, decision.Duration) == (one.Type, one.Channel, one.Onset, one.Duration));
                if (earlier is not null) decisions.Remove(earlier);

                // An event added over an earlier decision takes its place, so that it is neither counted twice nor shown as rejected.
                if (verdict == EventVerdict.Added) decisions.RemoveAll(decision => Overlay.AreOne(decision.ToEvent(), one.ToEvent()));
                if (Judged(earlier ?? new(EventVerdict.Added, one.Type, one.Channel, one.Onset, one.Duration, verdict == EventVerdict.Added ? null : one), verdict, target) is { } next) decisions.Add(next);
            }

            return review with { Person = review.Person with { Events = [.. decisions.OrderBy(decision => decision.Onset)] } };
        });
    }

    /// <summary>Null where no decision is left: it was taken back, or the person rejected an event of their own.</summary>
    private static EventDecision? Judged(EventDecision decision, EventVerdict? verdict, (double Onset, double Duration) target)
    {
        if (verdict is null || (verdict == EventVerdict.Rejected && decision.Found is null)) return null;
        if (verdict == EventVerdict.Moved) decision = decision with { Onset = target.Onset, Duration = target.Duration };
        return decision with
        {
            Verdict = verdict == EventVerdict.Rejected ? EventVerdict.Rejected
                : decision.Found is not { } found ? EventVerdict.Added
                : (found.Onset, found.Duration) == (decision.Onset, decision.Duration) ? EventVerdict.Accepted
                : EventVerdict.Moved,
        };
    }

    private static void JudgeBeat(Workspace workspace, Author author, Fields edit)
    {
        if (workspace.Analysis.Findings.Beats is null) throw new InputException("Beats can be corrected only once the analysis has found some.");
        var word = edit.Choice("verdict", "added", "removed", "normal", "ectopic", Cleared);
        var time = edit.Number("time", 0, workspace.Recording.Duration);
        if (edit.Has("trace")) time = PeakNear(workspace.Traces.Find(edit.Part("trace")), time);
        BeatDecision[] set = word == Cleared ? [] : [new(Math.Round(time, 9), Enum.Parse<BeatVerdict>(word, ignoreCase: true))];
        workspace.Review.Edit(author, $"beat at {time.AsElapsed()} {(word is "normal" or "ectopic" ? "marked " : "")}{word}", time, review => review with
        {
            Person = review.Person with { Beats = [.. review.Person.Beats.Where(decision => Math.Abs(decision.Time - time) > Overlay.BeatReach).Concat(set).OrderBy(decision => decision.Time)] },
        });
    }

    /// <summary>A click is tens of milliseconds off, which RMSSD would show, so an added beat goes to the largest deflection near it.</summary>
    private static double PeakNear(Signal ecg, double time)
    {
        var first = (long)Math.Round((time - Overlay.BeatReach) * ecg.Rate);
        var samples = ecg.ReadSeconds(first / ecg.Rate, 2 * Overlay.BeatReach);
        var baseline = Statistics.Median<float>(ecg.ReadSeconds(time - 0.5, 1));
        var peak = samples.Index().Where(sample => float.IsFinite(sample.Item)).OrderByDescending(sample => Math.Abs(sample.Item - baseline)).Select(sample => (int?)sample.Index).FirstOrDefault();
        return peak is null ? time : (first + peak.Value) / ecg.Rate;
    }

    private static void Finish(Workspace workspace, Author author, bool isOn)
    {
        if (isOn && workspace.Setup.Scoring is not null) throw new InputException("The stages come from --hypnogram; leave that out to have the night finished from your own scoring.");
        ChangeSettings(workspace.Review, author, isOn ? "night finished from your scoring" : "automatic staging restored", review =>
        {
            List<StageDecision> guide = [.. review.Person.Stages.Where(decision => isOn && decision.Stage != SleepStage.Unscored.Code())];
            return isOn && guide.Count == 0 ? throw new InputException("Score some epochs first, a few of each stage if you can.") : review.Settings with { Guide = guide };
        });
    }
}
