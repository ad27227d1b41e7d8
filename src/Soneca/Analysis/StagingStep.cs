using Soneca.Heart.Apnea;
using Soneca.Heart.Variability;
using Soneca.Learning;
using Soneca.Quality;
using Soneca.Recordings;
using Soneca.Sleep.Staging;
using Soneca.Sleep.Staging.Eeg;
using Soneca.Sleep.Staging.Eog;
using Soneca.Sleep.Staging.Pulse;
using Soneca.Sleep.Staging.Study;

namespace Soneca.Analysis;

/// <summary>Picks the best signals that a recording has for staging, and says how far the result can be trusted.</summary>
internal static class StagingStep
{
    /// <summary>A movement saturates an amplifier for seconds; minutes of it are a fault.</summary>
    private const double LongestSaturation = 120;

    private const double LongestNightHours = 14;

    /// <summary>Null, with the reason given to <see cref="AnalysisContext.Skip"/>, where the recording does not allow it.</summary>
    public static StagingResult? Run(AnalysisContext context)
    {
        var (recording, settings) = (context.Recording, context.Options.Staging);
        var grid = EpochGrid.Covering(recording.Duration + (recording.Signals.Count == 0 ? PulseStager.LongestInterval : 0), settings.Partial);
        var given = grid.StagesOf(settings.Partial).Count(stage => stage != SleepStage.Unscored);
        if (settings.Partial is not null && given == 0) context.Warn("The partial scoring has no scored epoch inside the recording, so it changed nothing.");

        var result = grid.Count == 0 ? Skip(context, "the recording is shorter than one epoch of 30 s")
            : settings.Model is { } path && ModelFile.ReadCard(path).Method == StudyStager.Method ? WithStudyModel(context, path, grid)
            : WithNetwork(context, grid);
        if (result is null) return null;
        if (result.Hypnogram.Stages.All(stage => stage == SleepStage.Unscored)) return Skip(context, "no epoch has enough usable signal");
        return result with
        {
            Description = result.Description + (given > 0 ? $" {given} of {grid.Count} epochs were given; they were kept, and the rest learned from them." : ""),
            DoubtfulEpochs = DoubtfulEpochs.Of(result.Hypnogram),
        };
    }

    /// <summary>A channel as the stagers take it: what no one could score counts as a gap, while movement and muscle stay, since they mean wake.</summary>
    public static Signal ForStaging(Channel channel)
    {
        var quality = channel.Quality;
        var saturated = new Mask(quality.Where(SignalFault.Clipped).Intervals.Where(stretch => stretch.Duration > LongestSaturation));

        // Hum that comes and goes is a loose lead. Hum all night lies over a live EEG, above the bands that are used.
        var hum = quality.Where(SignalFault.Mains);
        var loose = hum.Duration < quality.Duration / 2 ? hum : Mask.Empty;
        return channel.AtSleepRate with { Gaps = quality.Where(SignalFault.Missing, SignalFault.Flat).Union(saturated).Union(loose) };
    }

    private static StagingResult? WithNetwork(AnalysisContext context, EpochGrid grid)
    {
        var (settings, channels) = (context.Options.Staging, context.Channels);
        var options = new SleepStagerOptions { Partial = settings.Partial, UnknownGain = settings.UnknownGain, Model = settings.Model is { } path ? EegModel.Load(path) : null };
        var asked = options.Model is null ? settings.Signals : StagingSignals.Eeg;
        bool MayUse(StagingSignals signals) => asked == signals || asked == StagingSignals.Automatic;

        if (MayUse(StagingSignals.Eeg) && channels.SleepEeg.Count > 0)
            return Described(context, EegStager.Stage([.. channels.SleepEeg.Take(EegStager.MostChannels).Select(ForStaging)], grid, options, context.Work), null);
        if (MayUse(StagingSignals.Eog) && channels.Of(SignalKind.Eog).Where(channel => channel.Signal.Rate >= EpochReader.LowestRate).ToList() is [_, ..] eog)
            return Described(context, EogStager.Stage([.. eog.Take(EogStager.MostChannels).Select(ForStaging)], grid, options, context.Work), "the EOG");
        if (MayUse(StagingSignals.Heart) && context.Beats is { } beats) return FromHeart(context, beats, grid, options);
        return Skip(context, asked switch
        {
            StagingSignals.Eeg => channels.WhyNone(SignalKind.Eeg),
            StagingSignals.Eog => channels.WhyNone(SignalKind.Eog),
            StagingSignals.Heart => channels.WhyNone(SignalKind.Ecg),
            _ => $"there is no usable EOG or ECG to stage from, and {channels.WhyNone(SignalKind.Eeg)}",
        });
    }

