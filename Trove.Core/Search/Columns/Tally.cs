using System.Buffers;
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
        counted = ArrayPool<(int, int)>.Shared.Rent(Math.Min(entries, rows.Count) + 1);
        if (rows.Count < entries / SparseShare)
        {
            foreach (var row in rows)
            {
                counted[length] = (codes[row], 1);
                length += codes[row] == Column.None ? 0 : 1;
            }

            Missing = rows.Count - length;
            return;
        }

        var counts = ArrayPool<int>.Shared.Rent(entries);
        Array.Clear(counts, 0, entries);

        // Where most rows are wanted, it is quicker to take the others away from the column's census.
        var (covered, start) = rows.Count > rows.Rows / 2 && census.Words <= rows.Rows >> 6 ? census : Census.Empty;
        start.CopyTo(counts, 0);
        Count(rows.Words.AsSpan(0, covered), ulong.MaxValue, codes, counts, -1);
        Count(rows.Words.AsSpan(covered), 0, codes.AsSpan(covered << 6), counts, +1);
        Missing = counts[Column.None];
        for (var entry = Column.None + 1; entry < entries; entry++)
        {
            counted[length] = (entry, counts[entry]);
            length += counts[entry] == 0 ? 0 : 1;
        }

        ArrayPool<int>.Shared.Return(counts);
    }

    public Column Column { get; }

    /// <summary>The rows with no value.</summary>
    public int Missing { get; }

    /// <summary>The entries that some row holds. One may be listed more than once.</summary>
    public ReadOnlySpan<(int Entry, int Rows)> Entries => counted.AsSpan(0, length);

    public void Dispose() => ArrayPool<(int, int)>.Shared.Return(counted);

    /// <summary>Adds an amount to the counter of each row's entry.</summary>
    /// <param name="words">The bits of the rows.</param>
    /// <param name="invert">All ones to take the rows that are not among them instead.</param>
    /// <param name="codes">The entries, from the first row that the words cover.</param>
    /// <param name="counts">The counters.</param>
    /// <param name="amount">One, or minus one.</param>
    private static void Count(ReadOnlySpan<ulong> words, ulong invert, ReadOnlySpan<int> codes, int[] counts, int amount)
    {
        for (var i = 0; i < words.Length; i++)
        {
            for (var word = words[i] ^ invert; word != 0; word &= word - 1)
            {
                counts[codes[(i << 6) + BitOperations.TrailingZeroCount(word)]] += amount;
            }
        }
    }
}
