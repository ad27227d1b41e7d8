using Soneca.Dsp;
using Soneca.Quality;
using Soneca.Recordings;

namespace Soneca.Analysis;

/// <summary>A signal that has been through the quality check.</summary>
internal sealed class Channel
{
    /// <summary>The rate at which sleep is analysed: enough for everything up to 45 Hz.</summary>
    public const double SleepRate = 100;

    private readonly Lazy<Signal> atSleepRate;

    /// <param name="signal">The signal with its bad stretches masked.</param>
    /// <param name="quality">What the check found.</param>
    /// <param name="reserve">Asks whether that many more samples may be kept in memory.</param>
    public Channel(Signal signal, ChannelQuality quality, Func<long, bool> reserve)
    {
        (Signal, Quality) = (signal, quality);
        atSleepRate = new(() => signal.Resample(SleepRate) is var view && reserve(view.Length) ? view.Load() : view);
    }

    public string Label => Signal.Label;

    /// <summary>At its own rate, read from the file each time. EEG is in µV and the right way up.</summary>
    public Signal Signal { get; }

    public ChannelQuality Quality { get; }

    /// <summary>The same at <see cref="SleepRate"/>, decimated once and shared by every step while memory allows.</summary>
    public Signal AtSleepRate => atSleepRate.Value;
}
