using Trove.Core.Units;
using static Trove.Core.Formulas.Operands;

namespace Trove.Core.Formulas;

/// <summary>Sums, products and powers of operands. Quantities carry their units through them.</summary>
internal static class Arithmetic
{
    private const int LargestExactExponent = 10_000;

    public static object? Add(object left, object right, CurrencyRates rates) => (left, right) switch
    {
        (string, _) or (_, string) => Texts.Join("", [left, right]),
        (DateTime date, decimal or Quantity) => Dates.Move(date, right, 1),
        (decimal or Quantity, DateTime date) => Dates.Move(date, left, 1),
        _ => Plus(left, right, rates),
    };

    public static object? Plus(object left, object right, CurrencyRates rates) =>
        Align(left, right, rates, "add {0} and {1}") is var (a, b, unit) ? In(unit, a + b) : null;

    public static object? Subtract(object left, object right, CurrencyRates rates) => (left, right) switch
    {
        (DateTime end, DateTime start) => (decimal)(end - start).Ticks / TimeSpan.TicksPerDay,
        (DateTime date, decimal or Quantity) => Dates.Move(date, right, -1),

        // Ten degrees warmer is no temperature: converting it as one would be wrong.
        (Quantity a, Quantity b) when IsTemperature(a) && IsTemperature(b) => a.Value - b.To(a.Unit, rates)?.Value,
        _ => Align(left, right, rates, "subtract {1} from {0}") is var (a, b, unit) ? In(unit, a - b) : null,
    };

    public static object? Remainder(object left, object right, CurrencyRates rates) =>
        Align(left, right, rates, "divide {0} by {1}") is (var a, not 0 and var b, var unit) ? In(unit, Tidy(a) % b) : null;

    public static object? Multiply(object left, object right, CurrencyRates rates) => (left, right) switch
    {
        (decimal a, decimal b) => a * b,
        (Quantity a, decimal b) => a with { Value = a.Value * b },
        (decimal a, Quantity b) => b with { Value = a * b.Value },
        (Quantity a, Quantity b) when AsNumber(a) is { } count => Multiply(count, AsNumber(b) ?? right, rates),
        (Quantity a, Quantity b) when AsNumber(b) is { } count => a with { Value = a.Value * count },
        (Quantity a, Quantity b) when Dimensions.Product(a, b, rates, out var product) => product,
        _ => throw Mismatch("multiply {0} by {1}", left, right),
    };

    public static object? Divide(object left, object right, CurrencyRates rates) => (left, right) switch
    {
        (Quantity a, Quantity b) when a.Unit.Category == b.Unit.Category => Ratio(a.Value, b.To(a.Unit, rates)?.Value),
        (decimal a, _) when AsNumber(right) is { } b => Ratio(a, b),
        (Quantity a, _) when AsNumber(right) is { } b => Ratio(a.Value, b) is { } share ? a with { Value = share } : null,
        (Quantity a, Quantity b) when Dimensions.Quotient(a, b, rates, out var quotient) => quotient,
        _ => throw Mismatch("divide {0} by {1}", left, right),
    };

    public static decimal? Power(decimal value, decimal exponent)
    {
        if (exponent != decimal.Truncate(exponent) || Math.Abs(exponent) > LargestExactExponent)
        {
            var rough = Math.Pow((double)value, (double)exponent);
            return double.IsFinite(rough) ? (decimal)rough : null;
        }

        if (exponent < 0)
        {
            return value == 0 ? null : Power(1 / value, -exponent);
        }

        var result = 1m;
        for (var rest = (int)exponent; rest > 0; rest /= 2)
        {
            result *= rest % 2 == 1 ? value : 1;
            value *= rest > 1 ? value : 1;
        }

        return result;
    }

    public static decimal? SquareRoot(decimal value)
    {
        if (value <= 0)
        {
            return value == 0 ? 0 : null;
        }

        // One step of Newton's method doubles the 15 digits that a double gives.
        var guess = (decimal)Math.Sqrt((double)value);
        return (guess + (value / guess)) / 2;
    }

    /// <summary>Two numbers or quantities in one unit: the first that either has. Null where a rate is missing.</summary>
    public static (decimal Left, decimal Right, Unit? Unit)? Align(object left, object right, CurrencyRates rates, string action) =>
        (left, right) switch
        {
            (decimal a, decimal b) => (a, b, null),
            (Quantity a, decimal b) => (a.Value, b, a.Unit),
            (decimal a, Quantity b) => (a, b.Value, b.Unit),
            (Quantity a, Quantity b) when a.Unit.Category == b.Unit.Category =>
                b.To(a.Unit, rates) is { } converted ? (a.Value, converted.Value, a.Unit) : null,
            _ => throw Mismatch(action, left, right),
        };

    private static decimal? Ratio(decimal above, decimal? below) => below == 0 ? null : above / below;

    private static object In(Unit? unit, decimal value) => unit is null ? value : new Quantity(value, unit);
}
