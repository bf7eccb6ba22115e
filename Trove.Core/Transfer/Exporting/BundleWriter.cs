using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Model;

namespace Trove.Core.Transfer.Exporting;

/// <summary>Writes JSON: the bundle, or its list of items alone.</summary>
/// <param name="selection">The items.</param>
/// <param name="files">Takes the files that the bundle names. Without it, pictures are left out.</param>
internal sealed class BundleWriter(Selection selection, PackedFiles? files)
{
    private const int Version = 1;

    private readonly InventoryWriter inventory = new(selection.Db, selection.Actor);

    public IEnumerable<double> Write(Stream output, bool itemsAlone)
    {
        using var json = new Utf8JsonWriter(output, JsonOutput.Options with { Indented = true, NewLine = "\n" });
        if (!itemsAlone)
        {
            json.WriteStartObject();
            WriteHead(json);
            json.WritePropertyName("items");
        }

        json.WriteStartArray();
        foreach (var (place, item) in selection.Load(selection.Ids).Index())
        {
            WriteItem(json, item, itemsAlone);
            if (json.BytesPending >= Spool.BlockSize)
            {
                json.Flush();
            }

            yield return (double)place / selection.Count;
        }

        json.WriteEndArray();
        if (!itemsAlone)
        {
            json.WriteEndObject();
        }

        json.Flush();
        output.Write("\n"u8);
    }

    private static void WriteObjects<T>(Utf8JsonWriter json, string key, IEnumerable<T> members, Action<T> writeKeys)
    {
        json.WriteStartArray(key);
        foreach (var member in members)
        {
            json.WriteStartObject();
            writeKeys(member);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteHead(Utf8JsonWriter json)
    {
        json.WriteString("format", "trove-bundle");
        json.WriteNumber("version", Version);
        if (selection.Group is { } group)
        {
            json.WriteStartObject("group");
            json.WriteNumber("id", group.Id);
            json.WriteString("name", group.Name);
            json.WriteString("description", group.Description);
            if (files is not null && group.Cover is { } cover)
            {
                json.WriteString("cover", files.Add(cover));
            }

            json.WriteEndObject();
        }

        WriteObjects(json, "schemas", selection.Schemas, schema =>
        {
            json.WriteNumber("id", schema.Id);
            json.WriteString("name", schema.Name);
            json.WritePropertyName("definition");
            schema.Definition.Json.WriteTo(json);
        });
        WriteObjects(json, "views", selection.Views, view =>
        {
            json.WriteString("name", view.Name);
            json.WritePropertyName("definition");
            view.Definition.WriteTo(json);
        });
    }

    private void WriteItem(Utf8JsonWriter json, Item item, bool namesSchema)
    {
        json.WriteStartObject();
        json.WriteNumber("id", item.Id);
        json.WriteString("uuid", item.Uuid);
        json.WriteNumber("group_id", item.GroupId);
        json.WriteNumber("schema_id", item.Schema.Id);
        if (namesSchema)
        {
            json.WriteString("schema", selection.Labels[item.Schema.Id]);
        }

        json.WriteString("name", item.Name);
        json.WriteValues("data", item.DataByName());
        json.WriteValues("misfits", item.MisfitsByName());
        json.WriteStartArray("tags");
        foreach (var tag in item.Tags)
        {
            json.WriteStringValue(tag);
        }

        json.WriteEndArray();
        if (files is not null)
        {
            WriteObjects(json, "images", item.Images, image =>
            {
                json.WriteNumber("id", image.Id);
                json.WriteString("file", files.Add(image.Picture));
                json.WriteString("original_filename", files.NameOf(image.Picture));
            });
        }

        if (files is not null && item.Attachments.Count > 0)
        {
            WriteObjects(json, "attachments", files.AttachmentsOf(item), attachment =>
            {
                json.WriteString("file", files.Add(attachment));
                json.WriteString("name", attachment.Name);
            });
        }

        inventory.Write(json, item);
        json.WriteNumber("version", item.Version);
        json.WriteString("created_at", item.CreatedAt);
        json.WriteString("updated_at", item.UpdatedAt);
        json.WriteEndObject();
    }
}
