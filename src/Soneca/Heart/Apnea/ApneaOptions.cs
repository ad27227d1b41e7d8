namespace Soneca.Heart.Apnea;

/// <summary>How to screen for apnea.</summary>
public sealed record ApneaOptions
{
    /// <summary>A model to use instead of the shipped one.</summary>
    public ApneaModel? Model { get; init; }
}
