using System.Text.Json;
using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>The type <c>kvp</c>: free pairs of a name and a value. As text: <c>Harvest: First flush</c>.</summary>
public sealed class PairsField : LinesField
{
    internal PairsField(FieldSpec spec)
        : base(spec)
    {
    }

    internal override Parsed<FieldValue> LoadOne(JsonElement json)
    {
        var (key, value) = (JsonInput.Get(json, "key"), JsonInput.Get(json, "value"));
        return key.ValueKind is JsonValueKind.String or JsonValueKind.Number && JsonInput.IsScalar(value)
            ? new PairValue(JsonInput.Text(key), JsonInput.Text(value))
            : JsonInput.Expected("""a pair such as {"key": "Harvest", "value": "First flush"}""", json);
    }

    internal override Parsed<FieldValue> ParseOne(string text, TextStyle style) => text.IndexOfAny([':', '=']) is var at and >= 0
        ? new PairValue(text[..at].Trim(), text[(at + 1)..].Trim())
        : new Problem($"{Problem.Quote(text)} is not a pair such as 'Harvest: First flush'.");

    internal override Parsed<FieldValue> CheckOne(FieldValue value) => value switch
    {
        PairValue { Key: "", Value: "" } => FieldValue.None,
        PairValue pair => pair.Key.Length + pair.Value.Length > MaxTextLength ? TooLong : value,
        _ => WrongKind,
    };

    internal override string FormatOne(FieldValue value, TextStyle style) => $"{((PairValue)value).Key}: {((PairValue)value).Value}";
}
