using System.Text.RegularExpressions;

namespace Soneca.Recordings;

/// <summary>What a channel's label says.</summary>
/// <param name="Kind">What the channel measures.</param>
/// <param name="Electrode">Its 10-10 position in capitals, under the modern name (T7 for T3, M1 for A1), or null.</param>
/// <param name="Reference">The position that it is referred to; null for a common or unstated reference.</param>
internal sealed partial record ChannelLabel(SignalKind Kind, string? Electrode, string? Reference)
{
    private static readonly (SignalKind Kind, string[] Stems)[] Keywords =
    [
        (SignalKind.Eog, ["EOG", "HEOG", "VEOG", "LOC", "ROC", "LEOG", "REOG"]),
        (SignalKind.Ecg, ["ECG", "EKG", "MLII", "MCL"]),
        (SignalKind.Emg, ["EMG", "CHIN"]),
        (SignalKind.Respiration, ["RESP", "FLOW", "AIRFLOW", "THOR", "ABD"]),
        (SignalKind.Oximetry, ["SPO2", "SAO2"]),
        (SignalKind.Eeg, ["EEG"]),
    ];

    public static ChannelLabel Parse(string label)
    {
        var words = Words().Matches(label.ToUpperInvariant()).Select(match => match.Value).ToList();
        var positions = words.Where(word => Position().IsMatch(word)).Select(ModernName).ToList();
        var kind = Keywords.FirstOrDefault(entry => words.Any(word => entry.Stems.Any(stem => word.StartsWith(stem, StringComparison.Ordinal)))).Kind;
        if (kind == SignalKind.Unknown && positions.Count > 0) kind = SignalKind.Eeg;
        return kind == SignalKind.Eeg ? new(kind, positions.ElementAtOrDefault(0), positions.ElementAtOrDefault(1)) : new(kind, null, null);
    }

    private static string ModernName(string position) => position switch
    {
        "T3" => "T7",
        "T4" => "T8",
        "T5" => "P7",
        "T6" => "P8",
        "A1" => "M1",
        "A2" => "M2",
        _ => position,
    };

    [GeneratedRegex("[A-Z0-9]+")]
    private static partial Regex Words();

    [GeneratedRegex("^((FP|AF|F|FC|FT|C|T|CP|TP|P|PO|O)(Z|[1-9]|10)|[AM][12])$")]
    private static partial Regex Position();
}
