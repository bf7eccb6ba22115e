using System.Globalization;
using System.Text.Json;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Fields;

/// <summary>Yes or no. No is a value, and differs from not having answered.</summary>
public sealed class BooleanField : Field
{
    private static readonly BooleanValue Yes = new(true);
    private static readonly BooleanValue No = new(false);

    internal BooleanField(FieldSpec spec)
        : base(spec)
    {
    }

    public override IndexKind IndexKind => IndexKind.Flag;

    internal override Parsed<FieldValue> LoadOne(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.True => Yes,
        JsonValueKind.False => No,
        JsonValueKind.String when bool.TryParse(json.GetString(), out var flag) => flag ? Yes : No,
        _ => JsonInput.Expected("true or false", json),
    };

    internal override Parsed<FieldValue> ParseOne(string text, TextStyle style) =>
        BooleanReader.Read(text).Then<FieldValue>(flag => flag ? Yes : No);

    internal override Parsed<FieldValue> CheckOne(FieldValue value) => value is BooleanValue ? value : WrongKind;

    internal override string FormatOne(FieldValue value, TextStyle style) => value == Yes ? "true" : "false";

    internal override string DisplayOne(FieldValue value, CultureInfo culture) => value == Yes ? "Yes" : "No";

    internal override string Words(FieldValue value) => "";

    internal override object? Example(string? member) => member is null ? true : null;

    internal override object? OperandOf(FieldValue value, string? member, CurrencyRates rates) => value.Parts.All(part => part == Yes);
}
