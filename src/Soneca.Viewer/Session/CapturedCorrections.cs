using Soneca.Analysis;
using Soneca.Formats.Review;
using Soneca.Recordings;

namespace Soneca.Viewer.Session;

/// <summary>A review's corrections, which also keep what they were laid over. Detectors run at their highest sensitivity, and their events are thinned here.</summary>
internal sealed class CapturedCorrections(ReviewDocument review, Findings earlier) : ICorrections
{
    private readonly ReviewCorrections corrections = new(review);
    private readonly Lock gate = new();

    public Findings Findings { get; private set; } = new() { Beats = earlier.Beats, Spectrogram = earlier.Spectrogram };

    public string Description => corrections.Description;

    public Hypnogram? Apply(Hypnogram? hypnogram)
    {
        lock (gate) Findings = Findings with { Hypnogram = hypnogram };
        return corrections.Apply(hypnogram);
    }

    public IReadOnlyList<Event> Apply(string type, IReadOnlyList<Event> found)
    {
        lock (gate) Findings = Findings with { Candidates = Findings.Candidates.SetItem(type, found) };
        return corrections.Apply(type, Sensitivities.Keep(type, found, review.Settings));
    }

    public BeatSeries Apply(BeatSeries beats)
    {
        lock (gate) Findings = Findings with { Beats = beats };
        return corrections.Apply(beats);
    }
}
