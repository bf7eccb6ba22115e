using System.Numerics;
using Trove.Core.Fields;
using Trove.Core.Search.Columns;

namespace Trove.Core.Search.Counting;

/// <summary>The indexed numbers from one up to the start of the next stretch, and how a person and a query say so.</summary>
internal sealed record Stretch(decimal Start, string Label, string Value);

/// <summary>Stretches that follow one another, and the first indexed number past the last of them.</summary>
internal sealed record Scale(IReadOnlyList<Stretch> Stretches, decimal End);

/// <summary>Counts rows by stretches of numbers or of time.</summary>
internal static class Histogram
{
    // Outliers get one open-ended bar when, this share of the rows aside at each end, the rest would fill few of the bars.
    private const int OutlierShare = 50;

    // A larger share counts as outliers when half the chart lies empty between it and the rest, as the year 0 does.
    private const int StrayShare = 10;
    private const int MostZooms = 6;

    /// <param name="spread">The values.</param>
    /// <param name="extremes">Those of the spread.</param>
    /// <param name="bars">The most that there may be, up to 60.</param>
    public static List<Bucket> Of(Spread spread, (decimal Min, decimal Max, decimal Grain)? extremes, int bars)
    {
        var (buckets, low, high) = (new List<Bucket>(), extremes?.Min ?? 0, extremes?.Max ?? 0);
        for (var zoom = 0; zoom <= MostZooms && extremes is var (min, max, grain); zoom++)
        {
            var scale = spread.Kind == IndexKind.Moment
                ? TimeScale.Of(min, max, bars)
                : NumberScale.Of(spread, (low, high), (low > min, high < max), grain, bars);
            if (scale is null)
            {
                break;
            }

            var counts = Count(spread, [.. scale.Stretches.Select(stretch => new Number(stretch.Start)), new Number(scale.End)]);
            buckets =
                [.. scale.Stretches.Zip(counts, (each, count) => new Bucket(each.Label, count, new Condition(spread.Subject, each.Value)))];
            var (first, last) = (Outliers(counts, zoom), counts.Length - 1 - Outliers([.. Enumerable.Reverse(counts)], zoom));
            if (spread.Kind == IndexKind.Moment || (last - first + 1) * 2 > counts.Length)
            {
                break;
            }

            (low, high) = (Math.Max(low, scale.Stretches[first].Start), last + 1 < counts.Length ? scale.Stretches[last + 1].Start : high);
        }

        return buckets;
    }

    /// <summary>How many of the first bars hold next to nothing between them, or a few strays and then a wide gap.</summary>
    private static int Outliers(int[] counts, int zoom)
    {
        var (total, seen, gap, outliers) = (counts.Sum(count => (long)count), 0L, 0, 0);
        for (var bar = 0; bar < counts.Length - 1 && (seen += counts[bar]) <= total / StrayShare; bar++)
        {
            gap = counts[bar] == 0 ? gap + 1 : 0;
            var areFew = total >= OutlierShare * 2 && seen <= total / OutlierShare;
            outliers = areFew || (zoom == 0 && gap * 2 >= counts.Length) ? bar + 1 : outliers;
        }

        return outliers;
    }

    private static int[] Count(Spread spread, Number[] edges)
    {
        var (counts, step) = (new int[edges.Length + 1], spread.Kind == IndexKind.Span ? 2 : 1);
        var keys = Array.ConvertAll(edges, edge => edge.Key);
        foreach (var tally in spread.Tallies)
        {
            var lists = tally.Column.Numbers.View;
            foreach (var (entry, rows) in tally.Entries)
            {
                // A bit for each bar, so that a row counts once in it however many of its values fall there.
                var bars = 0UL;
                for (var numbers = lists[entry]; !numbers.IsEmpty; numbers = numbers[step..])
                {
                    var first = EdgesUpTo(numbers[0], edges, keys);
                    var last = step == 1 ? first : EdgesUpTo(numbers[1], edges, keys);
                    bars |= (2UL << last) - (1UL << first);
                }

                for (; bars != 0; bars &= bars - 1)
                {
                    counts[BitOperations.TrailingZeroCount(bars)] += rows;
                }
            }
        }

        return counts[1..^1];
    }

    private static int EdgesUpTo(in Number number, Number[] edges, long[] keys)
    {
        var (count, key) = (0, number.Key);
        foreach (var edge in keys)
        {
            count += edge <= key ? 1 : 0;
        }

        while (count > 0 && keys[count - 1] == key && edges[count - 1].CompareTo(number) > 0)
        {
            count--;
        }

        return count;
    }
}
