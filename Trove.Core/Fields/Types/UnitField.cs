using System.Globalization;
using System.Text.Json;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Fields;

/// <summary>An amount in any unit of one category. It keeps what was typed, and compares by its value in the base unit.</summary>
public sealed class UnitField : Field
{
    private static readonly TextStyle[] Styles = [new('.'), new(',')];

    internal UnitField(FieldSpec spec)
        : base(spec)
    {
        var named = UnitCatalog.Category(Settings.Text("unit_category") ?? "");
        var unit = UnitCatalog.Find(Settings.Text("default_unit") ?? "", named);
        DefaultUnit = unit ?? (named ?? UnitCatalog.Categories[0]).BaseUnit;
        Limits = NumberLimits.Of(Settings);
    }

    public override Unit DefaultUnit { get; }

    public UnitCategory Category => DefaultUnit.Category;

    /// <summary>In the default unit.</summary>
    public NumberLimits Limits { get; }

    public override IndexKind IndexKind => IndexKind.Number;

    private protected override IEnumerable<string> CheckOwnSettings()
    {
        var (category, unit) = (Settings.Text("unit_category"), Settings.Text("default_unit"));
        if (category is null ? UnitCatalog.Find(unit ?? "") is null : UnitCatalog.Category(category) is null)
        {
            var known = string.Join(", ", UnitCatalog.Categories.Select(each => each.Name));
            var fault = category is null ? "A unit_category is needed" : $"There is no unit category {Problem.Quote(category)}";
            return [$"{fault}. Choose one of: {known}."];
        }

        return unit is not null && UnitCatalog.Find(unit, Category) is null
            ? [$"The default unit {Problem.Quote(unit)} is not a unit of {Category.Name}."]
            : [.. Settings.ExpectTexts("unit_category", "default_unit"), .. Settings.ExpectNumbers("min", "max"), .. Limits.CheckOrder()];
    }

    internal override Parsed<FieldValue> LoadOne(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object || !json.TryGetProperty("value"u8, out var amount))
        {
            return JsonInput.Expected("""an amount such as {"value": 1.5, "unit": "kg"}""", json);
        }

        if (JsonInput.IsEmpty(amount) && json.EnumerateObject().All(part => part.Name is "value" or "unit"))
        {
            return FieldValue.None;
        }

        var symbol = JsonInput.Text(JsonInput.Get(json, "unit")).Trim();
        if ((symbol == "" ? DefaultUnit : UnitCatalog.Find(symbol, Category)) is not { } unit)
        {
            return NotInCategory(symbol);
        }

