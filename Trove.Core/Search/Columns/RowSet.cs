using System.Numerics;

namespace Trove.Core.Search.Columns;

/// <summary>Some of a table's rows, a bit for each. Whoever makes one fills it before sharing it, and it does not change after that.</summary>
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
        foreach (var row in this)
        {
            if (test(row))
            {
                passed.Add(row);
            }
        }

        return passed;
    }

    public Enumerator GetEnumerator() => new(Words, 0);

    /// <summary>The rows from about this one on: up to 63 earlier ones may come first.</summary>
    public Enumerator From(int row) => new(Words, row >> 6);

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

    public struct Enumerator(ulong[] words, int firstWord)
    {
        private int index = firstWord - 1;
        private ulong rest;

        public int Current { get; private set; }

        public bool MoveNext()
        {
            while (rest == 0)
            {
                if (++index >= words.Length)
                {
                    return false;
                }

                rest = words[index];
            }

            Current = (index << 6) + BitOperations.TrailingZeroCount(rest);
            rest &= rest - 1;
            return true;
        }
    }
}
