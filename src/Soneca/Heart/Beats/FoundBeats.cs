using Soneca.Recordings;

namespace Soneca.Heart.Beats;

/// <summary>The beats of one ECG channel.</summary>
/// <param name="Channel">Its label.</param>
/// <param name="Complexes">The beats in order of time.</param>
/// <param name="Gaps">Where the signal is missing, flat or too noisy to show beats.</param>
internal sealed record FoundBeats(string Channel, IReadOnlyList<Qrs> Complexes, Mask Gaps)
{
    public BeatSeries Series { get; } = new([.. Complexes.Select(beat => beat.R.Time)]) { Gaps = Gaps };
}
