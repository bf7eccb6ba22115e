using System.Text.Json;
using System.Text.RegularExpressions;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Transfer.Reading;

/// <summary>Open Trove's data folder: its database, with the pictures in <c>images</c> beside it.</summary>
internal sealed partial class OpenTroveBundle : Bundle
{
    private const string UnreadableKey = "Unreadable data";

    private readonly OpenTroveDatabase database;
    private readonly Func<string, Stream?> openBeside;

    public OpenTroveBundle(OpenTroveDatabase database, Func<string, Stream?> openBeside)
    {
        (this.database, this.openBeside) = (database, openBeside);
        var (schemas, views) = (database.Schemas().ToLookup(schema => schema.GroupId), database.Views().ToLookup(view => view.GroupId));
        var groups = database.Groups();

        // SQLite enforces no foreign key unless asked to, so a schema may have outlived its group.
        groups.AddRange(
            schemas.Select(each => each.Key).Except(groups.Select(group => group.Id)).Select(id => (id, $"Group {id}", "", "")).ToList());
        foreach (var (id, name, description, thumbnail) in groups)
        {
            var group = new BundleGroup(id, name, description, thumbnail == "" ? null : thumbnail);
            group.Schemas.AddRange(schemas[id].Select(schema => new BundleSchema(schema.Id, schema.Name, Parse(schema.Definition))));
            group.Views.AddRange(views[id].Select(view => (view.Name, Parse(view.Definition))));
            Groups.Add(group);
        }
    }

    public override Stream? OpenPicture(string file) => openBeside($"images/{file}");

    protected override IEnumerable<BundleItem> Read() => database.Items().Select(ToItem);

    private static BundleItem ToItem(OpenTroveItem row) => new(row.Id, row.SchemaId, row.Name, Parse(row.Data))
    {
        Id = row.Id,
        Uuid = Guid.TryParse(row.Uuid, out var uuid) ? uuid : null,
        Tags = FieldSettings.TextsOf(JsonElement.Parse(row.Tags)),
        Pictures = [.. JsonElement.Parse(row.Images).EnumerateArray().Select(image => new BundlePicture(
            long.TryParse(JsonInput.Text(image[0]), out var id) ? id : null, JsonInput.Text(image[1]), JsonInput.Text(image[2])))],
        CreatedAt = Instant(row.CreatedAt),
        UpdatedAt = Instant(row.UpdatedAt),
    };

    /// <summary>An object. Text that is not one is kept whole under a key of its own.</summary>
    private static JsonElement Parse(string text)
    {
        try
        {
            var strict = text.Contains("NaN") || text.Contains("Infinity") ? QuoteNonNumbers(text) : text;
            using var json = new JsonCursor(new StringReader(strict), chunk: 512);
            if (text == "" || json.Peek() == JsonTokenType.StartObject)
            {
                return text == "" ? default : json.Value();
            }
        }
        catch (TroveException error) when (error.Refusal == Refusal.Unreadable)
        {
            // The text is kept below.
        }

        return JsonSerializer.SerializeToElement(new Dictionary<string, string> { [UnreadableKey] = text });
    }

    private static string QuoteNonNumbers(string json) =>
        StringOrNonNumber().Replace(json, match => match.Value[0] == '"' ? match.Value : $"\"{match.Value}\"");

    /// <summary>Python writes NaN and Infinity bare, which JSON does not allow.</summary>
    [GeneratedRegex("""\"(?>[^"\\]+|\\.)*("|$)|NaN|-?Infinity""")]
    private static partial Regex StringOrNonNumber();
}
