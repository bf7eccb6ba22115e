using System.Text.Json;
using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>
/// A field's entry in its schema's definition. A setting that is absent, null, empty or of the wrong kind reads as unset.
/// </summary>
public sealed class FieldSettings(JsonElement json)
{
    /// <summary>The whole entry, with any keys that Trove does not know.</summary>
    public JsonElement Json { get; } = json;

    public JsonElement? this[string key] => Json.TryGetProperty(key, out var value) && !JsonInput.IsEmpty(value) ? value : null;

    public string? Text(string key) => this[key] is { ValueKind: JsonValueKind.String } value ? value.GetString() : null;

    public bool Flag(string key) => this[key] is { ValueKind: JsonValueKind.True };

    public decimal? Number(string key) => this[key] is { } value && JsonInput.Number(value) is { Ok: true } number ? number.Value : null;

    public IReadOnlyList<string> Texts(string key) => this[key] is { } value ? TextsOf(value) : [];

    internal static IReadOnlyList<string> TextsOf(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray().Select(JsonInput.Text).Where(text => text != "")] : [];

    internal static bool IsTextList(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array
            && list.EnumerateArray().All(e => e.ValueKind is JsonValueKind.String or JsonValueKind.Number);

    internal IEnumerable<string> ExpectFlags(params string[] keys) =>
        Expect(keys, "true or false", value => value.ValueKind is JsonValueKind.True or JsonValueKind.False);

    internal IEnumerable<string> ExpectNumbers(params string[] keys) => Expect(keys, "a number", value => JsonInput.Number(value).Ok);

    internal IEnumerable<string> ExpectCounts(params string[] keys) => Expect(
        keys,
        "a whole number, 0 or more",
        value => JsonInput.Number(value) is { Ok: true, Value: >= 0 and <= int.MaxValue } count && decimal.IsInteger(count.Value));

    internal IEnumerable<string> ExpectTexts(params string[] keys) =>
        Expect(keys, "text", value => value.ValueKind == JsonValueKind.String);

    internal IEnumerable<string> Expect(string[] keys, string what, Func<JsonElement, bool> holds) =>
        from key in keys
        where this[key] is { } value && !holds(value)
        select $"The setting {key} must be {what}, not {Problem.Quote(JsonInput.Text(Json.GetProperty(key)))}.";
}
