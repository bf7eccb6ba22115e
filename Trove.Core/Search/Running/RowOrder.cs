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
        var (between, before) = (new RowSet(rows.Rows), 0);
        Span<int> inside = stackalloc int[RowSet.Batches.Longest];
        foreach (var batch in rows.InBatches())
        {
            var (byKey, early) = KeepKeys(batch, inside, low, high);
            var fromFirst = first < 0 ? byKey : DropTies(inside[..byKey], first, side: -1);
            before += early + byKey - fromFirst;
            foreach (var row in inside[..(last < 0 ? fromFirst : DropTies(inside[..fromFirst], last, side: +1))])
            {
                between.Add(row);
            }
        }

        return (between, before);
    }

    /// <summary>Copies the rows with keys from low to high, and counts those with lower ones. It has no branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private (int Kept, int Early) KeepKeys(ReadOnlySpan<int> rows, Span<int> inside, long low, long high)
    {
        var (kept, early, width, entries, all, flipped) = (0, 0, (ulong)(high - low), codes, keys, flip);
        foreach (var row in rows)
        {
            var key = all[entries[row]];
            key = key == Column.Unsorted ? key : key ^ flipped;
            inside[kept] = row;
            kept += (ulong)(key - low) <= width ? 1 : 0;
            early += key < low ? 1 : 0;
        }

        return (kept, early);
    }

    /// <summary>Takes out the rows that have a limit's key and yet lie on one side of it, and gives how many are left.</summary>
    private int DropTies(Span<int> rows, int limit, int side)
    {
        var (kept, entry, key, id, direction) = (0, codes[limit], keys[codes[limit]], ids[limit], descending ? -side : side);
        foreach (var row in rows)
        {
            var isBeyond = codes[row] == entry
                ? (ids[row] - id) * direction > 0
                : keys[codes[row]] == key && BreakTie(row, this, limit) * side > 0;
            rows[kept] = row;
            kept += isBeyond ? 0 : 1;
        }

        return kept;
    }
}
