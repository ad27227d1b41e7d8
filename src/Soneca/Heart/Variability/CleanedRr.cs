namespace Soneca.Heart.Variability;

/// <summary>What cleaning made of an interval.</summary>
internal enum RrVerdict
{
    Normal,

    /// <summary>So long that a beat was probably missed.</summary>
    TooLong,

    /// <summary>So short that one of its beats is probably false.</summary>
    TooShort,

    /// <summary>It ends on an ectopic beat.</summary>
    Ectopic,

    /// <summary>It follows an ectopic beat.</summary>
    Pause,

    /// <summary>A pacemaker set it.</summary>
    Paced,
}

/// <summary>An RR series before and after cleaning.</summary>
/// <param name="Raw">Every interval that spans no gap.</param>
/// <param name="Verdicts">One for each raw interval.</param>
/// <param name="Series">The normal intervals, and those that stand in for ectopic beats and their pauses.</param>
internal sealed record CleanedRr(RrSeries Raw, RrVerdict[] Verdicts, RrSeries Series)
{
    public int Dropped => Raw.Count - Series.Count;

    public int Replaced => Series.Count - CountOf(RrVerdict.Normal);

    /// <summary>The share of the raw intervals that were dropped or replaced, from 0 to 1.</summary>
    public double ChangedShare => Raw.Count > 0 ? (double)(Dropped + Replaced) / Raw.Count : 0;

    public static CleanedRr Untouched(RrSeries raw) => new(raw, new RrVerdict[raw.Count], raw);

    public int CountOf(RrVerdict verdict) => Verdicts.Count(given => given == verdict);
}