        var typed = json.TryGetProperty("text"u8, out var text) && text.ValueKind == JsonValueKind.String ? text.GetString() : null;
        var number = JsonInput.Number(amount);
        return number.Ok
            ? new QuantityValue(new Quantity(number.Value, unit), symbol == "" ? unit.Symbol : symbol, typed)
            : new Problem(number.Problem);
    }

    internal override Parsed<FieldValue> ReadOne(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Number => JsonInput.Number(json).Then<FieldValue>(number => new QuantityValue(new Quantity(number, DefaultUnit))),
        JsonValueKind.String => QuantityReader.Read(JsonInput.Text(json), TextStyle.Neutral, Category, DefaultUnit)
            .Then<FieldValue>(quantity => new QuantityValue(quantity, quantity.Unit.Symbol, JsonInput.Text(json).Trim())),

        // A client that changes the number may send the old text back beside it.
        _ => LoadOne(json).Then<FieldValue>(value =>
            value is QuantityValue { Text: not null } typed && Styles.All(style => AsTyped(typed, style) is null)
                ? typed with { Text = null }
                : value),
    };

    internal override Parsed<FieldValue> ParseOne(string text, TextStyle style)
    {
        text = text.Trim();
        var read = QuantityReader.Read(text, style, Category, DefaultUnit);
        if (!read.Ok)
        {
            return new Problem(read.Problem);
        }

        // A plain number and unit say all that was typed, so the text need not be kept beside them.
        var (quantity, number) = (read.Value, NumberText.Format(read.Value.Value, style));
        var rest = text.StartsWith(number, StringComparison.Ordinal) ? text[number.Length..] : null;
        return rest switch
        {
            "" => new QuantityValue(quantity),
            [' ', not ' ', ..] when UnitCatalog.Find(rest[1..], Category) == quantity.Unit => new QuantityValue(quantity, rest[1..]),
            _ => new QuantityValue(quantity, quantity.Unit.Symbol, text),
        };
    }

    internal override Parsed<FieldValue> CheckOne(FieldValue value)
    {
        if (value is not QuantityValue { Quantity: var quantity })
        {
            return WrongKind;
        }

        if (quantity.Unit.Category != Category)
        {
            return NotInCategory(quantity.Unit.Symbol);
        }

        if (!Category.IsMoney && quantity.ToBase(CurrencyRates.Default) is null)
        {
            return new Problem($"{Problem.Quote(FormatOne(value, TextStyle.Neutral))} is too large or too small to work with.");
        }

        // Rates change, so limits hold only for money in the default currency; a limit of zero holds in any.
        var foreign = Category.IsMoney && quantity.Unit != DefaultUnit;
        var refusal = Limits.IsOpen ? null
            : foreign ? new NumberLimits(Limits.Min >= 0 ? 0 : null, null).Refuse(quantity.Value, $" {quantity.Unit.Symbol}")
            : Limits.Refuse(quantity.To(DefaultUnit, CurrencyRates.Default)?.Value, $" {DefaultUnit.Symbol}");
        return refusal is { } problem ? problem : value;
    }

    internal override string FormatOne(FieldValue value, TextStyle style) =>
        AsTyped(Of(value), style) ?? $"{NumberText.Format(Of(value).Quantity.Value, style)} {UnitText(Of(value))}";

    // $5 in a field of US dollars must not be read afresh in one of Canadian dollars.
    private protected override string TextToConvert(FieldValue part, Field from) =>
        Category.IsMoney && part is QuantityValue { Quantity.Unit.Category.IsMoney: true }
            ? FormatOne(part, TextStyle.Neutral)
            : base.TextToConvert(part, from);

    internal override string DisplayOne(FieldValue value, CultureInfo culture) =>
        (Category.IsMoney ? null : AsTyped(Of(value), TextStyle.Of(culture))) ?? Of(value).Quantity.Display(culture);

    internal override void IndexOne(FieldValue value, IndexEntries entries)
    {
        var quantity = Of(value).Quantity;
        entries.Terms.Add(quantity.Unit.Symbol);
        if (quantity.ToBase(entries.Rates) is { } number)
        {
            entries.Numbers.Add(number);
        }
    }

    internal override string Words(FieldValue value) =>
        Of(value).Text ?? $"{NumberText.Format(Of(value).Quantity.Value, TextStyle.Neutral)} {Of(value).UnitText}";

    internal override Parsed<Bound> ReadBound(string text, BoundContext context) =>
        QuantityReader.Read(text, context.Style, Category, DefaultUnit).Then(quantity => quantity.ToBase(context.Rates) is { } number
            ? Bound.At(number)
            : new Problem(
                Category.IsMoney ? $"There is no exchange rate for {quantity.Unit.Symbol}." : $"{Problem.Quote(text)} is too large."));

    internal override string Identity(FieldValue value)
    {
        var quantity = Of(value).Quantity;
        var common = Category.IsMoney ? quantity : quantity.To(Category.BaseUnit, CurrencyRates.Default) ?? quantity;
        return $"{NumberText.Format(Decimals.Trim(common.Value), TextStyle.Neutral)} {common.Unit.Symbol}";
    }

    internal override object? Example(string? member) => member switch
    {
        null => new Quantity(1, DefaultUnit),
        "value" => 1m,
        "unit" => DefaultUnit.Symbol,
        _ => null,
    };

    internal override object? OperandOf(FieldValue value, string? member, CurrencyRates rates)
    {
        var first = Of(value.Parts[0]);

        // A sum of temperatures depends on their scale, so it is not left to the first of them.
        var unit = member is null && value.Parts.Count > 1 && Category.Name == "temperature" ? DefaultUnit : first.Quantity.Unit;
        var sum = Sum(value.Parts.Select(part => Of(part).Quantity.To(unit, rates)?.Value));
        return member switch
        {
            "unit" => first.UnitText,
            "value" => sum,
            _ => sum is { } total ? new Quantity(total, unit) : null,
        };
    }

    private static QuantityValue Of(FieldValue value) => (QuantityValue)value;

    /// <summary>What was typed, if a reader in this style takes it for the same amount both in this field and outside any.</summary>
    private string? AsTyped(QuantityValue value, TextStyle style)
    {
        bool MeansIn(string text, Unit? unit) =>
            QuantityReader.Read(text, style, Category, unit) is { Ok: true } read && read.Value == value.Quantity;
        bool Means(string text) => MeansIn(text, null) && (!Category.IsMoney || MeansIn(text, DefaultUnit));

        return value.Text is null
            ? null
            : Means(value.Text) ? value.Text : $"{value.Text} {UnitText(value)}" is var whole && Means(whole) ? whole : null;
    }

    /// <summary>Among Canadian prices, an American one cannot go by its $.</summary>
    private string UnitText(QuantityValue value) =>
        value.Quantity.Unit != DefaultUnit && UnitContext.IsLocalSign(value.UnitText, DefaultUnit)
            ? value.Quantity.Unit.Symbol
            : value.UnitText;

    private Problem NotInCategory(string symbol) => new($"{Problem.Quote(symbol)} is not a unit of {Category.Name}.");
}
