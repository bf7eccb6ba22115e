using System.Numerics;
using Trove.Core.Search.Columns;

namespace Trove.Core.Search.Running;

/// <summary>
/// Finds one page of some rows without sorting the rest. A sample gives two rows that almost surely lie either side of the page;
/// one pass keeps what is between them, and that is repeated until few are left. So the last page costs what the first does.
/// </summary>
internal static class PageFinder
{
    private const int SampleSize = 256;
    private const int FewRows = 512;
    private const double FirstMargin = 2.5;

    /// <summary>The ids at some positions in the order of several tables' rows.</summary>
    public static long[] Find(IReadOnlyList<(RowSet Rows, RowOrder Order)> tables, int offset, int limit, CancellationToken cancel)
    {
        var total = tables.Sum(table => table.Rows.Count);
        var page = new long[Math.Clamp(total - offset, 0, limit)];
        var heads = new PriorityQueue<int, (RowOrder Order, int[] Rows, int At)>(Comparer<(RowOrder Order, int[] Rows, int At)>.Create(
            (a, b) => a.Order.Compare(a.Rows[a.At], b.Order, b.Rows[b.At])));
        var position = -offset;
        foreach (var (rows, order) in tables.Where(table => table.Rows.Count > 0 && page.Length > 0))
        {
            // These come before the page even if all the other tables' rows come before them.
            var skip = Math.Max(0, offset - (total - rows.Count));
            position += skip;
            heads.Enqueue(0, (order, Window(rows, order, skip, Math.Min(rows.Count, offset + page.Length) - skip, cancel), 0));
        }

        for (; position < page.Length && heads.TryDequeue(out _, out var head); position++)
        {
            if (position >= 0)
            {
                page[position] = head.Order.IdOf(head.Rows[head.At]);
            }

            if (head.At + 1 < head.Rows.Length)
            {
                heads.Enqueue(0, head with { At = head.At + 1 });
            }
        }

        return page;
    }

    private static int[] Window(RowSet rows, RowOrder order, int skip, int take, CancellationToken cancel)
    {
        for (var margin = FirstMargin; rows.Count > FewRows && rows.Count / 4 > take && margin < SampleSize / 4;)
        {
            cancel.ThrowIfCancellationRequested();
            var sample = Sorted(Sample(rows), order);
            int Position(int rank, int side)
            {
                var expected = (double)rank * SampleSize / rows.Count;
                return (int)Math.Floor(expected + (side * margin * Math.Sqrt((expected * (1 - (expected / SampleSize))) + 1)));
            }

            var (low, high) = (Position(skip, -1), Position(skip + take, +1));
            var (between, before) = order.Between(rows, low < 0 ? -1 : sample[low], high >= SampleSize ? -1 : sample[high]);
            if (before <= skip && skip + take <= before + between.Count && between.Count < rows.Count)
            {
                (rows, skip) = (between, skip - before);
            }
            else
            {
                margin *= 2;
            }
        }

        return Sorted(rows.ToArray(), order)[skip..(skip + take)];
    }

    private static int[] Sorted(int[] rows, RowOrder order)
    {
        var keys = Array.ConvertAll(rows, order.KeyOf);
        Array.Sort(keys, rows);
        Comparison<int> breakTie = (a, b) => order.BreakTie(a, order, b);
        for (int start = 0, end = 1; start < rows.Length; start = end++)
        {
            while (end < rows.Length && keys[end] == keys[start])
            {
                end++;
            }

            if (end - start > 1)
            {
                rows.AsSpan(start..end).Sort(breakTie);
            }
        }

        return rows;
    }

    /// <summary>One row from each of so many equal stretches. Chance affects only how long a page takes to find.</summary>
    private static int[] Sample(RowSet rows)
    {
        var (sample, words) = (new int[SampleSize], rows.Words);
        var (index, passed) = (0, 0);
        for (var i = 0; i < sample.Length; i++)
        {
            var rank = (int)((((long)i * rows.Count) + Random.Shared.Next(rows.Count)) / SampleSize);
            while (passed + BitOperations.PopCount(words[index]) <= rank)
            {
                passed += BitOperations.PopCount(words[index++]);
            }

            var word = words[index];
            for (var skipped = passed; skipped < rank; skipped++)
            {
                word &= word - 1;
            }

            sample[i] = (index << 6) + BitOperations.TrailingZeroCount(word);
        }

        return sample;
    }
}
