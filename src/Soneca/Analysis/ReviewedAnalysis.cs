using Soneca.Formats.Review;
using Soneca.Recordings;

namespace Soneca.Analysis;

/// <summary>Brings a review into an analysis. The viewer and the commands both go through here, so they give the same results.</summary>
internal static class ReviewedAnalysis
{
    /// <summary>The options with the review that is named, or else with the one beside the recording if there is one.</summary>
    /// <returns>Also the review's file, which the caller must say was used; null if there is none.</returns>
    public static (AnalysisOptions Options, string? Path) WithReview(this AnalysisOptions options, Recording recording, string? path = null)
    {
        path ??= ReviewFile.Beside(recording) is var beside && File.Exists(beside) ? beside : null;
        return path is null ? (options, null) : (options.With(Load(path, recording, Provenance.Hash(recording))), path);
    }

    /// <summary>Loads a review, and refuses one that was made of a recording with another hash.</summary>
    public static ReviewDocument Load(string path, Recording recording, string? sha256) => ReviewFile.Load(path) is var review && review.Recording.Sha256 == sha256
        ? review
        : throw new InputException($"{path} is the review of another recording, or {recording.Name} has changed since; move the review away, or name another with --review.");

    public static AnalysisOptions With(this AnalysisOptions options, ReviewDocument review)
    {
        if (review.Settings.Guide.Over(null, review.Recording.Duration) is { } partial) options = options with { Staging = options.Staging with { Partial = partial } };
        return Sensitivities.Set(options, review.Settings.Sensitivities) with { Corrections = new ReviewCorrections(review) };
    }

    /// <summary>What the person's own model found of a type; null where the default detector is in use.</summary>
    public static IReadOnlyList<Event>? TaughtEvents(this ReviewSettings settings, string type) =>
        settings.Taught.FirstOrDefault(taught => taught.Type == type)?.Events.Select(found => found.ToEvent()).ToList();
}
