using System.Buffers;
using System.Globalization;
using System.Text;

namespace Trove.Core.Text;

/// <summary>
/// Cuts text into the tokens that the full-text index holds: folded runs of letters, runs of digits, single characters of the scripts
/// that are written without spaces, pictographs, and the signs of <c>C++</c> and <c>F#</c>. A typed word is a phrase of such tokens,
/// so <c>京都</c> is found in <c>東京都</c>, and <c>0603</c> in <c>RC0603FR</c>.
/// </summary>
internal static class SearchText
{
    /// <summary>The token that stands for a line break, so that no phrase runs from one value into the next.</summary>
    public const char Break = '_';

    private enum Kind
    {
        Gap,
        Letter,
        Digit,
        Single,
        Sign,
        Mark,
    }

    /// <summary>The tokens with spaces between them, for an FTS5 table whose tokenizer is <c>ascii tokenchars '_+#'</c>.</summary>
    public static string ForIndex(string text)
    {
        var folded = Ascii.IsValid(text) ? text : Folding.Fold(text);
        var buffer = ArrayPool<char>.Shared.Rent((folded.Length * 2) + 2);
        var (length, previous) = (0, 0);
        for (var at = 0; Next(folded, ref at, out var start); previous = at)
        {
            if (length > 0 && start > previous && (start - previous > 1 || folded[previous] != ' ')
                && folded.AsSpan(previous, start - previous).Contains('\n'))
            {
                buffer[length++] = Break;
                buffer[length++] = ' ';
            }

            foreach (var c in folded.AsSpan(start, at - start))
            {
                buffer[length++] = char.IsAsciiLetterUpper(c) ? (char)(c | 0x20) : c;
            }

            buffer[length++] = ' ';
        }

        var tokens = new string(buffer, 0, Math.Max(0, length - 1));
        ArrayPool<char>.Shared.Return(buffer);
        return tokens;
    }

    /// <summary>The tokens of some text, each with the part of the text that it came from.</summary>
    public static List<Token> Tokens(string text)
    {
        var builder = new StringBuilder(text.Length);
        var origins = new List<(int Start, int End)>(text.Length);
        var offset = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            var part = Folding.Fold(rune);
            var end = offset + rune.Utf16SequenceLength;
            if (part == "" && origins.Count > 0)
            {
                origins[^1] = (origins[^1].Start, end);
            }

            builder.Append(part);
            origins.AddRange(Enumerable.Repeat((offset, end), part.Length));
            offset = end;
        }

        var folded = builder.ToString();
        var tokens = new List<Token>();
        for (var at = 0; Next(folded, ref at, out var start);)
        {
            tokens.Add(new Token(folded[start..at], origins[start].Start, origins[at - 1].End));
        }

        return tokens;
    }

    /// <summary>Whether a token is a run of letters, which may have a plural or be misspelled.</summary>
    public static bool IsWord(string token) => token != "" && KindAt(token, 0, out _) == Kind.Letter;

    /// <summary>Finds the next token, and leaves <paramref name="at"/> just past it.</summary>
    private static bool Next(string text, ref int at, out int start)
    {
        while (at < text.Length)
        {
            start = at;
            var kind = KindAt(text, at, out var width);
            at += width;
            if (kind is Kind.Letter or Kind.Digit or Kind.Single)
            {
                while (at < text.Length && KindAt(text, at, out width) is var next
                    && (next == Kind.Mark || (next == kind && kind != Kind.Single)))
                {
                    at += width;
                }

                return true;
            }

            if (kind == Kind.Sign && EndsAWord(text, start))
            {
                return true;
            }
        }

        start = at;
        return false;
    }

    /// <summary>True of the signs in <c>C++</c> and <c>VG+</c>; false in <c>salt+pepper</c>, <c>#1</c> and <c>2+2</c>.</summary>
    private static bool EndsAWord(string text, int sign)
    {
        var first = sign > 0 && text[sign - 1] == text[sign] ? sign - 1 : sign;
        var after = sign + 1 < text.Length && text[sign + 1] == text[sign] ? sign + 2 : sign + 1;
        return first > 0 && char.IsAsciiLetter(text[first - 1]) && (after == text.Length || !char.IsLetter(text[after]));
    }

    private static Kind KindAt(string text, int at, out int width)
    {
        var c = text[at];
        if (!char.IsAscii(c))
        {
            Rune.DecodeFromUtf16(text.AsSpan(at), out var rune, out width);
            return KindOf(rune);
        }

        width = 1;
        return char.IsAsciiLetter(c) ? Kind.Letter : char.IsAsciiDigit(c) ? Kind.Digit : c is '+' or '#' ? Kind.Sign : Kind.Gap;
    }

    private static Kind KindOf(Rune rune) => Rune.GetUnicodeCategory(rune) switch
    {
        UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark => Kind.Mark,
        UnicodeCategory.DecimalDigitNumber => Kind.Digit,
        UnicodeCategory.OtherSymbol => rune.Value is >= 0x2190 and not 0xFFFD ? Kind.Single : Kind.Gap,
        <= UnicodeCategory.OtherLetter or UnicodeCategory.LetterNumber => rune.Value switch
        {
            // Folding takes a Korean syllable apart; its vowel and its last consonant stay with its first.
            >= 0x1160 and <= 0x11FF => Kind.Mark,

            // Thai, Lao, Tibetan and Burmese; Korean; Khmer; Chinese and Japanese.
            (>= 0x0E00 and <= 0x109F) or (>= 0x1100 and <= 0x115F) or (>= 0x1780 and <= 0x17FF) => Kind.Single,
            (>= 0x2E80 and <= 0xA4CF) or (>= 0xF900 and <= 0xFAFF) or >= 0x20000 => Kind.Single,
            _ => Kind.Letter,
        },
        _ => Kind.Gap,
    };
}

/// <summary>A folded token, and where it stands in the text as written.</summary>
internal readonly record struct Token(string Text, int Start, int End);
