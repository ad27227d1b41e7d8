using Soneca.Dsp;
using Soneca.Recordings;

namespace Soneca.Heart.Beats;

/// <summary>Finds the heartbeats of an ECG.</summary>
internal static class BeatDetector
{
    public static FoundBeats Find(Signal signal, Work work)
    {
        var filter = Butterworth.BandPass(2, 8, 25, signal.Rate);
        var unusable = signal.Unusable;
        var beats = Blocks.Collect<Qrs>(signal, 5, "Finding beats", work, (block, found) =>
        {
            var x = block.Samples;
            if (x.Length < block.Rate) return;
            float[] band = new float[x.Length], energy = new float[x.Length];
            filter.ZeroPhase(x, band);
            for (var i = 0; i < band.Length; i++) band[i] *= band[i];
            Moving.Mean(band, (int)(0.1 * block.Rate), energy);
            int near = (int)(0.2 * block.Rate), far = (int)(1.5 * block.Rate), half = (int)(0.06 * block.Rate);
            for (var i = Math.Max(2 * half, block.CoreStart); i < Math.Min(x.Length - (2 * half), block.CoreEnd); i++)
            {
                if (energy[i] <= energy[i - 1] || energy[i] < energy[i + 1] || energy[i] < Highest(energy, i, near) || energy[i] < 0.15 * Highest(energy, i, far)) continue;
                var baseline = (float)Statistics.Median<float>(x[(i - (2 * half))..(i + (2 * half))]);
                int r = i, q, s;
                for (var j = i - half; j <= i + half; j++) r = Math.Abs(x[j] - baseline) > Math.Abs(x[r] - baseline) ? j : r;
                var sign = x[r] > baseline ? 1 : -1;
                for (q = r - 1; q > r - half && sign * x[q - 1] < sign * x[q];) q--;
                for (s = r + 1; s < r + half && sign * x[s + 1] < sign * x[s];) s++;
                if (!unusable.Contains(block.TimeOf(r))) found.Add(new(new(block.TimeOf(q), x[q] - baseline), new(block.TimeOf(r), x[r] - baseline), new(block.TimeOf(s), x[s] - baseline), 1));
                i += near;
            }
        });
        return new(signal.Label, beats, unusable);
    }

    private static float Highest(float[] values, int centre, int reach) =>
        System.Numerics.Tensors.TensorPrimitives.Max<float>(values.AsSpan(Math.Max(0, centre - reach)..Math.Min(values.Length, centre + reach)));
}
