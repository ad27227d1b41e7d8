namespace Soneca.Recordings;

/// <summary>What a file or a person says of a heartbeat.</summary>
public enum BeatKind
{
    /// <summary>Nothing is said, so cleaning decides.</summary>
    Unlabelled,

    /// <summary>A sinus beat.</summary>
    Normal,

    /// <summary>A premature, escape or fusion beat.</summary>
    Ectopic,

    /// <summary>A beat driven by a pacemaker.</summary>
    Paced,
}

/// <summary>Heartbeats, and the stretches in which beats could not be seen.</summary>
/// <param name="Times">The R peaks in rising order, in seconds from the recording's start.</param>
public sealed record BeatSeries(IReadOnlyList<double> Times)
{
    /// <summary>A kind for each beat, or empty if none is labelled.</summary>
    public IReadOnlyList<BeatKind> Kinds { get; init; } = [];

    /// <summary>Where beats may be missing. Two beats on either side of one make no RR interval.</summary>
    public Mask Gaps { get; init; } = Mask.Empty;

    /// <summary>The number of beats.</summary>
    public int Count => Times.Count;
}
