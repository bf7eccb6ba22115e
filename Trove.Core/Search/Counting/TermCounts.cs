using System.Runtime.InteropServices;
using System.Text;
using Trove.Core.Search.Columns;
using Trove.Core.Text;

namespace Trove.Core.Search.Counting;

/// <summary>
/// How many rows hold each term. Terms that fold alike are one, as they are to a condition, spelled as most rows spell it.
/// </summary>
internal sealed class TermCounts
{
    private readonly ByteSet keys = new();
    private readonly List<Counted> counted = [];

    public TermCounts(IEnumerable<Tally> tallies)
    {
        foreach (var tally in tallies)
        {
            var (column, terms, length) = (tally.Column, tally.Column.Terms.View, tally.Column.Folded.Count);
            var counts = Scratch.Counts.Rent(length);
            Array.Clear(counts, 0, length);
            foreach (var (entry, rows) in tally.Entries)
            {
                foreach (var term in terms[entry])
                {
                    counts[term] += rows;
                }
            }

            for (var term = 0; counts.AsSpan(term..length).IndexOfAnyExcept(0) is >= 0 and var next; term++)
            {
                term += next;
                Add(column, term, counts[term]);
            }

            Scratch.Counts.Return(counts);
        }
    }

    /// <summary>
    /// The listed and the ticked options, whether or not any row has them, and then the most used of the rest; and how many were left off.
    /// </summary>
    public (List<FacetOption> Options, int More) Options(
        IEnumerable<string> listed, IReadOnlyList<string> ticked, int most, TextTest? wanted = null)
    {
        var (options, placed, ticks) = (new List<FacetOption>(), new ByteSet(), new ByteSet());
        var unused = ticked.Where(option => NaturalOrder.Key(option) is var key && ticks.TryAdd(key) && keys.IndexOf(key) < 0).ToList();
        foreach (var option in listed)
        {
            if (NaturalOrder.Key(option) is var key && placed.TryAdd(key) && wanted?.Invoke(key) != false)
            {
                options.Add(
                    new FacetOption(option, keys.IndexOf(key) is >= 0 and var index ? counted[index].Rows : 0, ticks.IndexOf(key) >= 0));
            }
        }

        var rest = counted.Where(each => placed.IndexOf(each.Key) < 0 && wanted?.Invoke(each.Key) != false).ToArray();
        Array.Sort(rest);
        var more = 0;
        for (var i = 0; i < rest.Length; i++)
        {
            var isTicked = ticked.Count > 0 && ticks.IndexOf(rest[i].Key) >= 0;
            if (i < most || isTicked)
            {
                options.Add(new FacetOption(Encoding.UTF8.GetString(rest[i].Spelling), rest[i].Rows, isTicked));
            }
            else
            {
                more++;
            }
        }

        unused.RemoveAll(option => placed.IndexOf(NaturalOrder.Key(option)) >= 0);
        options.AddRange(unused.Select(option => new FacetOption(option, 0, IsTicked: true)));
        return (options, more);
    }

    private void Add(Column column, int term, int rows)
    {
        var key = column.Folded[term];
        var fresh = new Counted(column, term, rows, rows);
        if (keys.IndexOf(key) is not (>= 0 and var index))
        {
            keys.Add(key);
            counted.Add(fresh);
            return;
        }

        ref var known = ref CollectionsMarshal.AsSpan(counted)[index];
        var isBetter = rows > known.RowsSpelledSo || (rows == known.RowsSpelledSo && fresh.Spelling.SequenceCompareTo(known.Spelling) < 0);
        known = (isBetter ? fresh : known) with { Rows = known.Rows + rows };
    }

    private readonly record struct Counted(Column Column, int Term, int Rows, int RowsSpelledSo) : IComparable<Counted>
    {
        public ReadOnlySpan<byte> Key => Column.Folded[Term];

        public ReadOnlySpan<byte> Spelling => Column.Spelled[Term];

        /// <summary>The most used first, and then in natural order.</summary>
        public int CompareTo(Counted other) => Rows != other.Rows ? other.Rows - Rows
            : NaturalOrder.Compare(Key, other.Key) is var order and not 0 ? order
            : Key.SequenceCompareTo(other.Key);
    }
}
