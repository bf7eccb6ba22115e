using System.Runtime.CompilerServices;

namespace Trove.Core.Search.Columns;

/// <summary>Which item each row holds, and the way back. An edited item gets a new row, which remembers the one before it.</summary>
internal sealed class RowIds
{
    // Ids are shared by all collections, so only the stretches that this table uses take memory.
    private const int PageBits = 10;
    private const int PageMask = (1 << PageBits) - 1;

    private readonly Growing<long> ids = new();
    private readonly Growing<int> earlier = new();

    // Each id's newest row, plus one.
    private readonly Growing<int[]?> pages = new();

    public long[] Ids => ids.Items;

    public long First { get; private set; } = long.MaxValue;

    public long Last { get; private set; }

    public void Reserve(int rows)
    {
        ids.Reserve(rows);
        earlier.Reserve(rows);
    }

    public void Add(long id)
    {
        earlier.Add(RowOf(id, ids.Count));
        ids.Add(id);
        pages.Reserve((id >> PageBits) + 1);
        var page = pages.Items[id >> PageBits] ??= new int[PageMask + 1];
        Volatile.Write(ref page[id & PageMask], ids.Count);
        (First, Last) = (Math.Min(First, id), Math.Max(Last, id));
    }

    /// <summary>Adds to a set the newest rows that it has room for, of the ids that lie so far past a first one.</summary>
    public void AddRows(ReadOnlySpan<int> offsets, long firstId, RowSet rows)
    {
        foreach (var offset in offsets)
        {
            if (RowOf(firstId + offset, rows.Rows) is >= 0 and var row)
            {
                rows.Add(row);
            }
        }
    }

    /// <summary>An item's newest row among the first so many, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RowOf(long id, int rows)
    {
        var known = pages.Items;
        var row = id >> PageBits < known.Length && known[id >> PageBits] is { } page ? Volatile.Read(ref page[id & PageMask]) - 1 : -1;
        while (row >= rows)
        {
            row = earlier.Items[row];
        }

        return row;
    }
}
