using System.Text.Json;
using Soneca.Formats;
using Soneca.Recordings;
using Soneca.Sleep.KComplexes;
using Soneca.Sleep.Microstructure;
using Soneca.Sleep.SlowWaves;
using Soneca.Sleep.Spindles;
using Soneca.Sleep.WaveletMethod;

namespace Soneca.Analysis;

/// <summary>The settings of K-complexes, spindles and slow waves.</summary>
public sealed record SleepEventsSettings
{
    internal const string DefaultMethod = "default";

    /// <summary>From 0 to 1; higher finds more. Null for 0.5, or for a <see cref="Model"/>'s own.</summary>
    public double? KComplexSensitivity { get; init; }

    /// <summary>As <see cref="KComplexSensitivity"/>, for spindles.</summary>
    public double? SpindleSensitivity { get; init; }

    /// <summary>As <see cref="KComplexSensitivity"/>, for slow waves.</summary>
    public double? SlowWaveSensitivity { get; init; }

    /// <summary>The default spindle detector's other options. <see cref="SpindleSensitivity"/>, where set, replaces theirs.</summary>
    public SpindleOptions Spindles { get; init; } = new();

    /// <summary>The slow-wave detector's other options. <see cref="SlowWaveSensitivity"/>, where set, replaces theirs.</summary>
    public SlowWaveOptions SlowWaves { get; init; } = new();

    /// <summary>Finds K-complexes by MT-KCD with these parameters, instead of by the default detector.</summary>
    public MtKcdOptions? MtKcd { get; init; }

    /// <summary>A trained model, which replaces the default detector of each pattern that it knows.</summary>
    public WaveletModel? Model { get; init; }

    /// <summary>With a <see cref="Model"/>, keeps a K-complex only if both central channels show it.</summary>
    public bool BothChannels { get; init; }

    internal KComplexOptions KComplexesInUse => new() { Sensitivity = KComplexSensitivity ?? EventScore.DefaultSensitivity };

    internal SpindleOptions SpindlesInUse => Spindles with { Sensitivity = SpindleSensitivity ?? Spindles.Sensitivity };

    internal SlowWaveOptions SlowWavesInUse => SlowWaves with { Sensitivity = SlowWaveSensitivity ?? SlowWaves.Sensitivity };

    internal bool UsesModel(string type) => Model?.Patterns.Contains(type) == true && (type != EventTypes.KComplex || MtKcd is null);

    /// <summary>The name of the method that finds a type of event.</summary>
    internal string MethodOf(string type) =>
        UsesModel(type) ? Model!.Card.Method : type == EventTypes.KComplex && MtKcd is not null ? MtKcdDetector.Name : DefaultMethod;

    /// <summary>Writes every setting, defaults included, as members of an open object.</summary>
    internal void WriteTo(Utf8JsonWriter json)
    {
        void Write(string key, string type, double? asked, IEnumerable<(string Name, double Value)> parameters) => json.WriteObject(key, () =>
        {
            json.WriteString("method", MethodOf(type));
            if (UsesModel(type)) parameters = [("sensitivity", asked ?? Model!.Specialists.First(specialist => specialist.Pattern == type).Sensitivity)];
            foreach (var (name, value) in parameters) json.WriteFigure(name, value);
            if (UsesModel(type) && type == EventTypes.KComplex) json.WriteBoolean("both_channels", BothChannels);
        });

        Write("k_complexes", EventTypes.KComplex, KComplexSensitivity, MtKcd?.Named ?? [("sensitivity", KComplexesInUse.Sensitivity)]);
        Write("spindles", EventTypes.Spindle, SpindleSensitivity,
            [("sensitivity", SpindlesInUse.Sensitivity), ("sigma_peak", Spindles.SigmaPeak ?? double.NaN), ("fast_from", Spindles.FastFrom)]);
        Write("slow_waves", EventTypes.SlowWave, SlowWaveSensitivity,
            [("sensitivity", SlowWavesInUse.Sensitivity), ("min_amplitude", SlowWaves.MinAmplitude), ("min_trough", SlowWaves.MinTrough)]);
    }
}
