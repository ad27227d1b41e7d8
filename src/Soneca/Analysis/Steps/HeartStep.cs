using System.Runtime.CompilerServices;
using Soneca.Analysis.Preparation;
using Soneca.Dsp;
using Soneca.Heart.Apnea;
using Soneca.Heart.Beats;
using Soneca.Heart.Variability;
using Soneca.Quality;
using Soneca.Recordings;

namespace Soneca.Analysis.Steps;

internal static class HeartStep
{
    /// <summary>A lead that shows beats for this share of the recording is not worth bettering.</summary>
    private const double GoodEnough = 0.95;

    private const int MostLeads = 3;

    /// <summary>What the detector found behind a context's beats. Contexts that share their beats share their channels.</summary>
    private static readonly ConditionalWeakTable<ChannelSet, FoundBeats> Detections = [];

    /// <summary>The file's own beats, unless a channel was named; else those of its ECG.</summary>
    public static BeatSeries? FindBeats(AnalysisContext context)
    {
        if (context.Recording.Beats is { } given && context.Options.Channels.Count == 0) return given;
        FoundBeats? best = null;
        var duration = context.Recording.Duration;
        foreach (var lead in context.Channels.Of(SignalKind.Ecg).Where(lead => lead.Signal.Rate >= BeatDetector.LowestRate).Take(MostLeads))
        {
            var found = BeatDetector.Find(lead.Signal, context.Work);
            if (best is null || found.Gaps.Duration < best.Gaps.Duration - ((1 - GoodEnough) * duration)) best = found;
            if (best.Gaps.Duration <= (1 - GoodEnough) * duration) break;
        }

        if (best is null) return context.Recording.Beats;
        Detections.AddOrUpdate(context.Channels, best);
        var series = best.ToSeries();
        WarnOfBeats(context, best.Channel, series);
        return series;
    }

    /// <summary>The beats as events, with a person's corrections.</summary>
    public static IReadOnlyList<Event> BeatsAsEvents(AnalysisContext context) => context.Beats is { } beats ? BeatRows.Of(beats, Detection(context)) : [];

    /// <summary>Why there are no beats, as a clause with the way out.</summary>
    public static string WhyNoBeats(AnalysisContext context) =>
        Detection(context) is { } found ? $"no heartbeat can be told from noise in {found.Channel}; check that it is an ECG and that its rate is right"
        : context.Beats is not null ? "its list of beats is empty"
        : context.Channels.Of(SignalKind.Ecg) is [var slow, ..] ? $"{slow.Label} is sampled at {slow.Signal.Rate.Text()} Hz, "
            + "too slowly to show heartbeats; if that is not its rate, give --rate"
        : context.Channels.WhyNone(SignalKind.Ecg);

    /// <summary>Whether there is an ECG that could have shown beats, had it not been flat or noise.</summary>
    public static bool HasEmptyEcg(AnalysisContext context) =>
        context.Beats is { Count: 0 }
            || (context.Beats is null && context.Channels.Examined.Any(lead => lead.Signal is { Kind: SignalKind.Ecg, Rate: >= BeatDetector.LowestRate }));

    /// <summary>The variability of the context's beats, whose cautions become warnings.</summary>
    public static HrvResult Variability(AnalysisContext context, BeatSeries beats, Hypnogram? hypnogram)
    {
        var result = Hrv.Measure(beats, hypnogram, context.Options.Heart.Variability, context.Work);
        foreach (var warning in result.Warnings) context.Warn(warning);
        return result;
    }

    /// <summary>The screen of the context's beats, with a person's corrections.</summary>
    public static ApneaScreen Apnea(AnalysisContext context, BeatSeries beats)
    {
        var screen = ApneaDetector.Screen(beats, context.Options.Heart.Apnea, context.Work);
        if (screen.Declined is not null) return screen;
        foreach (var warning in screen.Warnings) context.Warn(warning);
        var channel = Detection(context)?.Channel ?? "";
        return screen with { Events = context.Corrected(EventTypes.Apnea, [.. screen.Events.Select(minute => minute with { Channel = channel })]) };
    }

    /// <summary>Null, with the reason given to <see cref="AnalysisContext.Skip"/>, where the recording does not allow it.</summary>
    public static HeartResult? Run(AnalysisContext context)
    {
        if (context.Beats is not { Count: > 0 } beats)
        {
            context.Skip("Heart", WhyNoBeats(context));
            return null;
        }

        var (variability, apnea) = (Variability(context, beats, context.Hypnogram), Apnea(context, beats));
        if (apnea.Declined is { } why) context.Skip("Apnea screen", why);
        return new()
        {
            Beats = beats,
            Channel = Detection(context)?.Channel,
            Variability = variability,
            Apnea = apnea,
            Events = [.. BeatsAsEvents(context).Concat(apnea.Events).OrderBy(found => found.Onset)],
        };
    }

    private static FoundBeats? Detection(AnalysisContext context) =>
        context.Beats is not null && Detections.TryGetValue(context.Channels, out var found) ? found : null;

    private static void WarnOfBeats(AnalysisContext context, string label, BeatSeries series)
    {
        var lead = context.Channels.Of(SignalKind.Ecg).First(channel => channel.Label == label);
        var noisy = series.Gaps.Duration - lead.Quality.Where(SignalFault.Missing).Duration;
        if (series.Count > 0 && noisy > 0.02 * lead.Signal.Duration)
        {
            context.Warn($"{label} is too flat or noisy to show beats for {noisy.AsDuration()}, which is left out as gaps.");
        }
        if (lead.Signal.Rate < 100)
        {
            context.Warn($"{label} is sampled at only {lead.Signal.Rate.Text()} Hz, which blurs the time of each beat and inflates RMSSD and HF power.");
        }
        if (60_000 / RrSeries.Of(series).Milliseconds.Median() is var rate and (< 30 or > 180))
        {
            context.Warn($"The beats of {label} come at {rate.Fixed(0)} a minute; if the signal's rate is not {lead.Signal.Rate.Text()} Hz, give --rate.");
        }
    }
}
