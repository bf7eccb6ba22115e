using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer.Guessing;
using Trove.Core.Transfer.Reading;
using Trove.Core.Units;

namespace Trove.Core.Transfer.Importing;

/// <summary>Reads one column's cells as values of its field. What does not fit becomes a misfit; nothing is dropped unreported.</summary>
/// <param name="field">The field.</param>
/// <param name="style">How the column writes numbers and dates.</param>
/// <param name="notes">Takes what the owner should know.</param>
internal sealed class CellReader(Field field, TextStyle style, Notes notes)
{
    private static readonly TextStyle Dotted = new('.');
    private static readonly UnitCategory? Money = UnitCatalog.Categories.FirstOrDefault(category => category.IsMoney);

    private readonly bool holdsText = field is TextField or ChoiceField;
    private readonly string placeholderNote = $"Cells that say n/a or the like have no value in {Problem.Quote(field.Name)}";

    public Field Field { get; } = field;

    /// <summary>Whether the text is Trove's own, so that spaces count and n/a is what someone stored.</summary>
    public bool IsExact { get; init; }

    /// <summary>Whether the column writes its lists as JSON, so that a plain text among them is one member, commas and all.</summary>
    public bool HasJsonLists { get; init; }

    /// <summary>The unit of the column's bare numbers, where that is not the field's own.</summary>
    public Unit? BareUnit { get; init; }

    /// <summary>Whether the user said that the column holds dates, so that its numbers are a spreadsheet's counts of days.</summary>
    public bool ReadsDayNumbers { get; init; }

    public static IReadOnlyList<string> Tags(Cell cell) => cell.IsBlank ? [] : Names.TidyTags(
        CellText.Embedded(cell.Text.Trim()) is { ValueKind: JsonValueKind.Array } list
            ? list.EnumerateArray().Select(CellText.Describe)
            : ListText.Split(cell.Text));

    public FieldValue Read(long line, Cell cell)
    {
        var text = IsExact || (Field is TextareaField && !cell.IsBlank) ? cell.Text : CellText.Tidy(cell.Text);
        if (text == "")
        {
            return FieldValue.None;
        }

        if (cell.Kind == CellKind.Json)
        {
            return Read(JsonElement.Parse(text));
        }

        if (!IsExact && !holdsText && CellText.IsPlaceholder(text))
        {
            notes.Add(line, placeholderNote);
            return FieldValue.None;
        }

        var cellStyle = cell.Kind == CellKind.Number ? Dotted : style;
        var isOneMember = cell.Kind == CellKind.Number || (HasJsonLists && !text.StartsWith('['));
        var whole = InBareUnit(text, cellStyle);
        var read = isOneMember && Field.IsList ? Field.ParseParts([whole], cellStyle) : Field.Parse(whole, cellStyle);
        return read.Ok ? read.Value
            : Amount(line, text, cellStyle) ?? Day(line, text) ?? Narrowed(line, cell, text) ?? new Misfit(text, read.Problem);
    }

    /// <summary>Nested objects that go to a field of text become readable text, not JSON.</summary>
    public FieldValue Read(JsonElement json)
    {
        var value = Field.Fit(json);
        if (value is not Misfit || !holdsText || IsExact || JsonInput.IsScalar(json))
        {
            return value;
        }

        var parts = Field.IsList && json.ValueKind == JsonValueKind.Array
            ? [.. json.EnumerateArray().Select(CellText.Describe)]
            : new[] { CellText.Describe(json) };
        return Field.ParseParts(parts, style).Value ?? value;
    }

    /// <summary>Under <c>Price (CAD)</c>, both 5 and $5 are Canadian dollars.</summary>
    private string InBareUnit(string text, TextStyle cellStyle) =>
        BareUnit is { } unit && (unit.Currency?.LocalSign is { } sign ? text.Replace(sign, "", StringComparison.Ordinal) : text) is var bare
        && NumberReader.TryRead(bare.Trim(), cellStyle, out _)
            ? $"{bare.Trim()} {unit.Symbol}"
            : text;

    private FieldValue? Narrowed(long line, Cell cell, string text) =>
        !IsExact && !holdsText && CellText.Narrow(text) is var narrow && narrow != text
            && Read(line, new Cell(narrow, cell.Kind)) is not Misfit and var value ? value : null;

    private FieldValue? Day(long line, string text)
    {
        if (!ReadsDayNumbers || DayNumber.Read(text) is not { } iso || Field.Parse(iso, style) is not { Ok: true } day)
        {
            return null;
        }

        notes.Add(line, $"Numbers in {Problem.Quote(Field.Name)} were read as a spreadsheet's count of days from 1900");
        return day.Value;
    }

    /// <summary>$5.48 in a field of plain numbers is 5.48.</summary>
    private FieldValue? Amount(long line, string text, TextStyle cellStyle)
    {
        if (IsExact || Field is not NumberField
            || QuantityReader.Read(text, cellStyle, Money, null, out var isPlain) is not { Ok: true } money
            || !isPlain || Field.Check(new NumberValue(money.Value.Value)) is not { Ok: true } number)
        {
            return null;
        }

        notes.Add(line,
            $"{Problem.Quote(Field.Name)} holds plain numbers, so amounts in {money.Value.Unit.Symbol} were stored without their currency");
        return number.Value;
    }
}
