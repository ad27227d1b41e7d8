using Soneca.Quality;
using Soneca.Recordings;

namespace Soneca.Analysis;

/// <summary>Makes one signal ready for the detectors: its scale checked, its polarity as asked, and its bad stretches masked.</summary>
internal static class ChannelExamination
{
    /// <summary>The median SD within a second of any real EEG, from a suppressed scalp trace to an intracranial one, lies between these µV.</summary>
    private const double FaintestEeg = 0.7, LargestEeg = 700;

    private const double LowestEegRate = 40;

    private static readonly (double Factor, string Unit)[] OtherUnits = [(1e3, "a thousand times too small"), (1e6, "a million times too small"), (1e-3, "a thousand times too large"), (1e-6, "a million times too large")];

    public static (Signal Signal, ChannelQuality Quality) Run(Signal signal, AnalysisOptions options, Work work, List<string> warnings)
    {
        var profile = SecondProfile.Of(signal, work);
        var scale = signal.Kind is SignalKind.Eeg or SignalKind.Eog ? Scale(signal, QualityCheck.TypicalAmplitude(signal, profile), options.TrustUnits, warnings) : 1;
        var quality = QualityCheck.Assess(signal, profile, scale);
        if (signal.Kind == SignalKind.Eeg && options.Invert) scale = -scale;
        if (scale != 1) signal = signal.Scale(scale, "µV");

        if (signal.Kind == SignalKind.Eeg && signal.Rate < LowestEegRate) warnings.Add($"{signal.Label} is sampled at {signal.Rate.Text()} Hz, too slowly for EEG, and was passed over; if that is not its rate, give --rate.");
        else if (!IsUsable(signal, quality)) warnings.Add($"{signal.Label} is flat or missing throughout, and was passed over.");
        else if (quality.CleanShare < 0.75) warnings.Add($"{(100 * (1 - quality.CleanShare)).Fixed(0)} % of {signal.Label} is masked, mostly as {quality.Faults.MaxBy(fault => fault.Value.Duration).Key.Name()}.");
        if (quality.MainsFrequency is { } hum && signal.Kind == SignalKind.Eeg) warnings.Add($"{signal.Label} carries strong {hum} Hz mains hum, which often means a poor electrode contact.");
        return (signal with { Masked = signal.Masked.Union(quality.Bad) }, quality);
    }

    /// <summary>A channel with a minute of live signal, or a tenth of its length, still has something to give.</summary>
    public static bool IsUsable(Signal signal, ChannelQuality quality) =>
        signal.Duration - quality.Where(SignalFault.Flat, SignalFault.Missing).Duration > Math.Min(60, signal.Duration / 10) && (signal.Kind != SignalKind.Eeg || signal.Rate >= LowestEegRate);

    private static double Scale(Signal signal, double typical, bool trustUnits, List<string> warnings)
    {
        if (double.IsNaN(typical) || typical is >= FaintestEeg and <= LargestEeg) return 1;
        var (factor, error) = OtherUnits.FirstOrDefault(unit => typical * unit.Factor is >= 2 and <= 200);
        var finding = $"{signal.Label} cannot be in the unit stated, since it would vary by {typical.ToString("G2", System.Globalization.CultureInfo.InvariantCulture)} µV within a second";
        var isRescaled = factor != 0 && !trustUnits;
        warnings.Add(isRescaled
            ? $"{finding}; it was taken to be {error} and rescaled, which --unit overrides."
            : $"{finding}; amplitudes, and events that depend on them, will be wrong until --unit gives the true one.");
        return isRescaled ? factor : 1;
    }
}
