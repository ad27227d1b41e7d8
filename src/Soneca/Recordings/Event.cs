using System.Collections.ObjectModel;

namespace Soneca.Recordings;

/// <summary>Something that happened in a recording: a detection, an expert's mark or an annotation.</summary>
/// <param name="Onset">Seconds from the recording's start.</param>
/// <param name="Duration">Seconds; 0 for an instant.</param>
/// <param name="Type">One of <see cref="EventTypes"/>, or an annotation's own text.</param>
public sealed record Event(double Onset, double Duration, string Type)
{
    /// <summary>The channel that shows it best; empty if it belongs to none.</summary>
    public string Channel { get; init; } = "";

    /// <summary>How clear a detection is, from 0 to 1; NaN where nothing scored it.</summary>
    public double Score { get; init; } = double.NaN;

    /// <summary>Numbers that describe it, under their column names.</summary>
    public IReadOnlyDictionary<string, double> Measures { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Words that describe it, such as its sleep stage, under their column names.</summary>
    public IReadOnlyDictionary<string, string> Tags { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Where it ends, in seconds from the recording's start.</summary>
    public double End => Onset + Duration;

    internal double Middle => Onset + (Duration / 2);

    internal Interval Interval => new(Onset, End);
}
