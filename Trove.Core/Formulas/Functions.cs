using System.Globalization;
using Trove.Core.Text;
using Trove.Core.Units;
using static Trove.Core.Formulas.Operands;

namespace Trove.Core.Formulas;

/// <summary>The functions of formulas.</summary>
internal static class Functions
{
    private const int MostPlaces = 28;

    public static Operation RoundTo { get; } = Strict((x, _) => Map(x[0], value => Round(value, x.Length > 1 ? Number(x[1]) : 0)));

    private static Operation Least { get; } = Strict((x, rates) => Logic.Extreme(x, -1, rates));

    private static Operation Greatest { get; } = Strict((x, rates) => Logic.Extreme(x, 1, rates));

    private static Operation Mean { get; } =
        SkippingEmpty((x, rates) => Sum(x, rates) is { } total ? Map(total, value => value / x.Length) : null);

    /// <summary>Whether a list that is the only argument stands for its members. Of their sum, the answer would be that sum.</summary>
    public static bool SpreadsAList(Operation operation) => operation == Least || operation == Greatest || operation == Mean;

    public static IEnumerable<FormulaFunction> Define() => [.. OfChoice(), .. OfNumbers(), .. OfText(), .. OfDates()];

    private static FormulaFunction[] OfChoice() =>
    [
        new("if(condition, then, else?)", "One value where the condition holds, the other where it does not.", Logic.If),
        new("coalesce(value, …)", "The first value that is not empty.", Logic.Coalesce),
        new("isempty(value)", "Whether there is no value.", (x, _) => x[0] is null or ""),
    ];

    private static FormulaFunction[] OfNumbers() =>
    [
        new("round(number, places?)", "The nearest number with so many decimals; a half goes away from zero.", RoundTo),
        new("floor(number)", "The whole number at or below.", Rounding(Math.Floor)),
        new("ceil(number)", "The whole number at or above.", Rounding(Math.Ceiling)),
        new("ceiling(number)", "The same as ceil.", Rounding(Math.Ceiling)),
        new("truncate(number)", "The number without its decimals.", Rounding(Math.Truncate)),
        new("abs(number)", "The number without its sign.", Strict((x, _) => Map(x[0], Math.Abs))),
        new("sqrt(number)", "The square root.", Strict((x, _) => Arithmetic.SquareRoot(Number(x[0])))),
        new("pow(number, exponent)", "The number to that power.", Operators.Power),
        new("min(value, …)", "The least number, quantity or date.", Least),
        new("max(value, …)", "The greatest number, quantity or date.", Greatest),
        new("sum(number, …)", "The total of those that are not empty.", SkippingEmpty(Sum)),
        new("avg(number, …)", "The mean of those that are not empty.", Mean),
        new("convert(quantity, unit)", "The quantity in another unit, such as 'kg'; a plain number is given that unit.", Strict(Convert)),
        new("number(quantity, unit)", "How many of a unit, such as 'g', the quantity is, as a plain number.",
            Strict((x, rates) => (Convert(x, rates) as Quantity?)?.Value)),
    ];

    private static FormulaFunction[] OfText() =>
    [
        new("concat(value, …)", "The values that are not empty, as one text.", Operators.Concat),
        new("join(separator, value, …)", "The values that are not empty, with the separator between them.",
            (x, _) => x[0] is { } separator ? Texts.Join(TextOf(separator), x.Skip(1).OfType<object>()) : null),
        new("upper(text)", "The text in capitals.", OnText(text => text.ToUpperInvariant())),
        new("lower(text)", "The text in small letters.", OnText(text => text.ToLowerInvariant())),
        new("trim(text)", "The text without spaces at its ends.", OnText(text => text.Trim())),
        new("len(text)", "The number of characters.", OnText(text => (decimal)new StringInfo(text).LengthInTextElements)),
        new("contains(text, part)", "Whether the part is in the text, in any letter case.",
            Strict((x, _) => TextOf(x[0]).Contains(TextOf(x[1]), StringComparison.OrdinalIgnoreCase))),
    ];

    private static FormulaFunction[] OfDates() =>
    [
        new("days(start, end)", "The calendar days from one date to another.", Strict((x, _) => Dates.DaysBetween(x[0], x[1]))),
        new("days_between(start, end)", "The same as days.", Strict((x, _) => Dates.DaysBetween(x[0], x[1]))),
        new("year(date)", "The year.", Strict((x, _) => (decimal)Date(x[0]).Year)),
        new("month(date)", "The month, from 1 to 12.", Strict((x, _) => (decimal)Date(x[0]).Month)),
        new("day(date)", "The day of the month.", Strict((x, _) => (decimal)Date(x[0]).Day)),
    ];

    private static Operation OnText(Func<string, object> compute) => Strict((x, _) => compute(TextOf(x[0])));

    private static Operation Rounding(Func<decimal, decimal> round) => Strict((x, _) => Map(x[0], value => round(Tidy(value))));

    private static decimal Round(decimal value, decimal places)
    {
        var whole = (int)Math.Clamp(places, -MostPlaces, MostPlaces);
        var step = (decimal)Math.Pow(10, Math.Max(-whole, 0));
        return Math.Round(Tidy(value) / step, Math.Max(whole, 0), MidpointRounding.AwayFromZero) * step;
    }

    private static object? Sum(object[] values, CurrencyRates rates) =>
        values.Aggregate<object, object?>(0m, (total, value) => total is null ? null : Arithmetic.Plus(total, value, rates));

    private static object? Convert(object[] arguments, CurrencyRates rates)
    {
        var symbol = arguments[1] as string ?? throw Wrong("A unit in quotes, such as 'kg',", arguments[1]);
        var quantity = arguments[0] as Quantity?;
        if (symbol.Length == 0 && quantity is not null)
        {
            // A unit that comes from a field is blank while the formula is checked.
            return quantity;
        }

        var unit = UnitCatalog.Find(symbol, quantity?.Unit.Category) ?? throw new FormulaException(
            $"{Problem.Quote(symbol)} is not {(quantity is { } given ? $"a unit of {given.Unit.Category}" : "a known unit")}.");
        return quantity is null ? new Quantity(Number(arguments[0]), unit) : quantity.Value.To(unit, rates);
    }
}
