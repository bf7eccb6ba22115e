using System.Globalization;
using System.Text.Json;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Fields;

/// <summary>Entries to tick off. As text: <c>[x] Warm the pot</c>. A formula can ask for <c>.count</c> and <c>.done</c>.</summary>
public sealed class ChecklistField : LinesField
{
    internal ChecklistField(FieldSpec spec)
        : base(spec)
    {
    }

    internal override Parsed<FieldValue> LoadOne(JsonElement json)
    {
        if (json.ValueKind == JsonValueKind.String)
        {
            return ParseOne(JsonInput.Text(json), TextStyle.Neutral);
        }

        var (text, ticked) = (JsonInput.Get(json, "text"), JsonInput.Get(json, "checked"));
        return text.ValueKind is JsonValueKind.String or JsonValueKind.Number
            && (JsonInput.IsEmpty(ticked) || ticked.ValueKind is JsonValueKind.True or JsonValueKind.False)
            ? new ChecklistEntry(JsonInput.Text(text), ticked.ValueKind == JsonValueKind.True)
            : JsonInput.Expected("""an entry such as {"text": "Warm the pot", "checked": false}""", json);
    }

    internal override Parsed<FieldValue> ParseOne(string text, TextStyle style) => text.Trim() switch
    {
        ['[', 'x' or 'X', ']', .. var rest] => new ChecklistEntry(rest.TrimStart(), Checked: true),
        ['[', ' ', ']', .. var rest] => new ChecklistEntry(rest.TrimStart(), Checked: false),
        var plain => new ChecklistEntry(plain, Checked: false),
    };

    internal override Parsed<FieldValue> CheckOne(FieldValue value) => value switch
    {
        ChecklistEntry { Text: "", Checked: false } => FieldValue.None,
        ChecklistEntry { Text.Length: > MaxTextLength } => TooLong,
        ChecklistEntry => value,
        _ => WrongKind,
    };

    internal override string FormatOne(FieldValue value, TextStyle style) => $"[{(IsDone(value) ? 'x' : ' ')}] {Words(value)}";

    internal override string DisplayOne(FieldValue value, CultureInfo culture) => IsDone(value) ? $"✓ {Words(value)}" : Words(value);

    internal override string Words(FieldValue value) => ((ChecklistEntry)value).Text;

    internal override object? Example(string? member) => member == "done" ? 1m : base.Example(member);

    internal override object? OperandOf(FieldValue value, string? member, CurrencyRates rates) =>
        member == "done" ? (decimal)value.Parts.Count(IsDone) : base.OperandOf(value, member, rates);

    private static bool IsDone(FieldValue value) => ((ChecklistEntry)value).Checked;
}
