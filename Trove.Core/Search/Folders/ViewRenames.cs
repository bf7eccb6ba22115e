using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Search.Language;
using Trove.Core.Search.Running;
using Trove.Core.Text;

namespace Trove.Core.Search.Folders;

/// <summary>Keeps a saved view finding the same items when a schema, its fields or their options are renamed.</summary>
/// <param name="schemas">All those of the collection, as they were.</param>
/// <param name="after">The one that changed, as it is now.</param>
/// <param name="renamedOptions">By field id, each old option's new name.</param>
internal sealed class ViewRenames(
    IReadOnlyList<Schema> schemas, Schema after, IReadOnlyDictionary<string, IReadOnlyDictionary<string, string>> renamedOptions)
{
    private static readonly string[] KeysOfFieldNames = ["group_by", "columns", "chart_by"];

    private readonly QueryFields fields = new(schemas.OrderBy(schema => schema.Id).Select(schema => schema.Fields));

    /// <summary>The definition in the new names, or the same one if it uses none of the old.</summary>
    public JsonElement Apply(JsonElement definition)
    {
        var root = Editable(definition);
        Apply(root);
        var renamed = JsonOutput.Element(json => root?.WriteTo(json));
        return JsonElement.DeepEquals(renamed, definition) ? definition : renamed;
    }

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

        var typed = Text(folder["query"]) is { } text ? QueryParser.Parse(text, fields).Value : Query.Everything;
        var query = Query.All(
            [typed?.Map(Rename) ?? Query.Everything, .. Members(folder["filter"]).Select(filter => RenameFilter(folder, filter))]);
        if (typed is not null && query != typed)
        {
            folder["query"] = query.ToString();
        }

        if (Ordering.Read(Text(folder["sort"]) ?? "", fields).Value is { Subject: { } sorted } ordering && Alone(sorted) is { } moved)
        {
            folder["sort"] = (ordering with { Subject = moved }).ToString();
        }

        foreach (var grouping in KeysOfFieldNames.SelectMany(key => Members(folder[key])))
        {
            if (Text(grouping) is { } name && fields.FindField(name) is { } grouped && Alone(grouped) is { } subject)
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
        if (node is not JsonObject filter || FilterReader.Read(filter.ToJsonString(), fields).Value is not Condition before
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

    // Where another schema has a field of the old name, the old condition stays beside the new.
    private Query Rename(Query leaf)
    {
        if (leaf is Condition kind && kind.Subject == Subject.Schema)
        {
            var old = schemas.FirstOrDefault(schema => schema.Id == after.Id && schema.Name != after.Name);
            return kind with { Values = [.. kind.Values.Select(name => old?.IsCalled(name) == true ? after.Name : name)] };
        }

        if (leaf is not SubjectQuery about || Changed(about.Subject) is not var (was, now))
        {
            return leaf;
        }

        var renamed =
            about with { Subject = was.Name == now.Name ? about.Subject : Subject.Field(now.Name) with { Member = about.Subject.Member } };
        if (renamed is Condition { Operator.TestsEquality: true } condition && renamedOptions.TryGetValue(was.Id, out var newNames))
        {
            renamed = condition with { Values = [.. condition.Values.Select(value => RenameOption(was, value, newNames)).Distinct()] };
        }

        return renamed != leaf && IsShared(about.Subject) ? Query.Any(leaf, renamed) : renamed;
    }

    private static string RenameOption(Field field, string value, IReadOnlyDictionary<string, string> newNames)
    {
        var option = field.Options.Concat(newNames.Keys).FirstOrDefault(each => Folding.Fold(each) == Folding.Fold(value)) ?? value;
        return field.RenameOptions(new TextValue(option), newNames) is TextValue renamed && renamed.Text != option ? renamed.Text : value;
    }

    /// <summary>What a subject has become, if it was renamed and no other schema keeps the old name.</summary>
    private Subject? Alone(Subject subject) =>
        Changed(subject) is var (was, now) && was.Name != now.Name && !IsShared(subject) ? Subject.Field(now.Name) : null;

    private (Field Was, Field Now)? Changed(Subject subject) =>
        fields.Among(schemas.FirstOrDefault(schema => schema.Id == after.Id)?.Fields ?? [], subject) is { } was
            && after.Definition.ById(was.Id) is { } now
            ? (was, now)
            : null;

    private bool IsShared(Subject subject) =>
        schemas.Any(schema => schema.Id != after.Id && fields.Among(schema.Fields, subject) is not null);
}
