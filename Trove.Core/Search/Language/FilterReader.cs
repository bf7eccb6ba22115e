using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Text;

namespace Trove.Core.Search.Language;

/// <summary>Reads Open Trove's filters, <c>{field, op, value}</c> or a list of them, into a tree.</summary>
internal static class FilterReader
{
    private const string Example = """[{"field": "year", "op": ">=", "value": 1990}]""";

    public static Parsed<Query> Read(string json, QueryFields fields)
    {
        try
        {
            return string.IsNullOrWhiteSpace(json) ? Query.Everything : Read(JsonElement.Parse(json), fields);
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException)
        {
            return new Problem($"The filters are not valid JSON. Write them as {Example}.");
        }
    }

    public static Parsed<Query> Read(JsonElement json, QueryFields fields)
    {
        var clauses = new List<Query>();
        foreach (var filter in Members(json).SelectMany(Members))
        {
            var clause = ReadOne(filter, fields);
            if (!clause.Ok)
            {
                return clause;
            }

            clauses.Add(clause.Value);
        }

        return QueryParser.WithinLimit(Query.All(clauses));
    }

    /// <summary>A list's members, or the one thing that stands in place of a list.</summary>
    public static JsonElement[] Members(JsonElement json) =>
        json.ValueKind == JsonValueKind.Array ? [.. json.EnumerateArray()] : JsonInput.IsEmpty(json) ? [] : [json];

    private static Parsed<Query> ReadOne(JsonElement filter, QueryFields fields)
    {
        var (name, value) = (JsonInput.Text(JsonInput.Get(filter, "field")), JsonInput.Get(filter, "value"));
        if (name == "")
        {
            return new Problem($"Each filter names a field, as in {Example}.");
        }

        var subject = fields.Resolve(name, quoted: true) ?? Subject.Field(name);
        var written = JsonInput.Text(JsonInput.Get(filter, "op")).Trim();
        if (OperatorFor(written.ToLowerInvariant(), subject, fields) is not { } relation)
        {
            return new Problem($"{Problem.Quote(written)} is not an operator. Use one of = != < <= > >= in contains like.");
        }

        // Open Trove's pages send a filter with no value for a box that is left empty.
        if (value.ValueKind != JsonValueKind.Array && JsonInput.IsEmpty(value))
        {
            return Query.Everything;
        }

        var members = Members(value);
        if (!members.All(JsonInput.IsScalar) || (members.Length != 1 && !relation.TakesList))
        {
            return new Problem(
                $"The filter on {Problem.Quote(name)} needs a text, a number, true or false as its value, or a list of them with 'in'.");
        }

        return members.Length == 0 ? Query.Any() : new Condition(subject, relation, [.. members.Select(JsonInput.Text)]);
    }

    private static Operator? OperatorFor(string written, Subject subject, QueryFields fields) => written switch
    {
        "" or "in" => Operator.Is,
        "like" => Operator.Like,

        // A list contains its members, and a text contains its parts.
        "contains" => fields.KindOf(subject) switch
        {
            IndexKind.Text => Operator.Contains,
            IndexKind.Choice when fields.Lead(subject) is { IsList: false } && subject.Member is null => Operator.Contains,
            _ => Operator.Is,
        },
        _ => Operator.At(written) is var (relation, length) && length == written.Length ? relation : null,
    };
}
