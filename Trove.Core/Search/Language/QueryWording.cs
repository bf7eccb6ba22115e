using Trove.Core.Fields;

namespace Trove.Core.Search.Language;

/// <summary>Says a query in words, for a chip.</summary>
internal sealed class QueryWording(QueryFields fields)
{
    public string Of(Query query) => query switch
    {
        Junction junction => string.Join(junction is AllOf ? " and " : " or ", junction.Parts.Select(Nested)),
        Negation { Inner: HasValue has } => $"{has.Subject.Label}: no value",
        Negation { Inner: Condition condition } when condition.Operator == Operator.Is =>
            $"{condition.Subject.Label}: not {Values(condition)}",
        Negation negation => $"Not {Nested(negation.Inner)}",
        Word word => $"“{word.Text}”",
        Phrase phrase => $"“{phrase.Text}”",
        InState state => ItemState.Find(state.State)?.Wording ?? query.ToString(),
        HasValue has => $"{has.Subject.Label}: any",
        Condition condition when condition.Operator == Operator.Is => $"{condition.Subject.Label}: {Values(condition)}",
        Condition condition => $"{condition.Subject.Label} {Of(condition.Operator, fields.KindOf(condition.Subject))} {Values(condition)}",
        _ => query.ToString(),
    };

    public static string Of(Operator relation, IndexKind kind) => kind == IndexKind.Moment ? relation.DateWording : relation.Wording;

    public static string OfFlag(string value) => value switch { "true" => "Yes", "false" => "No", _ => value };

    private string Nested(Query query) => query is Junction ? $"({Of(query)})" : Of(query);

    private string Values(Condition condition) => string.Join(" or ", condition.Values.Select(value => Value(condition.Subject, value)));

    private string Value(Subject subject, string value) => fields.KindOf(subject) switch
    {
        IndexKind.Flag => OfFlag(value),
        IndexKind.Text or IndexKind.Choice => value,
        _ => (RangeText.Read(value)?.Wording ?? value) + UnitOfBareNumber(subject, value),
    };

    private string UnitOfBareNumber(Subject subject, string value) =>
        fields.Lead(subject)?.DefaultUnit is { } unit && value.All(c => char.IsAsciiDigit(c) || c is '.' or ',' or '-' or '<')
            ? $" {unit.Symbol}"
            : "";
}
