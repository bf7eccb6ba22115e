using System.Globalization;
using Trove.Core.Units;

namespace Trove.Core.Formulas;

/// <summary>What a formula computes with: decimal, <see cref="Quantity"/>, string, bool and DateTime. Null is no value.</summary>
internal static class Operands
{
    public const int LongestText = 100_000;

    private static readonly DateTime AnyDay = new(2000, 1, 1);

    /// <summary>An operation that gives no value when any argument has none.</summary>
    public static Operation Strict(Func<object[], CurrencyRates, object?> compute) =>
        (arguments, rates) => Array.IndexOf(arguments, null) >= 0 ? null : compute(arguments!, rates);

    /// <summary>An operation on the arguments that have a value; it gives none when none has.</summary>
    public static Operation SkippingEmpty(Func<object[], CurrencyRates, object?> compute) =>
        (arguments, rates) => arguments.OfType<object>().ToArray() is { Length: > 0 } present ? compute(present, rates) : null;

    /// <summary>A value of the same type on which every operation is defined: nothing divides by zero or overflows on ones.</summary>
    public static object? Typical(object? value) => value switch
    {
        decimal => 1m,
        Quantity quantity => quantity with { Value = 1 },
        DateTime => AnyDay,
        _ => value,
    };

    /// <summary>Clears what is left over from division, so that 1 / 3 * 3 is 1.</summary>
    public static decimal Tidy(decimal value) => Decimals.Trim(Decimals.Round(value));

    /// <summary>The operand as a plain number, if it is one or counts pieces.</summary>
    public static decimal? AsNumber(object operand) => operand switch
    {
        decimal number => number,
        Quantity { Unit.Category.Name: "count" } count => count.Value * count.Unit.Times,
        _ => null,
    };

    public static bool IsTemperature(object? operand) => operand is Quantity { Unit.Category.Name: "temperature" };

    public static decimal Number(object operand) => AsNumber(operand) ?? throw Wrong("A number", operand);

    public static DateTime Date(object operand) => operand as DateTime? ?? throw Wrong("A date", operand);

    public static bool Truth(object operand) => operand switch
    {
        bool truth => truth,
        decimal number => number != 0,
        _ => throw Wrong("A condition, such as a > 0,", operand),
    };

    public static string TextOf(object operand) => operand switch
    {
        decimal number => Tidy(number).ToString(CultureInfo.InvariantCulture),
        Quantity quantity => (quantity with { Value = Tidy(quantity.Value) }).ToString(),
        bool truth => truth ? "true" : "false",
        DateTime date => date.ToString(date == date.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
        _ => (string)operand,
    };

    /// <summary>Changes a number, or the number in a quantity.</summary>
    public static object Map(object operand, Func<decimal, decimal> change) =>
        operand is Quantity quantity ? quantity with { Value = change(quantity.Value) } : change(Number(operand));

    public static string Describe(object operand) => operand switch
    {
        decimal => "a number",
        Quantity quantity => quantity.Unit.Category.IsMoney ? "money" : quantity.Unit.Category.Name,
        bool => "yes or no",
        DateTime => "a date",
        _ => "text",
    };

    public static FormulaException Wrong(string needed, object given) => new($"{needed} is needed, not {Describe(given)}.{Hint(given)}");

    /// <param name="action">What was tried, with {0} and {1} for the operands: "add {0} and {1}".</param>
    /// <param name="left">The first operand.</param>
    /// <param name="right">The second operand.</param>
    public static FormulaException Mismatch(string action, object left, object right)
    {
        var hint = left is decimal or Quantity && right is decimal or Quantity ? Hint(right is Quantity ? right : left) : "";
        return new($"Cannot {string.Format(CultureInfo.InvariantCulture, action, Describe(left), Describe(right))}.{hint}");
    }

    private static string Hint(object operand) =>
        operand is Quantity { Unit.Symbol: var unit } ? $" For a plain number, write number(field, '{unit}')." : "";
}
