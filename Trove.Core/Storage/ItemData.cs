using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>
/// The <c>data</c> column: each value under its field's id, in the shape that the API shows, and each misfit under <c>!id</c>.
/// </summary>
internal static class ItemData
{
    public const char MisfitMark = '!';

    public static string Write(Item item) => JsonOutput.Text(json =>
    {
        json.WriteStartObject();
        foreach (var field in item.Schema.Fields)
        {
            if (item.Values.TryGetValue(field.Id, out var value))
            {
                json.WritePropertyName(value is Misfit ? MisfitMark + field.Id : field.Id);
                value.Write(json);
            }
        }

        json.WriteEndObject();
    });

    public static Dictionary<string, FieldValue> Read(ReadOnlySpan<byte> data, SchemaDefinition definition)
    {
        using var document = JsonDocument.Parse(data.ToArray());
        var values = new Dictionary<string, FieldValue>(definition.Fields.Count);
        foreach (var property in document.RootElement.EnumerateObject())
        {
            var key = property.Name;
            if (definition.ById(key.TrimStart(MisfitMark)) is { } field)
            {
                values[field.Id] = key[0] == MisfitMark
                    ? new Misfit(JsonInput.Text(property.Value.GetProperty("text")), JsonInput.Text(property.Value.GetProperty("reason")))
                    : field.Load(property.Value);
            }
        }

        return values;
    }
}
