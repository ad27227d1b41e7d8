using Soneca.Recordings;

namespace Soneca.Quality;

/// <summary>The quality of one channel.</summary>
/// <param name="Label">The channel.</param>
/// <param name="Duration">Its length in seconds.</param>
/// <param name="Faults">Where each fault was found; faults that were not found are absent.</param>
public sealed record ChannelQuality(string Label, double Duration, IReadOnlyDictionary<SignalFault, Mask> Faults)
{
    /// <summary>Every bad stretch, whatever its fault.</summary>
    public Mask Bad { get; } = new(Faults.Values.SelectMany(mask => mask.Intervals));

    /// <summary>The share of the channel that is free of faults, from 0 to 1.</summary>
    public double CleanShare => Duration > 0 ? Math.Max(0, 1 - (Bad.Duration / Duration)) : 0;

    /// <summary>The median standard deviation within a second, in the channel's unit.</summary>
    public double TypicalAmplitude { get; init; } = double.NaN;

    /// <summary>50 or 60 where mains hum is a large part of the signal; else null.</summary>
    public int? MainsFrequency { get; init; }

    /// <summary>Where any of these faults was found.</summary>
    public Mask Where(params IEnumerable<SignalFault> faults) => new(faults.Where(Faults.ContainsKey).SelectMany(fault => Faults[fault].Intervals));
}
