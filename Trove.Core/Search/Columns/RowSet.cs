using System.Numerics;
using System.Runtime.CompilerServices;

namespace Trove.Core.Search.Columns;

/// <summary>
/// Some of a table's rows, a bit for each. Whoever makes one fills it before sharing it, and it does not change after that.
/// </summary>
internal sealed class RowSet(int rows)
{
    private int count = -1;

    public int Rows { get; } = rows;

    public ulong[] Words { get; } = new ulong[(rows + 63) >> 6];

    public int Count
    {
        get
        {
            if (count < 0)
            {
                var sum = 0;
                foreach (var word in Words)
                {
                    sum += BitOperations.PopCount(word);
                }

                count = sum;
            }

            return count;
        }
    }

    public void Add(int row) => Words[row >> 6] |= 1UL << row;

    public void Remove(int row) => Words[row >> 6] &= ~(1UL << row);

    public bool Contains(int row) => (Words[row >> 6] & (1UL << row)) != 0;

    /// <summary>A copy to go on filling, with room for more rows.</summary>
    public RowSet Grown(int rows)
    {
        var copy = new RowSet(rows);
        Words.CopyTo(copy.Words, 0);
        return copy;
    }

    public RowSet And(RowSet other) => other == this ? this : Combine(other, keep: 0, flip: 0);

    public RowSet Or(RowSet other) => Combine(other, keep: ulong.MaxValue, flip: ulong.MaxValue);

    public RowSet Except(RowSet other) => Combine(other, keep: 0, flip: ulong.MaxValue);

    public RowSet Where(Func<int, bool> test)
    {
        var passed = new RowSet(Rows);
        foreach (var batch in InBatches())
        {
            foreach (var row in batch)
            {
                passed.Words[row >> 6] |= (test(row) ? 1UL : 0) << row;
            }
        }

        return passed;
    }

    public Batches InBatches() => new(Words, 0, Words.Length);

    /// <summary>The rows from one to another, and any others in the same 64-bit words.</summary>
    public Batches InBatches(int first, int last) => new(Words, first >> 6, (last >> 6) + 1);

    public int[] ToArray()
    {
        var (all, at) = (new int[Count], 0);
        foreach (var batch in InBatches())
        {
            batch.CopyTo(all.AsSpan(at));
            at += batch.Length;
        }

        return all;
    }

    // All three are an AND with some sides inverted: a OR b is NOT (NOT a AND NOT b).
    private RowSet Combine(RowSet other, ulong keep, ulong flip)
    {
        var result = new RowSet(Rows);
        var (left, right, words, i) = (Words, other.Words, result.Words, 0);
        var (keeps, flips) = (new Vector<ulong>(keep), new Vector<ulong>(flip));
        for (; i <= words.Length - Vector<ulong>.Count; i += Vector<ulong>.Count)
        {
            (((new Vector<ulong>(left, i) ^ keeps) & (new Vector<ulong>(right, i) ^ flips)) ^ keeps).CopyTo(words, i);
        }

        for (; i < words.Length; i++)
        {
            words[i] = ((left[i] ^ keep) & (right[i] ^ flip)) ^ keep;
        }

        return result;
    }

    /// <summary>
    /// Lists rows some hundreds at a time. A loop over such a list has many reads of a column under way at once,
    /// where a loop over sparse bits mispredicts a branch at each row and so waits for each read in turn.
    /// </summary>
    public struct Batches(ulong[] words, int next, int end)
    {
        public const int Longest = 512;

        private readonly int[] rows = new int[Longest];
        private int count;

        public readonly ReadOnlySpan<int> Current => rows.AsSpan(0, count);

        public readonly Batches GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.NoInlining)]
        public bool MoveNext()
        {
            var (batch, all, at, filled) = (rows, words, next, 0);
            for (; at < end && filled <= Longest - 64; at++)
            {
                var word = all[at];
                if (word == ulong.MaxValue)
                {
                    for (var bit = 0; bit < 64; bit += Vector<int>.Count)
                    {
                        (Vector<int>.Indices + new Vector<int>((at << 6) + bit)).CopyTo(batch, filled + bit);
                    }

                    (word, filled) = (0, filled + 64);
                }

                for (; word != 0; word &= word - 1)
                {
                    batch[filled++] = (at << 6) + BitOperations.TrailingZeroCount(word);
                }
            }

            (next, count) = (at, filled);
            return filled > 0;
        }
    }
}
