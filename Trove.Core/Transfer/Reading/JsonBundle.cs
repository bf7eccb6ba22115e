using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Text;

namespace Trove.Core.Transfer.Reading;

/// <summary>Trove's bundle, and Open Trove's export with schemas, which is the same with fewer keys.</summary>
internal sealed class JsonBundle : Bundle
{
    public const string FileName = "bundle.json";
    private const int NewestVersion = 1;

    private readonly Func<TextReader> open;
    private readonly Func<string, Stream?> openPicture;

    public JsonBundle(Func<TextReader> open, Func<string, Stream?> openPicture)
    {
        (this.open, this.openPicture) = (open, openPicture);
        var parts = new Dictionary<string, JsonElement>();
        using (var json = new JsonCursor(open()))
        {
            foreach (var key in json.Keys())
            {
                if (key is "version" or "group" or "schemas" or "views")
                {
                    parts[key] = json.Value();
                }
                else
                {
                    HasItems |= key == "items";
                    json.Skip();
                }
            }
        }

        if (parts.TryGetValue("version", out var version) && Number(version) is not (>= 1 and <= NewestVersion))
        {
            throw Refuse.Unsupported(
                $"This bundle has version {Problem.Quote(JsonInput.Text(version))}, and this Trove reads version {NewestVersion}. "
                    + "Upgrade Trove to import it.");
        }

        var about = parts.GetValueOrDefault("group");
        var group = new BundleGroup(Number(JsonInput.Get(about, "id")), Text(about, "name"), Text(about, "description"),
            Text(about, "cover") is [_, ..] cover ? cover : null);
        var ids = new HashSet<long>();
        foreach (var (place, schema) in List(parts.GetValueOrDefault("schemas")).Index())
        {
            var id = Number(JsonInput.Get(schema, "id")) ?? place + 1;
            group.Schemas.Add(!ids.Add(id)
                ? throw Refuse.Unreadable($"Two of the bundle's schemas have the id {id}, so their items cannot be told apart.")
                : new BundleSchema(id, Text(schema, "name"), JsonInput.Get(schema, "definition")));
        }

        group.Views.AddRange(
            List(parts.GetValueOrDefault("views")).Select(view => (Text(view, "name"), JsonInput.Get(view, "definition"))));
        Groups.Add(group);
    }

    private bool HasItems { get; }

    public override Stream? OpenPicture(string file) => openPicture(file);

    protected override IEnumerable<BundleItem> Read()
    {
        foreach (var (line, _, item) in HasItems ? JsonTable.Records(open, new RecordList(["items"], 0, IsKeyed: false)) : [])
        {
            var data = JsonInput.Get(item, "data");
            if (item.ValueKind != JsonValueKind.Object || (data.ValueKind != JsonValueKind.Object && !JsonInput.IsEmpty(data)))
            {
                throw Refuse.Unreadable($"The item on line {line} must be an object, with its values in an object under \"data\".");
            }

            var tags = JsonInput.Get(item, "tags");
            yield return new BundleItem(line, Number(JsonInput.Get(item, "schema_id")), Text(item, "name"), data)
            {
                Id = Number(JsonInput.Get(item, "id")),
                Uuid = Guid.TryParse(Text(item, "uuid"), out var uuid) ? uuid : null,
                Json = item,
                Misfits = JsonInput.Get(item, "misfits"),
                Tags = tags.ValueKind == JsonValueKind.Array ? FieldSettings.TextsOf(tags) : ListText.Split(JsonInput.Text(tags)),
                Pictures = [.. List(JsonInput.Get(item, "images")).Select(Picture)],
                Attachments = [.. List(JsonInput.Get(item, "attachments")).Select(Attachment)],
                Version = Number(JsonInput.Get(item, "version")),
                CreatedAt = Instant(Text(item, "created_at")),
                UpdatedAt = Instant(Text(item, "updated_at")),
            };
        }
    }

    private static BundlePicture Picture(JsonElement image)
    {
        var file = image.ValueKind == JsonValueKind.String ? JsonInput.Text(image) : Text(image, "file");
        return new(Number(JsonInput.Get(image, "id")), file, Text(image, "original_filename") is [_, ..] name ? name : file.Split('/')[^1]);
    }

    private static BundleAttachment Attachment(JsonElement attachment)
    {
        var file = attachment.ValueKind == JsonValueKind.String ? JsonInput.Text(attachment) : Text(attachment, "file");
        return new(file, Text(attachment, "name") is [_, ..] name ? name : file);
    }

    private static string Text(JsonElement json, string key) => JsonInput.Text(JsonInput.Get(json, key));

    private static long? Number(JsonElement json) => long.TryParse(JsonInput.Text(json), out var number) ? number : null;

    private static JsonElement[] List(JsonElement json) => json.ValueKind == JsonValueKind.Array ? [.. json.EnumerateArray()] : [];
}
