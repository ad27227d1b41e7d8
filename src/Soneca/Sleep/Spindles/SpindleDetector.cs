using Soneca.Dsp;
using Soneca.Recordings;
using Soneca.Sleep.Microstructure;

namespace Soneca.Sleep.Spindles;

/// <summary>How <see cref="SpindleDetector"/> decides.</summary>
public sealed record SpindleOptions
{
    /// <summary>From 0 to 1; higher finds more. The events kept are those that score 1 − sensitivity or more.</summary>
    public double Sensitivity { get; init; } = EventScore.DefaultSensitivity;

    /// <summary>The frequency, from 9 to 16 Hz, on which the sigma band is centred; null for the sleeper's own peak.</summary>
    public double? SigmaPeak { get; init; }

    /// <summary>Spindles of this many Hz or more are tagged fast, and the rest slow.</summary>
    public double FastFrom { get; init; } = 13;
}

/// <summary>
/// Sleep spindles: bursts of sigma that are large beside the sleeper's own NREM, nearly pure, and long enough. Gain and polarity
/// do not matter.
/// </summary>
public static class SpindleDetector
{
    private static readonly StagePrior Prior = new(N1: 0.5, N3: 1);

    /// <summary>Finds the spindles of one EEG channel. Without a hypnogram every stage is searched alike, and all clean signal is the background.</summary>
    public static IReadOnlyList<Event> Detect(Signal signal, Hypnogram? hypnogram = null, SpindleOptions? options = null, Work? work = null)
    {
        signal = signal.Resample(EventSearch.Rate);
        return Detect(signal, hypnogram, SpindleBackground.Measure(signal, hypnogram, work ?? Work.Default), options ?? new(), work);
    }

    internal static IReadOnlyList<Event> Detect(Signal signal, Hypnogram? hypnogram, SpindleBackground background, SpindleOptions options, Work? work)
    {
        var scan = new SpindleScan(background, options);
        return EventSearch.Run(signal, hypnogram, Prior, options.Sensitivity, $"Finding spindles in {signal.Label}", work, scan.Find);
    }
}
