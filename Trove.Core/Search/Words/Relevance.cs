using System.Text;
using Trove.Core.Search.Columns;

namespace Trove.Core.Search.Words;

/// <summary>
/// Ranks matches by their names: more of the words first, then whole words before beginnings, then the shorter name, so that an exact
/// name leads. It reads the names in memory, since the index takes over a second to rank the matches of a common word.
/// </summary>
internal sealed class Relevance
{
    private const int Whole = 0;
    private const int Begun = 1;
    private const int Absent = 2;

    // Each token that was typed, followed by its other forms.
    private readonly (byte[] Text, bool IsPrefix)[][] tokens;

    public Relevance(IReadOnlyList<SearchWord> words) => tokens =
    [
        .. from word in words
           let typed = word.Forms[0].Tokens
           from index in Enumerable.Range(0, typed.Count)
           select word.Forms
               .Where(form => form.Tokens.Count == typed.Count)
               .Select(form => (Text: form.Tokens[index], IsPrefix: form.IsPrefix && index == typed.Count - 1))
               .DistinctBy(form => form.Text)
               .Select(form => (Encoding.UTF8.GetBytes(form.Text), form.IsPrefix))
               .ToArray(),
    ];

    /// <summary>Writes the score of each row's name under that name's entry. The lowest is the best.</summary>
    public void Score(Column names, RowSet rows, long[] scores)
    {
        var (codes, terms, folded) = (names.Codes, names.Terms.View, names.Folded.View);
        foreach (var batch in rows.InBatches())
        {
            foreach (var row in batch)
            {
                scores[codes[row]] = Score(terms[codes[row]] is [var term] ? folded[term] : []);
            }
        }
    }

    private long Score(ReadOnlySpan<byte> name)
    {
        var (absent, begun) = (0L, 0L);
        foreach (var forms in tokens)
        {
            var best = Absent;
            foreach (var (text, isPrefix) in forms)
            {
                best = Math.Min(best, Find(name, text, isPrefix));
            }

            absent += best == Absent ? 1 : 0;
            begun += best == Begun ? 1 : 0;
        }

        return (absent << 48) | (begun << 32) | (absent == tokens.Length ? 0L : name.Length);
    }

    private static int Find(ReadOnlySpan<byte> name, ReadOnlySpan<byte> token, bool isPrefix)
    {
        var best = Absent;
        for (var at = 0; best != Whole && name[at..].IndexOf(token) is >= 0 and var found; at++)
        {
            at += found;
            var end = at + token.Length;
            if (at == 0 || !AreJoined(name[at - 1], name[at]))
            {
                var isWhole = end == name.Length || !AreJoined(name[end - 1], name[end])
                    || (isPrefix && name[end] == 's' && (end + 1 == name.Length || !AreJoined(name[end], name[end + 1])));
                best = isWhole ? Whole : isPrefix ? Begun : best;
            }
        }

        return best;
    }

    // Beyond ASCII a byte does not say where words end, and an unspaced script has a token at every character.
    private static bool AreJoined(byte left, byte right) =>
        (char.IsAsciiLetter((char)left) && char.IsAsciiLetter((char)right))
            || (char.IsAsciiDigit((char)left) && char.IsAsciiDigit((char)right));
}
