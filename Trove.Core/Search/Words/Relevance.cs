using System.Text;
using Trove.Core.Search.Columns;

namespace Trove.Core.Search.Words;

/// <summary>
/// Ranks matches by their names: more of the words first, then whole words before beginnings, then the words side by side as typed and
/// at the start, then the shorter name. It reads the names in memory: the index takes over a second to rank a common word's matches.
/// </summary>
internal sealed class Relevance
{
    private const int Whole = 0;
    private const int Begun = 1;
    private const int Absent = 2;

    // Room for " & " between two words that stand side by side.
    private const int WidestGap = 3;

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
        var (absent, begun, apart, previousEnd) = (0L, 0L, 0L, -1);
        foreach (var forms in tokens)
        {
            var best = (Kind: Absent, Start: 0, End: 0);
            foreach (var (text, isPrefix) in forms)
            {
                best = Find(name, text, isPrefix) is var found && found.Kind < best.Kind ? found : best;
            }

            if (best.Kind == Absent)
            {
                absent++;
                continue;
            }

            begun += best.Kind == Begun ? 1 : 0;
            apart += previousEnd < 0 ? Math.Sign(best.Start) : (uint)(best.Start - previousEnd) > WidestGap ? 2 : 0;
            previousEnd = best.End;
        }

        return (absent << 50) | (begun << 38) | (apart << 24) | (absent == tokens.Length ? 0L : name.Length);
    }

    private static (int Kind, int Start, int End) Find(ReadOnlySpan<byte> name, ReadOnlySpan<byte> token, bool isPrefix)
    {
        var best = (Kind: Absent, Start: 0, End: 0);
        for (var at = 0; best.Kind != Whole && name[at..].IndexOf(token) is >= 0 and var found; at++)
        {
            at += found;
            var end = at + token.Length;
            if (at == 0 || !AreJoined(name[at - 1], name[at]))
            {
                var isWhole = end == name.Length || !AreJoined(name[end - 1], name[end])
                    || (isPrefix && name[end] == 's' && (end + 1 == name.Length || !AreJoined(name[end], name[end + 1])));
                best = isWhole ? (Whole, at, end) : isPrefix && best.Kind == Absent ? (Begun, at, end) : best;
            }
        }

        return best;
    }

    // Beyond ASCII a byte does not say where words end, and an unspaced script has a token at every character.
    private static bool AreJoined(byte left, byte right) =>
        (char.IsAsciiLetter((char)left) && char.IsAsciiLetter((char)right))
            || (char.IsAsciiDigit((char)left) && char.IsAsciiDigit((char)right));
}
