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

    public int Compare(int row, int other) => KeyOf(row).CompareTo(KeyOf(other)) is var order and not 0 ? order : BreakTie(row, this, other);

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
}
