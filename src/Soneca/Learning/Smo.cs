namespace Soneca.Learning;

/// <summary>Sequential minimal optimisation of the SVM's dual, choosing each pair by second-order gain (Fan, Chen and Lin 2005).</summary>
internal static class Smo
{
    private const double Tolerance = 1e-3;

    /// <summary>Returns α·y for each point, and the bias.</summary>
    public static (double[] Weights, double Bias) Solve(RbfKernel kernel, bool[] answers, double cost)
    {
        // With w = α·y each weight lies from low to low + cost, and the residual y − Σ w·K is the gradient to climb.
        var weights = new double[answers.Length];
        var lows = Array.ConvertAll(answers, yes => yes ? 0 : -cost);
        var residuals = Array.ConvertAll(answers, yes => yes ? 1.0 : -1);
        var rise = Array.IndexOf(answers, true);
        for (var iteration = 0; ; iteration++)
        {
            var risen = kernel.Row(rise);
            var (fall, lowest) = BestToLower(weights, lows, residuals, risen, residuals[rise]);
            if (residuals[rise] - lowest < Tolerance || iteration > 1000L * answers.Length) return (weights, (residuals[rise] + lowest) / 2);

            var (headroom, legroom) = (lows[rise] + cost - weights[rise], weights[fall] - lows[fall]);
            var step = Math.Min((residuals[rise] - residuals[fall]) / Curvature(risen[fall]), Math.Min(headroom, legroom));
            weights[rise] = step == headroom ? lows[rise] + cost : weights[rise] + step;
            weights[fall] = step == legroom ? lows[fall] : weights[fall] - step;

            var (fallen, highest) = (kernel.Row(fall), double.NegativeInfinity);
            for (var i = 0; i < residuals.Length; i++)
            {
                var residual = residuals[i] -= step * (risen[i] - fallen[i]);
                if (residual > highest && weights[i] < lows[i] + cost) (rise, highest) = (i, residual);
            }
        }
    }

    /// <summary>Of the weights that may fall: the one whose step gains most, and the lowest residual.</summary>
    private static (int Index, double Lowest) BestToLower(double[] weights, double[] lows, double[] residuals, float[] similarities, double highest)
    {
        var (best, bestGain, lowest) = (-1, 0.0, double.PositiveInfinity);
        for (var i = 0; i < weights.Length; i++)
        {
            if (weights[i] <= lows[i]) continue;
            if (residuals[i] < lowest) lowest = residuals[i];
            var gap = highest - residuals[i];
            if (gap * Math.Abs(gap) > bestGain * Curvature(similarities[i])) (best, bestGain) = (i, gap * gap / Curvature(similarities[i]));
        }

        return (best, lowest);
    }

    /// <summary>K(i,i) + K(j,j) − 2·K(i,j), kept above 0 for equal points.</summary>
    private static double Curvature(float similarity) => 2.000000000001 - (2.0 * similarity);
}
