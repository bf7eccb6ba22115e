using System.Numerics;
using System.Runtime.CompilerServices;
using Trove.Core.Search.Columns;

namespace Trove.Core.Search.Running;

/// <summary>
/// A total order of one table's rows, comparable with those of other tables: by a number that nearly always settles it, then by the
/// whole value, then by id. Rows with no value come last in both directions.
/// </summary>
/// <param name="table">The rows.</param>
/// <param name="column">Gives each row an entry. Without one, no row has a value.</param>
/// <param name="descending">The direction of values and of ids.</param>
/// <param name="family">Values of different families cannot be compared, and stand apart in the order of these texts.</param>
/// <param name="scores">For each entry, a key to use instead of its value. The lowest comes first.</param>
internal sealed class RowOrder(Table table, Column? column, bool descending, string family = "", long[]? scores = null)
{
    private readonly Column column = column ?? table.Images;
    private readonly int[] codes = (column ?? table.Images).Codes;
    private readonly long[] keys = scores ?? (column ?? table.Images).SortKeys;
    private readonly long[] ids = table.Rows.Ids;
    private readonly long flip = descending && scores is null ? -1 : 0;
    private readonly string family = family;

    public long IdOf(int row) => ids[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long KeyOf(int row) => keys[codes[row]] is var key && key == Column.Unsorted ? key : key ^ flip;

    public int Compare(int row, RowOrder theirs, int other)
    {
        var (mine, their) = (KeyOf(row), theirs.KeyOf(other));
        var apart = mine != Column.Unsorted && their != Column.Unsorted ? string.CompareOrdinal(family, theirs.family) : 0;
        return apart != 0 ? apart : mine != their ? mine.CompareTo(their) : BreakTie(row, theirs, other);
    }

    /// <summary>Orders two rows whose keys are the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BreakTie(int row, RowOrder theirs, int other)
    {
        var (entry, otherEntry) = (codes[row], theirs.codes[other]);
        var isSettled = (entry == otherEntry && theirs == this) || scores is not null || keys[entry] == Column.Unsorted;
        var order = isSettled ? 0 : column.Compare(entry, theirs.column, otherEntry);
        order = order != 0 ? order : ids[row].CompareTo(theirs.ids[other]);
        return descending ? -order : order;
    }

    /// <summary>The rows from one to another, where -1 is no limit, and how many come before them.</summary>
    public (RowSet Between, int Before) Between(RowSet rows, int first, int last)
    {
        var (low, high) = (first < 0 ? long.MinValue : KeyOf(first), last < 0 ? long.MaxValue : KeyOf(last));
        var (between, words, before) = (new RowSet(rows.Rows), rows.Words, 0);
        for (var i = 0; i < words.Length; i++)
        {
            if (words[i] == 0)
            {
                continue;
            }

            var (inside, early) = ByKey(words[i], codes.AsSpan(i << 6), low, high);
            var ahead = first < 0 ? 0 : Beyond(inside, i << 6, first, side: -1);
            between.Words[i] = inside & ~ahead & ~(last < 0 ? 0 : Beyond(inside, i << 6, last, side: +1));
            before += early + BitOperations.PopCount(ahead);
        }

        return (between, before);
    }

    /// <summary>Of up to 64 rows, those with keys from low to high, and how many have lower ones. It has no branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private (ulong Inside, int Early) ByKey(ulong word, ReadOnlySpan<int> block, long low, long high)
    {
        var (inside, early, width, all, flipped) = (0UL, 0, (ulong)(high - low), keys, flip);
        for (; word != 0; word &= word - 1)
        {
            var bit = BitOperations.TrailingZeroCount(word);
            var key = all[block[bit]];
            key = key == Column.Unsorted ? key : key ^ flipped;
            early += key < low ? 1 : 0;
            inside |= ((ulong)(key - low) <= width ? 1UL : 0) << bit;
        }

        return (inside, early);
    }

    /// <summary>Of up to 64 rows, those that tie with a limit on their keys and yet lie on one side of it.</summary>
    private ulong Beyond(ulong word, int start, int limit, int side)
    {
        var (beyond, entry, key, id) = (0UL, codes[limit], keys[codes[limit]], ids[limit]);
        var direction = descending ? -side : side;
        for (; word != 0; word &= word - 1)
        {
            var bit = BitOperations.TrailingZeroCount(word);
            var row = start + bit;
            var isBeyond = codes[row] == entry ? (ids[row] - id) * direction > 0 : keys[codes[row]] == key && BreakTie(row, this, limit) * side > 0;
            beyond |= (isBeyond ? 1UL : 0) << bit;
        }

        return beyond;
    }
}
