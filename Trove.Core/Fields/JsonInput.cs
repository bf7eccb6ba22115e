using System.Text.Json;
using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>Reads the pieces of JSON that several field types share.</summary>
internal static class JsonInput
{
    /// <summary>Null, an empty string and an empty list all mean that there is no value.</summary>
    public static bool IsEmpty(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Undefined or JsonValueKind.Null => true,
        JsonValueKind.String => json.ValueEquals(""u8),
        JsonValueKind.Array => json.GetArrayLength() == 0,
        _ => false,
    };

    /// <summary>A string's content, or anything else as it was written.</summary>
    public static string Text(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Undefined or JsonValueKind.Null => "",
        JsonValueKind.String => json.GetString() ?? "",
        _ => json.GetRawText(),
    };

    /// <summary>An object's property, undefined when there is no such object or property.</summary>
    public static JsonElement Get(JsonElement json, string key) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(key, out var value) ? value : default;

    public static bool IsScalar(JsonElement json) => json.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array);

    /// <summary>A number, or a string that holds one.</summary>
    public static Parsed<decimal> Number(JsonElement json)
    {
        // TryGetDecimal rounds 1e-40 to zero without a word, so zero takes the careful path.
        if (json.ValueKind == JsonValueKind.Number && json.TryGetDecimal(out var number) && number != 0)
        {
            return number;
        }

        return json.ValueKind is JsonValueKind.Number or JsonValueKind.String
            ? NumberReader.Read(Text(json), TextStyle.Neutral)
            : Expected("a number", json);
    }

    public static Problem Expected(string what, JsonElement json) => new($"{Problem.Quote(Text(json))} is not {what}.");

    /// <summary>The list or object that some text spells out, if it does. Open Trove writes these in CSV cells.</summary>
    public static JsonElement? Embedded(string text)
    {
        if (text.AsSpan().Trim() is not (['[', .., ']'] or ['{', .., '}']))
        {
            return null;
        }

        try
        {
            return JsonElement.Parse(text);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
