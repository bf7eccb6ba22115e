using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Fields;

/// <summary>Reads a quantity as people write it: 1.5 kg, $5.48, 4k7, 1 1/2 tsp, 5 ft 3 in.</summary>
internal static class QuantityReader
{
    private const int MostCharacters = 200;
    private const int MostDigitsAfterALetter = 3;

    public static Parsed<Quantity> Read(string text, TextStyle style, UnitCategory? category, Unit? defaultUnit) =>
        Read(text, style, category, defaultUnit, out _);

    /// <param name="text">What was typed.</param>
    /// <param name="style">How its author writes numbers.</param>
    /// <param name="category">What it must measure, or null for anything.</param>
    /// <param name="defaultUnit">The unit of a bare number.</param>
    /// <param name="isPlain">
    /// True for an ordinary number with or without a unit or currency sign, which the quantity alone shows as well;
    /// false for notation worth keeping beside it: 4k7, 10k, 22e-9, 1/2 cup, 5 ft 3 in.
    /// </param>
    public static Parsed<Quantity> Read(string text, TextStyle style, UnitCategory? category, Unit? defaultUnit, out bool isPlain)
    {
        isPlain = false;
        var rest = text.AsSpan().Trim();
        var negative = NumberShape.TakeSign(ref rest);
        var start = rest.Length > MostCharacters ? -1 : AmountScanner.Start(rest);
        if (start < 0)
        {
            return NotAQuantity(text);
        }

        var units = new UnitContext(category, defaultUnit);
        if (ReadPartMarking(rest, units) is { } marked)
        {
            return negative ? marked with { Value = -marked.Value } : marked;
        }

        var before = rest[..start].Trim();
        if (!negative && before is [_, .., '-' or '\u2212'])
        {
            negative = true;
            before = before[..^1].Trim();
        }

        var cursor = new TextCursor(rest[start..]);
        var amount = AmountScanner.Take(ref cursor, style, out var isFraction);
        if (!amount.Ok)
        {
            return new Problem(amount.Problem);
        }

        isPlain = !isFraction && !rest[start..^cursor.Rest.Length].ContainsAny('e', 'E');
        var read = before.IsEmpty
            ? ReadUnitAfter(text, amount.Value, cursor.Rest, style, units, ref isPlain)
            : ReadMoney(text, amount.Value, before, cursor.Rest.Trim(), units, ref isPlain);
        if (read.Ok && category is not null && read.Value.Unit.Category != category)
        {
            return new Problem($"{Problem.Quote(text.Trim())} measures {read.Value.Unit.Category}, not {category}.");
        }

        return read.Ok && negative && read.Value.Value != 0 ? read.Value with { Value = -read.Value.Value } : read;
    }

    private static Parsed<Quantity> ReadUnitAfter(
        string text, decimal amount, ReadOnlySpan<char> after, TextStyle style, UnitContext units, ref bool isPlain)
    {
        var symbol = after.Trim();
        if (symbol.IsEmpty)
        {
            return units.Default is { } unit ? new Quantity(amount, unit) : new Problem($"{Problem.Quote(text.Trim())} needs a unit.");
        }

        if (units.Expected(symbol) is { } expected)
        {
            return new Quantity(amount, expected);
        }

        // Outside electronics, 5 m in a field of weights is a length in the wrong place rather than milligrams.
        var other = UnitCatalog.Find(symbol, null);
        var standsApart = other is not null && char.IsWhiteSpace(after[0]) && units.Category is not { IsElectrical: true };
        if (!standsApart && symbol is [var prefix] && units.WithPrefix(amount, prefix) is { } prefixed)
        {
            isPlain = false;
            return prefixed;
        }

        if (other is not null)
        {
            return new Quantity(amount, other);
        }

        isPlain = false;
        if (AmountScanner.Start(symbol) >= 0)
        {
            return ReadCompound(amount, symbol, style, units) is { } sum ? sum : NotAQuantity(text);
        }

        var known = units.Category is { } category ? $"a unit of {category}, such as {units.Default ?? category.BaseUnit}" : "a known unit";
        return new Problem($"{Problem.Quote(symbol.ToString())} is not {known}.");
    }

