namespace Soneca.Formats;

/// <summary>What a file leaves unsaid, or says wrongly.</summary>
public sealed record ReadOptions
{
    /// <summary>The sampling rate in Hz.</summary>
    public double? Rate { get; init; }

    /// <summary>The unit that the values are really in, such as "uV", "mV", "ms" or "s".</summary>
    public string? Unit { get; init; }

    /// <summary>The seconds that each entry of a scoring without times stands for.</summary>
    public double? EpochSeconds { get; init; }
}
