using Soneca.Dsp;

namespace Soneca.Sleep.Microstructure;

/// <summary>Filtering and landmarks for the traces on which K-complexes and slow waves are measured.</summary>
internal static class SlowTrace
{
    private const int PaddingSamples = (int)(3 * EventSearch.Rate);

    /// <summary>Zero phase, with mirrored ends: turning the signal about its end point would add a step that rings like a slow wave.</summary>
    public static void Filter(SosFilter band, ReadOnlySpan<float> samples, Span<float> destination) => band.ZeroPhase(samples, PaddingSamples, mirror: true, destination);

    /// <summary>Where the trace crosses zero between a sample and the next; the sample itself if it does not.</summary>
    public static double Crossing(ReadOnlySpan<float> trace, int before) =>
        before + 1 < trace.Length && (trace[before] < 0) != (trace[before + 1] < 0) ? before + (trace[before] / (double)(trace[before] - trace[before + 1])) : before;

    /// <summary>The place of an extreme between samples, from the parabola through it and its neighbours.</summary>
    public static double Vertex(ReadOnlySpan<float> trace, int index)
    {
        if (index == 0 || index == trace.Length - 1) return index;
        double curve = trace[index - 1] - (2 * trace[index]) + trace[index + 1];
        return curve == 0 ? index : index + Math.Clamp((trace[index - 1] - trace[index + 1]) / (2 * curve), -0.5, 0.5);
    }

    /// <summary>The first of the highest samples from <paramref name="from"/> up to <paramref name="to"/>, or of the lowest with a sign of −1.</summary>
    public static int Extreme(ReadOnlySpan<float> trace, int from, int to, int sign)
    {
        var best = from;
        for (var i = from + 1; i < to; i++)
        {
            if (sign * trace[i] > sign * trace[best]) best = i;
        }

        return best;
    }

    /// <summary>The measures that every wave with a trough and then a peak has.</summary>
    public static Dictionary<string, double> Measures(Block block, ReadOnlySpan<float> trace, int trough, int peak) => new(12)
    {
        [Columns.Amplitude] = trace[peak] - trace[trough],
        [Columns.TroughTime] = block.TimeOf(Vertex(trace, trough)),
        [Columns.TroughAmplitude] = trace[trough],
        [Columns.PeakTime] = block.TimeOf(Vertex(trace, peak)),
        [Columns.PeakAmplitude] = trace[peak],
    };
}
