using Soneca.Formats.Scorings;
using Soneca.Recordings;

namespace Soneca.Evaluation;

/// <summary>What to compare.</summary>
/// <param name="Rule">When events match; null for each type's usual rule.</param>
/// <param name="Type">The one type of event to compare; null for those that both scorings have.</param>
/// <param name="Span">Only epochs and events whose middle lies here count.</param>
internal sealed record ComparisonOptions(MatchRule? Rule, string? Type, Interval Span);

/// <summary>The agreement on one type of event.</summary>
/// <param name="Type">The type.</param>
/// <param name="Rule">How events were matched.</param>
/// <param name="Agreement">The counts.</param>
/// <param name="Minutes">For apnea, where the reference says how many minutes it scored, the agreement on all of them.</param>
internal sealed record TypeAgreement(string Type, MatchRule Rule, EventAgreement Agreement, BinaryCounts? Minutes);

/// <summary>The agreement of a scoring with its references, on the stages and the types of event that both hold.</summary>
internal sealed record ScoringComparison(string Name, ConfusionMatrix? Stages, IReadOnlyList<TypeAgreement> Types)
{
    /// <summary>All the types together; null if no events were compared.</summary>
    public EventAgreement? Events => Types.Count == 0 ? null : EventAgreement.Pool(Types.Select(type => type.Agreement));

    public static ScoringComparison Of(string name, IReadOnlyList<Recording> references, Recording test, ComparisonOptions options)
    {
        var stages = options.Type is null ? CompareStages(references, test, options.Span) : null;
        var types = options.Type is { } named ? [NamedType(named, references, test)] : SharedTypes(references, test, required: stages is null);
        return new(name, stages, [.. types.Select(type => CompareEvents(type, references, test, options))]);
    }

    public static ScoringComparison Pool(IReadOnlyList<ScoringComparison> records) => new(
        "pooled",
        records.Any(record => record.Stages is not null) ? ConfusionMatrix.Pool(records.Select(record => record.Stages).OfType<ConfusionMatrix>()) : null,
        [.. records.SelectMany(record => record.Types).GroupBy(type => type.Type).Select(group => group.First() with
        {
            Agreement = EventAgreement.Pool(group.Select(type => type.Agreement)),
            Minutes = group.Select(type => type.Minutes).Aggregate((sum, next) => sum + next),
        })]);

    private static ConfusionMatrix? CompareStages(IReadOnlyList<Recording> references, Recording test, Interval span)
    {
        var scored = references.Where(reference => reference.Hypnogram is not null).ToList();
        if (test.Hypnogram is null || scored.Count == 0) return null;
        if (scored.Count > 1) throw new InputException($"{scored[0].Name} and {scored[1].Name} both hold stages, which cannot be joined as events can; give one --reference, or --type for their events.");

        var whole = scored[0].Hypnogram!;
        var inSpan = whole with { Stages = [.. whole.Stages.Select((stage, epoch) => Holds(span, whole.OnsetOf(epoch) + (Hypnogram.EpochSeconds / 2)) ? stage : SleepStage.Unscored)] };
        var matrix = StageAgreement.Compare(inSpan, test.Hypnogram);
        return matrix.Total > 0 ? matrix : throw new InputException($"{scored[0].Name} and {test.Name} have no scored epoch in common; check that they belong together.");
    }

    private static TypeAgreement CompareEvents(string type, IReadOnlyList<Recording> references, Recording test, ComparisonOptions options)
    {
        // Only a WFDB file labels the normal minutes too, and so says where its scoring ends.
        var scoredMinutes = type == EventTypes.Apnea && references is [var only] && only.Format.StartsWith("WFDB", StringComparison.Ordinal) ? (int)Math.Round(only.Duration / 60) : 0;
        var span = scoredMinutes > 0 ? options.Span with { End = Math.Min(options.Span.End, 60 * scoredMinutes) } : options.Span;
        List<Event> Marks(Recording scoring) => [.. scoring.Annotations.Meaning(type).Where(mark => Holds(span, mark.Middle))];

        var truth = references is [var single] ? Marks(single) : EventAgreement.Join(references.Select(Marks));
        var rule = options.Rule ?? type switch { EventTypes.Beat => MatchRule.Within(0.15), EventTypes.Spike => MatchRule.Within(0.25), _ => MatchRule.AnyOverlap };
        var middles = Enumerable.Range(0, scoredMinutes).Select(minute => (60.0 * minute) + 30).Where(middle => Holds(span, middle)).ToList();
        bool[] Apneic(IEnumerable<Event> marks) => [.. middles.Select(new Mask(marks.Select(mark => mark.Interval)).Contains)];
        return new(type, rule, EventAgreement.Compare(truth, Marks(test), rule), scoredMinutes > 0 ? BinaryCounts.Of(Apneic(truth), Apneic(Marks(test))) : null);
    }

    private static string NamedType(string named, IReadOnlyList<Recording> references, Recording test)
    {
        var type = EventNames.Canonical(named);
        return EventTypes.All.Contains(type) || references.Append(test).Any(scoring => scoring.Annotations.Meaning(type).Count > 0)
            ? type
            : throw new InputException($"Neither {references[0].Name} nor {test.Name} holds an event \"{named}\"; --type takes {string.Join(", ", EventTypes.All)} or a text that they hold.");
    }

    private static List<string> SharedTypes(IReadOnlyList<Recording> references, Recording test, bool required)
    {
        // A list's title counts as its type only where it names one.
        static string TypeOf(Event mark) => EventNames.Canonical(mark.Type) is var type && mark.IsUntyped() && !EventTypes.All.Contains(type) ? EventNames.Untyped : type;
        static List<string> TypesIn(IEnumerable<Recording> scorings) =>
            [.. scorings.SelectMany(scoring => scoring.Annotations).DistinctBy(mark => mark.Type).Select(TypeOf).Distinct().Order(StringComparer.Ordinal)];

        List<string> ours = TypesIn(references), theirs = TypesIn([test]), shared = [.. ours.Intersect(theirs, StringComparer.OrdinalIgnoreCase)];
        if (shared.Any(EventTypes.All.Contains)) return [.. shared.Where(EventTypes.All.Contains)];
        if (shared.Count > 0 || !required) return shared;

        // An empty list and bare marks have no type of their own, and take the other's.
        static bool IsOpen(List<string> types, IEnumerable<Recording> scorings) => types is [EventNames.Untyped] || (types.Count == 0 && scorings.All(scoring => scoring.Hypnogram is null));
        var others = IsOpen(ours, references) ? IsOpen(theirs, [test]) ? [EventNames.Untyped] : theirs : IsOpen(theirs, [test]) ? ours : [];
        if (others.Count > 1) others = [.. others.Where(EventTypes.All.Contains)];
        if (others.Count == 1) return others;

        static string Contents(List<string> types, Recording scoring) =>
            string.Join(", ", (scoring.Hypnogram is null ? types : types.Prepend("stages")).Take(5).DefaultIfEmpty("no events"));
        throw new InputException($"{references[0].Name} ({Contents(ours, references[0])}) and {test.Name} ({Contents(theirs, test)}) have no one thing in common to compare; "
            + "check that they belong together, or name a type of event with --type.");
    }

    private static bool Holds(Interval span, double time) => time >= span.Start && time < span.End;
}
