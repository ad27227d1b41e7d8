using Soneca.Dsp;
using Soneca.Epilepsy.Scalograms;
using Soneca.Recordings;

namespace Soneca.Epilepsy;

/// <summary>
/// Finds the spikes in any stretch of a montage. It keeps no state, and a spike depends only on the seconds around it,
/// so a whole file in long blocks and a live stream in short ones give the same events.
/// </summary>
internal sealed class SpikeScanner(SpikeMontage montage, Signal? ecg, SpikeOptions options)
{
    /// <summary>The samples that are read before and after a stretch.</summary>
    public const int Before = Pulse.Before + WaveShape.Reach + FilterReach, After = Pulse.After + FilterReach;

    private const int FilterReach = 16;

    /// <summary>What scores less by the criteria is no candidate at any sensitivity.</summary>
    private const double LeastScore = 0.05;

    private readonly Signal? heart = ecg?.Resample(Trace.Rate);

    /// <summary>The spikes that peak from sample <paramref name="start"/> on, for <paramref name="count"/> samples at <see cref="Trace.Rate"/>.</summary>
    public List<Event> Scan(long start, int count)
    {
        var (first, length) = (start - Before, Before + count + After);
        Trace[] traces = [.. montage.Derivations.Select(_ => new Trace(length))];
        using var ecgTrace = heart is null ? null : new Trace(length);
        try
        {
            montage.Read(first, [.. traces.Select(trace => trace.Input)]);
            foreach (var trace in traces) trace.Filter();
            heart?.Read(first, ecgTrace!.Input.Span);
            ecgTrace?.Filter();

            var spikes = new List<Event>();
            foreach (var peak in Peak.Leading(traces, Before, Before + count))
            {
                if (SpikeCandidate.Measure(peak, traces, montage.Derivations, ecgTrace) is not { Score: >= LeastScore and var score } candidate) continue;
                var time = candidate.PeakTime(first);

                // Rounded as it is written, so that filtering a table by score gives what the sensitivity gives.
                score = Math.Round(options.Model is { } model ? Rescore(model, candidate.Lead.Signal, time) : score, 4);
                if (score >= 1 - options.Sensitivity) spikes.Add(candidate.ToEvent(time, score));
            }

            return spikes;
        }
        finally
        {
            foreach (var trace in traces) trace.Dispose();
        }
    }

    /// <summary>The network's output, stretched so that its own threshold falls at 0.5.</summary>
    private static double Rescore(ScalogramModel model, Signal signal, double time)
    {
        double output = model.Score(signal, time), threshold = Math.Clamp(model.Threshold, 1e-9, 1 - 1e-9);
        return output < threshold ? output / threshold / 2 : 1 - ((1 - output) / (1 - threshold) / 2);
    }
}
