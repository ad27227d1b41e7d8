using Soneca.Formats.Text;
using Soneca.Recordings;

namespace Soneca.Learning.Examples;

/// <summary>Turns the words that scorers use into classes. Only whole labels are matched, since "no spike" holds "spike".</summary>
/// <param name="meanings">The user's own words, each with its class.</param>
internal sealed class ClassNames(IEnumerable<(string Word, string Class)> meanings)
{
    private static readonly (string Class, string[] Words)[] Known =
    [
        (EventTypes.KComplex, ["kcomplex", "kcomplexes", "kc"]),
        (EventTypes.Spindle, ["spindle", "spindles", "sleepspindle", "sleepspindles", "slowspindle", "fastspindle"]),
        (EventTypes.Spike, ["spike", "spikes", "sharpwave", "spikewave", "spikeandwave", "polyspike", "ied", "epileptiform"]),
        (Example.Background, ["background"]),
        ("blink", ["blink", "eyeblink"]),
        ("noise", ["noise", "artefact", "artifact"]),
        ("alpha", ["alpha"]),
    ];

    private readonly ILookup<string, string> own = meanings.ToLookup(meaning => Words.Key(meaning.Word), meaning => Common(meaning.Class) ?? meaning.Class);

    /// <summary>The class of a label; null if it is no word that Soneca or the user has given a meaning.</summary>
    public string? Find(string label) => own[Words.Key(label)].LastOrDefault() ?? Common(label);

    private static string? Common(string label)
    {
        var key = Words.Key(label);
        return Known.FirstOrDefault(entry => entry.Words.Contains(key)).Class;
    }
}