    /// <summary>A sign or code before the amount, and perhaps something after it: $5.48, USD 7.5, $5 CAD, $10k.</summary>
    private static Parsed<Quantity> ReadMoney(
        string text, decimal amount, ReadOnlySpan<char> before, ReadOnlySpan<char> after, UnitContext units, ref bool isPlain)
    {
        if (units.Any(before) is not { Currency: not null } currency)
        {
            return NotAQuantity(text);
        }

        if (after.IsEmpty)
        {
            return new Quantity(amount, currency);
        }

        if (UnitCatalog.Find(after, currency.Category) is { } named && (named == currency || UnitContext.IsLocalSign(before, named)))
        {
            return new Quantity(amount, named);
        }

        isPlain = false;
        return after is [var prefix] && new UnitContext(null, currency).WithPrefix(amount, prefix) is { } many ? many : NotAQuantity(text);
    }

    /// <summary>Ever smaller units of one category, added up in the last so that the sum is exact: 5 ft 3 in is 63 in.</summary>
    private static Quantity? ReadCompound(decimal amount, ReadOnlySpan<char> rest, TextStyle style, UnitContext units)
    {
        var cursor = new TextCursor(rest);
        if (units.Any(TakeSymbol(ref cursor)) is not { Offset: 0 } first)
        {
            return null;
        }

        var sum = new Quantity(amount, first);
        while (!cursor.AtEnd)
        {
            var part = AmountScanner.Take(ref cursor, style, out _);
            if (!part.Ok
                || UnitCatalog.Find(TakeSymbol(ref cursor), first.Category) is not { Offset: 0 } unit
                || unit.Times / unit.Per >= sum.Unit.Times / sum.Unit.Per
                || sum.To(unit, CurrencyRates.Default) is not { } converted
                || part.Value >= decimal.MaxValue - converted.Value)
            {
                return null;
            }

            sum = new Quantity(converted.Value + part.Value, unit);
        }

        return sum;
    }

    private static ReadOnlySpan<char> TakeSymbol(scoped ref TextCursor cursor) =>
        cursor.Take(AmountScanner.Start(cursor.Rest) is >= 0 and var next ? next : cursor.Rest.Length).TrimEnd(", ");

    /// <summary>The marking of electronic parts, where a letter stands for the decimal point: 4k7, R47, 3V3, 4n7F.</summary>
    private static Quantity? ReadPartMarking(ReadOnlySpan<char> text, UnitContext units)
    {
        var cursor = new TextCursor(text);
        var whole = cursor.TakeDigits();
        if (cursor.TakeLetters() is not [var letter] || whole.Length > 4 || (whole.IsEmpty && letter != 'R'))
        {
            return null;
        }

        var decimals = cursor.TakeDigits();
        if (decimals.Length is 0 or > MostDigitsAfterALetter)
        {
            return null;
        }

        var category = units.Category ?? UnitCatalog.Find(letter == 'R' ? "ohm" : cursor.AtEnd ? [letter] : cursor.Rest, null)?.Category;
        if (category is not { IsElectrical: true } || !(cursor.AtEnd || UnitCatalog.Find(cursor.Rest, category) == category.BaseUnit))
        {
            return null;
        }

        var value = TextCursor.ValueOf(whole) + new decimal(TextCursor.ValueOf(decimals), 0, 0, false, (byte)decimals.Length);
        return UnitCatalog.Find([letter], category) is { } unit
            ? new Quantity(value, unit)
            : new UnitContext(category, null).WithPrefix(value, letter);
    }

    private static Problem NotAQuantity(string text) => new($"{Problem.Quote(text.Trim())} is not a number with a unit.");
}
