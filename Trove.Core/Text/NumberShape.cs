namespace Trove.Core.Text;

/// <summary>The parts of a written number, before anyone's habits are applied to it.</summary>
internal readonly ref struct NumberShape
{
    public const int MostCharacters = 400;
    private const int LargestExponent = 99_999;

    public bool Negative { get; private init; }

    /// <summary>The digits with their marks, without sign or exponent.</summary>
    public ReadOnlySpan<char> Digits { get; private init; }

    /// <summary>Where in <see cref="Digits"/> the decimal mark is, or may be if it is ambiguous; -1 for a whole number.</summary>
    public int Point { get; private init; }

    public int Exponent { get; private init; }

    public MarkEvidence Evidence { get; private init; }

    /// <summary>Spaces and apostrophes, which group digits and never mark decimals.</summary>
    public static bool IsSpacer(char c) => c is ' ' or '\'' or '’' or '\u00A0' or '\u202F' or (>= '\u2000' and <= '\u200A') or '\u3000';

    /// <summary>Takes a leading plus or minus off the text, and says whether it was a minus.</summary>
    public static bool TakeSign(scoped ref ReadOnlySpan<char> text)
    {
        var negative = text is ['-' or '\u2212', ..];
        text = negative || text is ['+', ..] ? text[1..] : text;
        return negative;
    }

    public static bool TryScan(ReadOnlySpan<char> text, out NumberShape shape)
    {
        shape = default;
        text = text.Trim();
        var negative = TakeSign(ref text);
        if (text.Length > MostCharacters)
        {
            return false;
        }

        int end = 0, marks = 0, last = -1;
        for (; end < text.Length; end++)
        {
            if (text[end] is '.' or ',' || IsSpacer(text[end]))
            {
                marks++;
                last = end;
            }
            else if (!char.IsAsciiDigit(text[end]))
            {
                break;
            }
        }

        var exponent = 0;
        if (marks == end || (end < text.Length && !TryReadExponent(text[end..], out exponent)))
        {
            return false;
        }

        var (point, evidence) = (-1, MarkEvidence.None);
        if (marks > 0 && !TryFindPoint(text[..end], marks, last, out point, out evidence))
        {
            return false;
        }

        shape = new NumberShape { Negative = negative, Digits = text[..end], Point = point, Exponent = exponent, Evidence = evidence };
        return true;
    }

    private static bool TryFindPoint(ReadOnlySpan<char> digits, int marks, int last, out int point, out MarkEvidence evidence)
    {
        var mark = digits[last];
        if (IsSpacer(mark) || digits[..last].Contains(mark))
        {
            point = -1;
            evidence = mark switch { '.' => MarkEvidence.Comma, ',' => MarkEvidence.Dot, _ => MarkEvidence.None };
            return IsGrouped(digits);
        }

        point = last;
        evidence = marks == 1 && IsGrouped(digits) ? MarkEvidence.Ambiguous : mark == '.' ? MarkEvidence.Dot : MarkEvidence.Comma;
        return digits[^1] != ',' && (marks == 1 || IsGrouped(digits[..last]));
    }

    /// <summary>Threes (1,234,567) or the Indian way (12,34,567), with one kind of mark and no leading zero.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> digits)
    {
        var first = TextCursor.LeadingDigits(digits);
        if (first is < 1 or > 3 || digits[0] == '0')
        {
            return false;
        }

        var mark = digits[first];
        var rest = digits[(first + 1)..];
        var size = TextCursor.LeadingDigits(rest);
        for (var next = size; next < rest.Length; next = TextCursor.LeadingDigits(rest))
        {
            var sameMark = rest[next] == mark || (char.IsWhiteSpace(mark) && char.IsWhiteSpace(rest[next]));
            if (!sameMark || next != size || size is < 2 or > 3 || first > size)
            {
                return false;
            }

            rest = rest[(next + 1)..];
        }

        return rest.Length == 3;
    }

    private static bool TryReadExponent(ReadOnlySpan<char> text, out int exponent)
    {
        exponent = 0;
        var digits = text[1..];
        var negative = TakeSign(ref digits);
        if (text[0] is not ('e' or 'E') || digits.IsEmpty || TextCursor.LeadingDigits(digits) < digits.Length)
        {
            return false;
        }

        foreach (var c in digits)
        {
            exponent = Math.Min((exponent * 10) + (c - '0'), LargestExponent);
        }

        exponent = negative ? -exponent : exponent;
        return true;
    }
}
