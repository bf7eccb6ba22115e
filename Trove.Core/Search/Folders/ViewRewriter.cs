using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Search.Language;
using Trove.Core.Search.Running;

namespace Trove.Core.Search.Folders;

/// <summary>Puts new names into a saved view, wherever its definition has the old ones.</summary>
/// <param name="schemas">All those of the collection, as they were.</param>
internal abstract class ViewRewriter(IReadOnlyList<Schema> schemas)
{
    private static readonly string[] KeysOfFieldNames = ["group_by", "columns", "chart_by"];

    protected QueryFields Fields { get; } = new(schemas.OrderBy(schema => schema.Id).Select(schema => schema.Fields));

    /// <summary>The definition in the new names, or the same one if it uses none of the old.</summary>
    public JsonElement Apply(JsonElement definition)
    {
        var root = Editable(definition);
        Apply(root);
        var renamed = JsonOutput.Element(json => root?.WriteTo(json));
        return JsonElement.DeepEquals(renamed, definition) ? definition : renamed;
    }

    /// <summary>What a condition, a word or the like has become.</summary>
    protected abstract Query Rename(Query leaf);

    /// <summary>What a subject that orders or groups has become. Null if it stays.</summary>
    protected virtual Subject? Alone(Subject subject) => null;

    // JsonNode's own parser throws on a key that is given twice.
    private static JsonNode? Editable(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Object => new JsonObject(
            json.EnumerateObject()
                .GroupBy(pair => pair.Name)
                .Select(pairs => KeyValuePair.Create(pairs.Key, Editable(pairs.Last().Value)))),
        JsonValueKind.Array => new JsonArray([.. json.EnumerateArray().Select(Editable)]),
        _ => JsonValue.Create(json),
    };

    private static string? Text(JsonNode? node) => node is JsonValue value && value.TryGetValue<string>(out var text) ? text : null;

    private static List<JsonNode?> Members(JsonNode? node) => node is JsonArray list ? [.. list] : [node];

    private void Apply(JsonNode? node)
    {
        if (node is not JsonObject folder)
        {
            return;
        }

        var typed = Text(folder["query"]) is { } text ? QueryParser.Parse(text, Fields).Value : Query.Everything;
        var query = Query.All(
            [typed?.Map(Rename) ?? Query.Everything, .. Members(folder["filter"]).Select(filter => RenameFilter(folder, filter))]);
        if (typed is not null && query != typed)
        {
            folder["query"] = query.ToString();
        }

        if (Ordering.Read(Text(folder["sort"]) ?? "", Fields).Value is { Subject: { } sorted } ordering && Alone(sorted) is { } moved)
        {
            folder["sort"] = (ordering with { Subject = moved }).ToString();
        }

        foreach (var grouping in KeysOfFieldNames.SelectMany(key => Members(folder[key])))
        {
            if (Text(grouping) is { } name && Fields.FindField(name) is { } grouped && Alone(grouped) is { } subject)
            {
                grouping?.ReplaceWith(subject.Name);
            }
        }

        foreach (var child in folder["children"] as JsonObject ?? [])
        {
            Apply(child.Value);
        }
    }

    /// <summary>
    /// Renames a filter where it stands. One that has become two alternatives is taken out, and given back to join the query.
    /// </summary>
    private Query RenameFilter(JsonObject folder, JsonNode? node)
    {
        if (node is not JsonObject filter || FilterReader.Read(filter.ToJsonString(), Fields).Value is not Condition before
            || Rename(before) is var now && now == before)
        {
            return Query.Everything;
        }

        if (now is not Condition { Subject: var subject, Values: var values } || (values.Count > 1 && before.Values.Count == 1))
        {
            _ = filter.Parent is JsonArray list ? list.Remove(filter) : folder.Remove("filter");
            return now;
        }

        filter["field"] = subject.Member is null ? subject.Name : $"{subject.Name}.{subject.Member}";
        if (!values.SequenceEqual(before.Values))
        {
            filter["value"] = filter["value"] is JsonArray
                ? new JsonArray([.. values.Select(value => JsonValue.Create(value))])
                : values[0];
        }

        return Query.Everything;
    }
}
