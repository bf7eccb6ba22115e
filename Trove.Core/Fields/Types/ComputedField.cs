using System.Globalization;
using System.Text.Json;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Fields;

/// <summary>A formula's result. It is stored, shown, filtered and sorted as a field of its result type.</summary>
public sealed class ComputedField : Field
{
    internal ComputedField(FieldSpec spec, Field? result = null)
        : base(spec) => Result = result ?? ResultField("float", null);

    /// <summary>The values of <c>result_type</c>. Without one, the formula decides.</summary>
    public static IReadOnlyList<string> ResultTypes { get; } = ["float", "int", "unit", "string", "boolean", "date"];

    public string Formula => Settings.Text("formula") ?? "";

    /// <summary>The name of the quantity field whose unit the result takes.</summary>
    public string? UnitFrom => Settings.Text("unit_from");

    /// <summary>A field of the result's type.</summary>
    public Field Result { get; }

    public override bool IsList => false;

    public override IndexKind IndexKind => Result.IndexKind;

    public override Unit? DefaultUnit => Result.DefaultUnit;

    /// <summary>This field once its schema has found what the formula gives, or why that is not its <c>result_type</c>.</summary>
    internal Parsed<ComputedField> Giving(object example, Unit? unitFrom)
    {
        var (natural, noun) = example switch
        {
            decimal => (unitFrom is null ? "float" : "unit", "a number"),
            Quantity => ("unit", "a quantity"),
            bool => ("boolean", "true or false"),
            DateTime => ("date", "a date"),
            _ => ("string", "text"),
        };
        var type = Settings.Text("result_type") ?? natural;
        var own = (example as Quantity?)?.Unit;
        if (type != natural && type != "string" && !(example is decimal or Quantity && type is "float" or "int" or "unit"))
        {
            return new Problem($"The formula gives {noun}, which does not suit the result type {type}.");
        }

        if (own is not null && unitFrom is not null && own.Category != unitFrom.Category)
        {
            return new Problem($"The formula gives {own.Category.Name}, but unit_from names a field of {unitFrom.Category.Name}.");
        }

        var unit = unitFrom ?? own;
        return type == "unit" && unit is null
            ? new Problem("The formula gives a plain number. Name a quantity field in unit_from to give it a unit.")
            : new ComputedField(Spec, ResultField(type, unit)) { NumberUnit = unit };
    }

    /// <summary>
    /// A formula's outcome as this field's value. <paramref name="unit"/> is the unit of the item's <c>unit_from</c> value.
    /// </summary>
    internal FieldValue ValueOf(object? outcome, Unit? unit, CurrencyRates rates)
    {
        var value = (Result, outcome) switch
        {
            (UnitField field, decimal number) => new QuantityValue(new Quantity(number, unit ?? field.DefaultUnit)),
            (UnitField, Quantity amount) =>
                amount.To(unit ?? amount.Unit, rates) is { } converted ? new QuantityValue(converted) : FieldValue.None,
            (NumberField, Quantity amount) => ValueOf(amount.To(NumberUnit ?? amount.Unit, rates)?.Value, null, rates),
            (IntField, decimal number) => new NumberValue(Math.Round(number, MidpointRounding.AwayFromZero)),
            (NumberField, decimal number) => new NumberValue(number),
            (BooleanField, bool flag) => new BooleanValue(flag),
            (DateField, DateTime clock) => DateField.DayOf(clock),
            (StringField, not null) => new TextValue(TextOf(outcome)),
            _ => FieldValue.None,
        };
        return Check(value).Value ?? FieldValue.None;
    }

    private protected override IEnumerable<string> CheckOwnSettings() => string.IsNullOrWhiteSpace(Formula)
        ? ["A formula is needed."]
        : [
            .. Settings.ExpectTexts("unit_from"),
            .. Settings.Expect(
                ["result_type"], $"one of {string.Join(", ", ResultTypes)}", type => ResultTypes.Contains(JsonInput.Text(type))),
        ];

    internal override Parsed<FieldValue> LoadOne(JsonElement json) => Result.LoadOne(json);

    internal override Parsed<FieldValue> ParseOne(string text, TextStyle style) => Result.ParseOne(text, style);

    internal override Parsed<FieldValue> CheckOne(FieldValue value) => Result.CheckOne(value);

    internal override string FormatOne(FieldValue value, TextStyle style) => Result.FormatOne(value, style);

    // A division leaves up to 28 digits, which are stored but not worth reading.
    internal override string DisplayOne(FieldValue value, CultureInfo culture) => Result.DisplayOne(
        value switch
        {
            NumberValue { Number: var number } => new NumberValue(Shorten(number, 4)),
            QuantityValue { Quantity: var amount } =>
                new QuantityValue(amount with { Value = Shorten(amount.Value, amount.Unit.Category.IsMoney ? 2 : 4) }),
            _ => value,
        },
        culture);

    internal override void IndexOne(FieldValue value, IndexEntries entries) => Result.IndexOne(value, entries);

    internal override string Words(FieldValue value) => Result.Words(value);

    internal override Parsed<Bound> ReadBound(string text, BoundContext context) => Result.ReadBound(text, context);

    internal override object? Example(string? member) => Result.Example(member);

    internal override object? OperandOf(FieldValue value, string? member, CurrencyRates rates) => Result.OperandOf(value, member, rates);

    /// <summary>The unit in which a quantity becomes a plain number, the same for every item so that they compare.</summary>
    private Unit? NumberUnit { get; init; }

    /// <summary>Rounds to some decimals, or to more where fewer than two digits would be left.</summary>
    private static decimal Shorten(decimal number, int decimals)
    {
        var size = Math.Abs(number) < 1 ? Math.Abs(number) * (decimal)Math.Pow(10, decimals) : 10;
        for (; size is > 0 and < 10 && decimals < 28; size *= 10)
        {
            decimals++;
        }

        return number.Scale > decimals ? Decimals.Trim(Math.Round(number, decimals, MidpointRounding.AwayFromZero)) : number;
    }

    private static string TextOf(object outcome) => outcome switch
    {
        decimal number => NumberText.Format(number, TextStyle.Neutral),
        Quantity amount => $"{NumberText.Format(amount.Value, TextStyle.Neutral)} {amount.Unit.Symbol}",
        bool flag => flag ? "true" : "false",
        DateTime clock => DateField.DayOf(clock).Moment.Iso,
        _ => (string)outcome,
    };

    private Field ResultField(string typeName, Unit? unit)
    {
        var settings = JsonSerializer.SerializeToElement(new Dictionary<string, string?>
        {
            ["unit_category"] = unit?.Category.Name,
            ["default_unit"] = unit?.Symbol,
        });
        return FieldType.All.First(type => type.Name == typeName).Create(Id, Name, settings);
    }
}
