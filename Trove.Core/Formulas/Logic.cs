using Trove.Core.Text;
using Trove.Core.Units;
using static Trove.Core.Formulas.Operands;

namespace Trove.Core.Formulas;

/// <summary>Comparisons and choices. A condition with no value is unknown, neither true nor false.</summary>
internal static class Logic
{
    /// <summary>Below, at or above zero as the left is less than, equal to or more than the right; null where a rate is missing.</summary>
    public static int? Compare(object left, object right, CurrencyRates rates) => (left, right) switch
    {
        (string a, string b) => string.Compare(a, b, StringComparison.OrdinalIgnoreCase),
        (bool a, bool b) => a.CompareTo(b),
        (DateTime a, DateTime b) => a.CompareTo(b),
        (DateTime a, string b) when DateReader.TryRead(b, TextStyle.Neutral, out var moment) => a.CompareTo(moment.Clock),
        (string a, DateTime b) when DateReader.TryRead(a, TextStyle.Neutral, out var moment) => moment.Clock.CompareTo(b),
        _ => Arithmetic.Align(left, right, rates, "compare {0} with {1}") is var (a, b, _) ? Tidy(a).CompareTo(Tidy(b)) : null,
    };

    public static object? If(object?[] arguments, CurrencyRates rates)
    {
        var branches = Agree([arguments[1], arguments.ElementAtOrDefault(2)]);
        return arguments[0] is { } condition ? branches[Truth(condition) ? 0 : 1] : null;
    }

    public static object? Coalesce(object?[] arguments, CurrencyRates rates) =>
        Array.Find(Agree(arguments), value => value is not (null or ""));

    public static object? And(object?[] arguments, CurrencyRates rates) => Maybe(arguments[0]) & Maybe(arguments[1]);

    public static object? Or(object?[] arguments, CurrencyRates rates) => Maybe(arguments[0]) | Maybe(arguments[1]);

    public static object? IsAmong(object?[] arguments, CurrencyRates rates) => arguments[0] is { } sought
        ? arguments.Skip(1).OfType<object>().Aggregate(false, (found, option) => found | (Compare(sought, option, rates) == 0))
        : null;

    /// <summary>The least of the values for a direction of -1, the greatest for 1.</summary>
    public static object? Extreme(object[] values, int direction, CurrencyRates rates)
    {
        object? best = null;
        foreach (var value in Agree(values).OfType<object>())
        {
            if ((best is null ? direction : Compare(value, best, rates)) is not { } order)
            {
                return null;
            }

            best = Math.Sign(order) == direction ? value : best;
        }

        return best;
    }

    private static bool? Maybe(object? condition) => condition is null ? null : Truth(condition);

    /// <summary>Requires alternatives to be of one type. A number beside a quantity takes its unit, as in if(sold, price, 0).</summary>
    private static object?[] Agree(object?[] values)
    {
        var model = Array.Find(values, value => value is Quantity) ?? Array.Find(values, value => value is not null);
        return Array.ConvertAll(values, value => (value, model) switch
        {
            (decimal number, Quantity quantity) => quantity with { Value = number },
            ({ } one, { } other) when Describe(one) != Describe(other) => throw Mismatch("choose between {0} and {1}", other, one),
            _ => value,
        });
    }
}
