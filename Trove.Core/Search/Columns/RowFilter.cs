using System.Numerics;
using System.Runtime.Intrinsics;

namespace Trove.Core.Search.Columns;

/// <summary>The inner loop of every condition: which rows hold an entry that passes.</summary>
internal static class RowFilter
{
    // Up to this many entries are looked for with vector comparisons, as when a few options are ticked.
    private const int FewEntries = 4;

    // A word of 64 rows with fewer than this to test is quicker a row at a time.
    private const int DenseWord = 12;

    public static RowSet Select(RowSet rows, int[] codes, bool[] passes)
    {
        var passing = passes.AsSpan().Count(true);
        var rare = passing <= passes.Length - passing;
        var few = Vector256.IsHardwareAccelerated && Math.Min(passing, passes.Length - passing) <= FewEntries ? Find(passes, rare) : null;
        var result = new RowSet(rows.Rows);
        var (words, kept) = (rows.Words, result.Words);
        for (var i = 0; i < words.Length; i++)
        {
            var (word, bits) = (words[i], 0UL);
            if (few is not null && BitOperations.PopCount(word) >= DenseWord && i < rows.Rows >> 6)
            {
                bits = word & (Holding(codes.AsSpan(i << 6, 64), few) ^ (rare ? 0 : ulong.MaxValue));
                word = 0;
            }

            for (; word != 0; word &= word - 1)
            {
                var bit = BitOperations.TrailingZeroCount(word);
                bits |= (passes[codes[(i << 6) + bit]] ? 1UL : 0) << bit;
            }

            kept[i] = bits;
        }

        return result;
    }

    /// <summary>The entries with an outcome, padded with one that no row holds.</summary>
    private static int[] Find(bool[] passes, bool outcome)
    {
        var (found, next) = (new int[FewEntries], 0);
        for (var i = 0; i < found.Length; i++)
        {
            found[i] = Array.IndexOf(passes, outcome, next);
            next = found[i] < 0 ? passes.Length : found[i] + 1;
        }

        return found;
    }

    private static ulong Holding(ReadOnlySpan<int> block, int[] few)
    {
        var (a, b, c, d) = (Vector256.Create(few[0]), Vector256.Create(few[1]), Vector256.Create(few[2]), Vector256.Create(few[3]));
        var bits = 0UL;
        for (var at = 0; at < 64; at += Vector256<int>.Count)
        {
            var codes = Vector256.Create(block.Slice(at, Vector256<int>.Count));
            var equal = Vector256.Equals(codes, a) | Vector256.Equals(codes, b) | Vector256.Equals(codes, c) | Vector256.Equals(codes, d);
            bits |= (ulong)equal.ExtractMostSignificantBits() << at;
        }

        return bits;
    }
}
