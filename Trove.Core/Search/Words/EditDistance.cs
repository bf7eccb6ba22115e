namespace Trove.Core.Search.Words;

/// <summary>Counts typing mistakes: a letter added, dropped or changed, or two neighbours swapped.</summary>
internal static class EditDistance
{
    /// <summary>
    /// The mistakes from a word to what was typed, and from the nearest beginning of it. Past the limit, neither is exact.
    /// </summary>
    public static (int Whole, int Start) Between(string typed, string word, int limit)
    {
        var width = typed.Length + 1;
        Span<int> cells = stackalloc int[width * 3];
        var older = cells[..width];
        var previous = cells[width..^width];
        var current = cells[^width..];
        for (var i = 0; i < width; i++)
        {
            previous[i] = i;
        }

        var start = typed.Length;
        for (var j = 1; j <= word.Length; j++)
        {
            var least = current[0] = j;
            for (var i = 1; i < width; i++)
            {
                var cost = Math.Min(Math.Min(previous[i], current[i - 1]) + 1, previous[i - 1] + (typed[i - 1] == word[j - 1] ? 0 : 1));
                var isSwap = i > 1 && j > 1 && typed[i - 1] == word[j - 2] && typed[i - 2] == word[j - 1];
                least = Math.Min(least, current[i] = isSwap ? Math.Min(cost, older[i - 2] + 1) : cost);
            }

            start = Math.Min(start, current[^1]);
            if (least > limit)
            {
                return (limit + 1, start);
            }

            var spare = older;
            older = previous;
            previous = current;
            current = spare;
        }

        return (previous[^1], start);
    }
}
