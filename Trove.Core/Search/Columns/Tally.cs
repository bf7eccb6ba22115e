using System.Numerics;

namespace Trove.Core.Search.Columns;

/// <summary>How many of some rows hold each entry of a column. Facets, totals and charts are all worked out from this.</summary>
internal sealed class Tally : IDisposable
{
    // With fewer rows than this for each entry, listing the rows beats clearing and reading a counter for every entry.
    private const int SparseShare = 8;

    private readonly (int Entry, int Rows)[] counted;
    private readonly int length;

    public Tally(Column column, RowSet rows)
    {
        Column = column;
        var (census, entries, codes) = (column.Census, column.Entries, column.Codes);
        counted = Scratch.Pairs.Rent(Math.Min(entries, rows.Count) + 1);
        var filled = 0;
        if (rows.Count < entries / SparseShare)
        {
            foreach (var row in rows.ToArray())
            {
                counted[filled] = (codes[row], 1);
                filled += codes[row] == Column.None ? 0 : 1;
            }

            (length, Missing) = (filled, rows.Count - filled);
            return;
        }

        var counts = Scratch.Counts.Rent(entries);
        Array.Clear(counts, 0, entries);

        // Where most rows are wanted, it is quicker to take the others away from the column's census.
        var (covered, start) = rows.Count > rows.Rows / 2 && census.Words <= rows.Rows >> 6 ? census : Census.Empty;
        start.CopyTo(counts, 0);
        TakeAway(rows.Words.AsSpan(0, covered), codes, counts);
        foreach (var batch in rows.InBatches(covered << 6, rows.Rows - 1))
        {
            Add(batch, codes, counts);
        }

        var found = counted;
        for (var entry = Column.None + 1; entry < entries; entry++)
        {
            found[filled] = (entry, counts[entry]);
            filled += counts[entry] == 0 ? 0 : 1;
        }

        (length, Missing) = (filled, counts[Column.None]);
        Scratch.Counts.Return(counts);
    }

    public Column Column { get; }

    /// <summary>The rows with no value.</summary>
    public int Missing { get; }

    /// <summary>The entries that some row holds. One may be listed more than once.</summary>
    public ReadOnlySpan<(int Entry, int Rows)> Entries => counted.AsSpan(0, length);

    public void Dispose() => Scratch.Pairs.Return(counted);

    private static void Add(ReadOnlySpan<int> rows, int[] codes, int[] counts)
    {
        foreach (var row in rows)
        {
            counts[codes[row]]++;
        }
    }

    /// <summary>Takes the rows whose bits are not set off their counters.</summary>
    private static void TakeAway(ReadOnlySpan<ulong> words, int[] codes, int[] counts)
    {
        for (var i = 0; i < words.Length; i++)
        {
            for (var word = ~words[i]; word != 0; word &= word - 1)
            {
                counts[codes[(i << 6) + BitOperations.TrailingZeroCount(word)]]--;
            }
        }
    }
}
