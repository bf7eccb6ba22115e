using System.Numerics;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Search.Words;

/// <summary>
/// Every word in the library, read when a word first matches nothing and topped up from the log after that. It may hold words that
/// have gone or are private, so what it offers is only tried, and is never shown unless it matches something.
/// </summary>
internal sealed class Vocabulary
{
    private const int MostItemsToTopUp = 2_000;
    private const int LongestWord = 40;

    private readonly Lock gate = new();
    private readonly HashSet<string> known = [];
    private readonly Columns.Growing<Entry> entries = new();
    private long until = -1;

    /// <summary>The words that are just so many edits from a token, or that have such a beginning, and how many items hold each.</summary>
    public List<(string Word, int Items)> Near(Session db, long newest, string token, int edits, bool byBeginning)
    {
        var (letters, near) = (LettersOf(token), new List<(string, int)>());
        var (shortest, longest) = (token.Length - edits, byBeginning ? LongestWord : token.Length + edits);
        foreach (ref readonly var entry in token.Length > LongestWord ? [] : Current(db, newest))
        {
            // Each edit accounts for at most one letter that the word lacks.
            if (BitOperations.PopCount(letters & ~entry.Letters) <= edits && entry.Length >= shortest && entry.Length <= longest
                && EditDistance.Between(token, entry.Word, edits) is var (whole, start) && (byBeginning ? start : whole) == edits)
            {
                near.Add((entry.Word, entry.Items));
            }
        }

        return near;
    }

    public bool Has(Session db, long newest, string word)
    {
        lock (gate)
        {
            Current(db, newest);
            return known.Contains(word);
        }
    }

    private static ulong LettersOf(string word)
    {
        var letters = 0UL;
        foreach (var c in word)
        {
            letters |= 1UL << c;
        }

        return letters;
    }

    private ReadOnlySpan<Entry> Current(Session db, long newest)
    {
        lock (gate)
        {
            if (newest > until)
            {
                foreach (var (word, items) in Unread(db, newest))
                {
                    if (word.Length <= LongestWord && SearchText.IsWord(word) && known.Add(word))
                    {
                        entries.Add(new Entry(word, LettersOf(word), word.Length, (int)items));
                    }
                }

                until = newest;
            }

            return entries.Items.AsSpan(0, entries.Count);
        }
    }

    private List<(string Token, long Items)> Unread(Session db, long newest)
    {
        var runs = until < 0 ? null : db.Scanner.Touched(until, newest, MostItemsToTopUp);
        return runs is null || runs.Sum(run => run.Last - run.First + 1) > MostItemsToTopUp
            ? db.Words.Vocabulary()
            : [.. from run in runs
                  from item in db.Items.FindMany(Enumerable.Sequence(run.First, run.Last, 1))
                  let text = ItemWords.Of(item)
                  from token in $"{text.Name} {text.Body} {text.Links}".Split(' ')
                  select (token, 1L)];
    }

    private readonly record struct Entry(string Word, ulong Letters, int Length, int Items);
}
