namespace Trove.Core.Search.Language;

/// <summary>SQL's LIKE over UTF-8. It returns only to the latest <c>%</c>, so no pattern takes exponential time.</summary>
internal static class LikePattern
{
    public static bool Matches(ReadOnlySpan<byte> pattern, ReadOnlySpan<byte> text)
    {
        var (p, t, afterPercent, resume) = (0, 0, -1, 0);
        while (t < text.Length)
        {
            if (p < pattern.Length && pattern[p] == '%')
            {
                (afterPercent, resume) = (++p, t);
            }
            else if (p < pattern.Length && (pattern[p] == '_' || pattern[p] == text[t]))
            {
                t = pattern[p++] == '_' ? NextCharacter(text, t) : t + 1;
            }
            else if (afterPercent < 0)
            {
                return false;
            }
            else
            {
                resume = NextCharacter(text, resume);
                (p, t) = (afterPercent, resume);
            }
        }

        return !pattern[p..].ContainsAnyExcept((byte)'%');
    }

    private static int NextCharacter(ReadOnlySpan<byte> text, int at)
    {
        do
        {
            at++;
        }
        while (at < text.Length && (text[at] & 0xC0) == 0x80);
        return at;
    }
}
