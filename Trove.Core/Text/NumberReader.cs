using System.Globalization;

namespace Trove.Core.Text;

/// <summary>What a number's spelling tells of its author's decimal mark.</summary>
internal enum MarkEvidence
{
    /// <summary>Nothing: it is no number, or has neither a full stop nor a comma.</summary>
    None,
    Dot,
    Comma,

    /// <summary>Its value depends on the mark, as that of 1,234 and of 1.234 does.</summary>
    Ambiguous,
}

/// <summary>Reads a number as people and spreadsheets write it, keeping its scale: 12,50 is 12.50.</summary>
internal static class NumberReader
{
    private const int MostPlaces = 28;
    private const int FewestDigitsKept = 15;
    private const int DigitsInALong = 18;

    public static Parsed<decimal> Read(string text, TextStyle style) => Read(text.AsSpan(), style);

    public static Parsed<decimal> Read(ReadOnlySpan<char> text, TextStyle style) => Interpret(text, style, out var value) switch
    {
        Outcome.Read => value,
        Outcome.Ambiguous => Refuse(text, "is ambiguous: its comma may mark decimals or thousands. Say which, or write it without one."),
        Outcome.TooLarge => Refuse(text, "is too large: a number may have up to 28 digits."),
        Outcome.TooSmall => Refuse(text, "is too small: a number may have up to 28 decimal places."),
        _ => Refuse(text, "is not a number."),
    };

    /// <summary>For callers that only ask whether text is a number: no sentence is composed when it is not.</summary>
    public static bool TryRead(ReadOnlySpan<char> text, TextStyle style, out decimal value) =>
        Interpret(text, style, out value) == Outcome.Read;

    public static MarkEvidence EvidenceOf(ReadOnlySpan<char> text) =>
        NumberShape.TryScan(text, out var shape) ? shape.Evidence : MarkEvidence.None;

    private static Outcome Interpret(ReadOnlySpan<char> text, TextStyle style, out decimal value)
    {
        value = 0;
        if (!NumberShape.TryScan(text, out var shape))
        {
            return Outcome.NotANumber;
        }

        var point = shape.Point;
        if (shape.Evidence == MarkEvidence.Ambiguous && shape.Digits[point] != (style.DecimalMark ?? '.'))
        {
            if (style.DecimalMark is null)
            {
                return Outcome.Ambiguous;
            }

            point = -1;
        }

        var places = point < 0 ? 0 : shape.Digits.Length - point - 1;
        if (shape.Exponent != 0 || shape.Digits.Length > DigitsInALong)
        {
            return ComposeLong(shape, places, out value);
        }

        long whole = 0;
        foreach (var c in shape.Digits)
        {
            whole = char.IsAsciiDigit(c) ? (whole * 10) + (c - '0') : whole;
        }

        value = new decimal((int)whole, (int)(whole >> 32), 0, shape.Negative && whole != 0, (byte)places);
        return Outcome.Read;
    }

    private static Outcome ComposeLong(NumberShape shape, int places, out decimal value)
    {
        Span<char> plain = stackalloc char[NumberShape.MostCharacters + 16];
        var count = 0;
        foreach (var c in shape.Digits)
        {
            if (char.IsAsciiDigit(c))
            {
                plain[count++] = c;
            }
        }

        value = 0;
        var significant = plain[..count].TrimStart('0');
        if (significant.IsEmpty)
        {
            value = new decimal(0, 0, 0, false, (byte)Math.Min(places, MostPlaces));
            return Outcome.Read;
        }

        var power = shape.Exponent - places;
        var kept = significant.Length + power + MostPlaces;
        if (kept < Math.Min(significant.TrimEnd('0').Length, FewestDigitsKept))
        {
            return Outcome.TooSmall;
        }

        plain[count++] = 'e';
        power.TryFormat(plain[count..], out var written, provider: CultureInfo.InvariantCulture);
        if (!decimal.TryParse(plain[..(count + written)], NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out value))
        {
            return Outcome.TooLarge;
        }

        value = shape.Negative ? -value : value;
        return Outcome.Read;
    }

    private static Problem Refuse(ReadOnlySpan<char> text, string reason) => new($"{Problem.Quote(text.Trim().ToString())} {reason}");

    private enum Outcome
    {
        Read,
        NotANumber,
        Ambiguous,
        TooLarge,
        TooSmall,
    }
}