    private static StagingResult? FromHeart(AnalysisContext context, BeatSeries beats, EpochGrid grid, SleepStagerOptions options)
    {
        var (settings, minutes) = (context.Options.Staging, context.Recording.Duration / 60);
        if (settings.Signals == StagingSignals.Automatic && minutes < settings.ShortestHeartMinutes)
            return Skip(context, $"there is no EEG, and under {settings.ShortestHeartMinutes.Text()} min of heartbeats are seldom of sleep; if these are, use soneca stage");
        if (settings.Signals == StagingSignals.Automatic && RestingRate.Objection(RrSeries.Of(beats)) is { } racing) return Skip(context, racing);

        var night = PulseStager.Stage(beats, grid, options, context.Work);
        if (night.Hypnogram.Stages.All(stage => stage == SleepStage.Unscored)) return Skip(context, "staging from the heart needs at least five minutes of sinus beats");
        if (minutes > 60 * LongestNightHours) context.Warn("The heart stager knows only people in bed, and may take quiet hours of the day for sleep.");
        return Described(context, night, "the heart");
    }

    /// <summary>A source other than the EEG is named in a warning, with what that costs.</summary>
    private static StagingResult Described(AnalysisContext context, StagedNight night, string? lesserSource)
    {
        var card = night.Card;
        var accuracy = card.Accuracy.TryGetValue("kappa", out var kappa)
            ? $"Its kappa with experts on unseen people is {kappa.Fixed(2)} ({card.Validation})"
            : $"Its accuracy was {card.Validation}";
        var caution = lesserSource is null ? null
            : $"Sleep was staged from {lesserSource} alone, which is much less accurate than from the EEG: kappa {kappa.Fixed(2)} against {EegModel.Shipped.Card.Accuracy["kappa"].Fixed(2)}"
            + (card.Rate == 0 ? ", on only three stages (W, N and R), and most REM sleep is missed." : ", and most of N1 and half of N3 are missed.");
        foreach (var warning in night.Warnings.Append(caution).OfType<string>()) context.Warn(warning);
        return new()
        {
            Hypnogram = night.Hypnogram,
            Model = card,
            Channels = night.Channels,
            Description = $"Staged from {string.Join(", ", night.Channels)} by a model trained on {card.TrainingData}. {accuracy}; two experts agree at about 0.76. {caution}".TrimEnd(),
        };
    }

    private static StagingResult WithStudyModel(AnalysisContext context, string path, EpochGrid grid)
    {
        var (hypnogram, description) = SignalStaging.Apply(context, path, grid);
        var (card, scored) = (ModelFile.ReadCard(path), grid.StagesOf(context.Options.Staging.Partial));
        if (context.Options.Staging.Partial is not null) hypnogram = PartialScoring.Learn(StageOdds.Of(hypnogram), new float[]?[grid.Count], scored).ToHypnogram(grid.Onset, scored);
        return new() { Hypnogram = hypnogram, Description = description, Model = card, Channels = card.Channels };
    }

    private static StagingResult? Skip(AnalysisContext context, string why)
    {
        context.Skip("Staging", why);
        return null;
    }
}
