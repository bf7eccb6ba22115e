using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Fields;

/// <summary>Finds where the number in a quantity ends, and reads it: 1,234.5, 22e-9, 1/2, 1 1/2, 1½.</summary>
internal static class AmountScanner
{
    private const string Fractions = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞";
    private const string Numerators = "112131234151357";
    private const string Denominators = "233445555668888";
    private const int MostDigitsInAFraction = 9;

    /// <summary>Where the first number begins, or -1.</summary>
    public static int Start(ReadOnlySpan<char> text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            // A mark straight after a letter ends an abbreviation, as in Rs.500.
            var opensDecimals = text[i..] is ['.' or ',', >= '0' and <= '9', ..] && (i == 0 || !char.IsLetter(text[i - 1]));
            if (char.IsAsciiDigit(text[i]) || opensDecimals || Fractions.Contains(text[i], StringComparison.Ordinal))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Takes the unsigned number with which the text begins.</summary>
    public static Parsed<decimal> Take(ref TextCursor cursor, TextStyle style, out bool isFraction)
    {
        isFraction = true;
        var ahead = cursor;
        if (TakeFraction(ref ahead) is { } fraction)
        {
            cursor = ahead;
            return fraction;
        }

        ahead = cursor;
        var whole = ahead.TakeDigits();
        _ = ahead.Skip("-");
        ahead.SkipSpaces();
        if (whole.Length <= MostDigitsInAFraction && TakeFraction(ref ahead) is < 1 and var part)
        {
            cursor = ahead;
            return TextCursor.ValueOf(whole) + part;
        }

        isFraction = false;
        return NumberReader.Read(cursor.Take(NumberLength(cursor.Rest)), style);
    }

    private static decimal? TakeFraction(ref TextCursor cursor)
    {
        var index = Fractions.IndexOf(cursor.Next, StringComparison.Ordinal);
        if (index >= 0)
        {
            cursor.Take(1);
            return Decimals.Round((decimal)(Numerators[index] - '0') / (Denominators[index] - '0'));
        }

        var above = cursor.TakeDigits();
        if (above.Length is 0 or > MostDigitsInAFraction || cursor.Next is not ('/' or '\u2044'))
        {
            return null;
        }

        cursor.Take(1);
        var below = cursor.TakeDigits();
        return below.Length > MostDigitsInAFraction || TextCursor.ValueOf(below) == 0
            ? null
            : Decimals.Round((decimal)TextCursor.ValueOf(above) / TextCursor.ValueOf(below));
    }

    private static int NumberLength(ReadOnlySpan<char> text)
    {
        var end = 0;
        while (end < text.Length && (char.IsAsciiDigit(text[end]) || text[end] is '.' or ',' || OpensGroup(text[end..])))
        {
            end++;
        }

        var exponent = new TextCursor(text[end..]);
        if (!exponent.Skip("e"))
        {
            return end;
        }

        _ = exponent.Skip("-") || exponent.Skip("+") || exponent.Skip("\u2212");
        return exponent.TakeDigits().IsEmpty ? end : text.Length - exponent.Rest.Length;
    }

    // Three digits must follow, or the apostrophe of 5'11" would be taken for that of 1'234.
    private static bool OpensGroup(ReadOnlySpan<char> text) =>
        NumberShape.IsSpacer(text[0]) && TextCursor.LeadingDigits(text[1..]) == 3;
}
