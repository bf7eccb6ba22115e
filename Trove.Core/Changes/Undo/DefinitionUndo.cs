using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Fields;
using Trove.Core.Model;

namespace Trove.Core.Changes.Undo;

/// <summary>Takes one edit out of a definition that has been edited again since.</summary>
internal static class DefinitionUndo
{
    private const string Sections = "sections";

    /// <summary>Null where the later edit altered the same thing, or depends on what would go.</summary>
    public static SchemaDefinition? Merge(SchemaDefinition before, SchemaDefinition after, SchemaDefinition current)
    {
        // An order that was changed on purpose cannot be put back among fields that came and went.
        var shared = before.Fields.Select(field => field.Id).Where(id => after.ById(id) is not null);
        if (!shared.SequenceEqual(after.Fields.Select(field => field.Id).Where(id => before.ById(id) is not null)))
        {
            return null;
        }

        var root = JsonObject.Create(current.Json) ?? [];
        var sections = root[Sections]?.AsObject() ?? [];
        var ids = before.Fields.Concat(after.Fields).Select(field => field.Id).Distinct()
            .Where(id => Describe(before, id) != Describe(after, id)).ToList();
        if (ids.Exists(id => Describe(after, id) != Describe(current, id)) || !MergeSettings(before.Json, after.Json, root))
        {
            return null;
        }

        foreach (var field in ids.Select(current.ById).OfType<Field>())
        {
            sections[SectionOf(current, field).Name]?.AsObject().Remove(field.Name);
        }

        if (!ids.Select(before.ById).OfType<Field>().All(field => TryPutBack(field, before, sections)))
        {
            return null;
        }

        foreach (var added in after.Sections.Select(section => section.Name).Except(before.Sections.Select(section => section.Name)))
        {
            if (sections[added] is JsonObject { Count: 0 })
            {
                sections.Remove(added);
            }
        }

        try
        {
            return SchemaDefinition.Read(JsonOutput.Element(json => root.WriteTo(json)), current);
        }
        catch (TroveException)
        {
            return null;
        }
    }

    private static Section SectionOf(SchemaDefinition definition, Field field) =>
        definition.Sections.First(section => section.Fields.Contains(field));

    private static (string Section, string Name, string Settings)? Describe(SchemaDefinition definition, string id) =>
        definition.ById(id) is { } field ? (SectionOf(definition, field).Name, field.Name, field.Settings.Json.GetRawText()) : null;

    private static bool MergeSettings(JsonElement before, JsonElement after, JsonObject root)
    {
        var (was, then) = (JsonObject.Create(before) ?? [], JsonObject.Create(after) ?? []);
        foreach (var key in was.Concat(then).Select(pair => pair.Key).Distinct().Where(key => key != Sections))
        {
            if (JsonNode.DeepEquals(was[key], then[key]))
            {
                continue;
            }

            if (!JsonNode.DeepEquals(then[key], root[key]))
            {
                return false;
            }

            root[key] = was[key]?.DeepClone();
            if (was[key] is null)
            {
                root.Remove(key);
            }
        }

        return true;
    }

    private static bool TryPutBack(Field field, SchemaDefinition before, JsonObject sections)
    {
        var home = SectionOf(before, field);
        if (sections[home.Name] is not JsonObject section)
        {
            var place = Math.Min(before.Sections.TakeWhile(other => other != home).Count(), sections.Count);
            sections.Insert(place, home.Name, section = []);
        }

        if (section.ContainsKey(field.Name))
        {
            return false;
        }

        // It goes after the nearest of the fields that stood before it.
        var ids = section.Select(pair => (string?)pair.Value?["id"]).ToList();
        var position = home.Fields.TakeWhile(other => other != field).Select(other => ids.IndexOf(other.Id) + 1)
            .LastOrDefault(at => at > 0);
        section.Insert(position, field.Name, JsonObject.Create(field.Settings.Json));
        return true;
    }
}
