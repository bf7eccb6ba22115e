using System.Globalization;

namespace Trove.Core.Units;

/// <summary>
/// A number with its unit. Conversions are exact where decimals can be, and otherwise good to 20 digits.
/// They give null for another category, a currency with no rate, or a result that no decimal holds.
/// </summary>
public readonly record struct Quantity(decimal Value, Unit Unit)
{
    // A base value keeps two digits more than a result does, so that the way back arrives at the very number that set out.
    private const int BaseDigits = Decimals.TrustedDigits + 2;
    private const int ReadableDigits = 6;

    internal static Quantity? FromBase(decimal value, Unit unit, CurrencyRates rates) =>
        new Quantity(value, unit.Category.BaseUnit).To(unit, rates);

    /// <summary>The value in the category's base unit, by which quantities are compared and summed.</summary>
    internal decimal? ToBase(CurrencyRates rates) => ValueIn(Unit.Category.BaseUnit, rates, BaseDigits);

    public Quantity? To(Unit unit, CurrencyRates rates) =>
        ValueIn(unit, rates, Decimals.TrustedDigits) is { } value ? new Quantity(value, unit) : null;

    /// <summary>A converted or computed quantity cut down for reading: money to its cents, the rest to six significant digits.</summary>
    public Quantity Rounded()
    {
        if (Unit.Currency is not { } currency)
        {
            return this with { Value = Decimals.Trim(Decimals.Round(Value, ReadableDigits)) };
        }

        var price = Math.Round(Value, currency.Places, MidpointRounding.AwayFromZero);
        return this with { Value = price == 0 ? Decimals.Round(Value, 2) : price };
    }

    /// <summary>For people to read, with no digit hidden: 1.5 kg, $7.50, $0.0023, ¥1,200.</summary>
    public string Display(CultureInfo culture)
    {
        if (Unit.Currency is not { } currency)
        {
            return $"{Value.ToString($"N{Value.Scale}", culture)} {Unit.Symbol}";
        }

        var format = culture.NumberFormat;
        var amount = Math.Abs(Value).ToString($"N{Math.Max(currency.Places, Decimals.Trim(Value).Scale)}", culture);
        var minus = Value < 0 ? format.NegativeSign : "";
        var sign = currency.Sign ?? Unit.Symbol;
        var gap = currency.Sign is null || format.CurrencyPositivePattern >= 2 ? " " : "";
        return format.CurrencyPositivePattern is 0 or 2 ? minus + sign + gap + amount : minus + amount + gap + sign;
    }

    /// <summary>The same in every culture, and read back as it was: 1.5 kg, 7.5 USD.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Value} {Unit?.Symbol}");

    private decimal? ValueIn(Unit target, CurrencyRates rates, int digits)
    {
        if (target == Unit)
        {
            return Value;
        }

        if (target.Category != Unit.Category)
        {
            return null;
        }

        try
        {
            var (times, per) = Unit.Currency is null
                ? (Unit.Times * target.Per, Unit.Per * target.Times)
                : (rates.Of(target), rates.Of(Unit));
            var absolute = Value + Unit.Offset;
            if (absolute * times / per is not { } scaled || (scaled == 0 && absolute != 0))
            {
                return null;
            }

            return Decimals.Trim(Decimals.Round(scaled, digits) - target.Offset);
        }
        catch (OverflowException)
        {
            return null;
        }
    }
}
