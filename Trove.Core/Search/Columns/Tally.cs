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
        var (entries, codes) = (column.Entries, column.Codes);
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
        Count(rows.Words, codes, counts);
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

    private static void Count(ulong[] words, int[] codes, int[] counts)
    {
        for (var i = 0; i < words.Length; i++)
        {
            var word = words[i];
            if (word == ulong.MaxValue)
            {
                foreach (var code in codes.AsSpan(i << 6, 64))
                {
                    counts[code]++;
                }

                continue;
            }

            for (; word != 0; word &= word - 1)
            {
                counts[codes[(i << 6) + BitOperations.TrailingZeroCount(word)]]++;
            }
        }
    }
}
