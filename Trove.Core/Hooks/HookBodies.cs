using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Model;

namespace Trove.Core.Hooks;

/// <summary>What is posted. Items have the keys that the API gives them.</summary>
internal static class HookBodies
{
    public static string OfItem(string kind, Change change, Item? before, Item? after, IEnumerable<string> changed) =>
        Body(kind, change, json =>
        {
            json.WritePropertyName("changed");
            WriteTexts(json, changed);
            WriteItem(json, "before", before);
            WriteItem(json, "after", after);
        });

    public static string OfMany(string kind, Change change, long created, long changed) => Body(kind, change, json =>
    {
        json.WriteNumber("items_created", created);
        json.WriteNumber("items_changed", changed);
    });

    public static string OfPing(string kind) => Body(kind, null, _ => { });

    private static string Body(string kind, Change? change, Action<Utf8JsonWriter> rest) => JsonOutput.Text(json =>
    {
        json.WriteStartObject();
        json.WriteString("event", kind);
        if (change is not null)
        {
            json.WriteStartObject("change");
            json.WriteNumber("id", change.Id);
            json.WriteString("at", change.At);
            json.WriteString("actor", change.Actor);
            json.WriteString("summary", change.Summary);
            if (change.GroupId is { } groupId)
            {
                json.WriteNumber("group_id", groupId);
            }

            json.WriteEndObject();
        }

        rest(json);
        json.WriteEndObject();
    });

    private static void WriteItem(Utf8JsonWriter json, string key, Item? item)
    {
        if (item is null)
        {
            json.WriteNull(key);
            return;
        }

        json.WriteStartObject(key);
        json.WriteNumber("id", item.Id);
        json.WriteString("uuid", item.Uuid);
        json.WriteNumber("group_id", item.GroupId);
        json.WriteNumber("schema_id", item.Schema.Id);
        json.WriteString("name", item.Name);
        json.WriteValues("data", item.DataByName());
        json.WriteValues("misfits", item.MisfitsByName());
        json.WritePropertyName("tags");
        WriteTexts(json, item.Tags);
        json.WriteStartArray("images");
        foreach (var image in item.Images)
        {
            json.WriteStartObject();
            json.WriteNumber("id", image.Id);
            json.WriteString("original_filename", image.Picture.OriginalName);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteNumber("version", item.Version);
        json.WriteString("created_at", item.CreatedAt);
        json.WriteString("updated_at", item.UpdatedAt);
        json.WriteEndObject();
    }

    private static void WriteTexts(Utf8JsonWriter json, IEnumerable<string> texts) =>
        new ListValue([.. texts.Select(text => new TextValue(text))]).Write(json);
}
