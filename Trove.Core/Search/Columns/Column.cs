using Trove.Core.Text;

namespace Trove.Core.Search.Columns;

/// <summary>
/// One field of a table. Each row holds the code of an entry, and an entry is a whole value, a list included, with its terms and numbers.
/// So every kind of field is filtered and counted by one pass over integers, and the rest of the work is done once for each entry.
/// </summary>
internal sealed class Column
{
    /// <summary>The entry of the rows with no value.</summary>
    public const int None = 0;

    /// <summary>The sort key of an entry that has nothing to sort by.</summary>
    public const long Unsorted = long.MaxValue;

    private readonly Growing<int> codes = new();
    private readonly Growing<long> sortKeys = new();
    private readonly bool sortsByNumber;
    private volatile Census census = Census.Empty;
    private volatile int entries;

    public Column(bool sortsByNumber)
    {
        this.sortsByNumber = sortsByNumber;
        AddEntry([], []);
    }

    /// <summary>Each row's entry.</summary>
    public int[] Codes => codes.Items;

    /// <summary>Read this before the arrays that it measures.</summary>
    public int Entries => entries;

    /// <summary>For each entry. Where two differ, their entries are in the same order.</summary>
    public long[] SortKeys => sortKeys.Items;

    /// <summary>Each entry's terms, no two of which fold alike.</summary>
    public GrowingLists<int> Terms { get; } = new();

    public GrowingLists<Number> Numbers { get; } = new();

    /// <summary>Each term as it is compared.</summary>
    public GrowingLists<byte> Folded { get; } = new();

    /// <summary>Each term as it is shown.</summary>
    public GrowingLists<byte> Spelled { get; } = new();

    /// <summary>How many of the first rows hold each entry. Rows never change, so it stays true.</summary>
    public Census Census => census;

    public void Reserve(int rows) => codes.Reserve(rows);

    /// <summary>Makes room for so many entries of one term each, to spare the copies that growing by steps leaves behind.</summary>
    public void ReserveEntries(int count)
    {
        sortKeys.Reserve(count);
        Terms.Reserve(count, count);
        Array.ForEach([Folded, Spelled], texts => texts.Reserve(count, 0));
        Numbers.Reserve(count, 0);
    }

    /// <summary>Counts the rows again if the census has come to miss an eighth of them.</summary>
    public void KeepCensus(int rows)
    {
        if (Census.Words >= (rows - (rows / 8)) >> 6)
        {
            return;
        }

        var taken = new Census(rows >> 6, new int[Entries]);
        foreach (var code in Codes.AsSpan(0, taken.Words << 6))
        {
            taken.Counts[code]++;
        }

        census = taken;
    }

    public int AddTerm(ReadOnlySpan<byte> folded, ReadOnlySpan<byte> spelled)
    {
        Spelled.Add(spelled);
        return Folded.Add(folded);
    }

    public int AddEntry(ReadOnlySpan<int> terms, ReadOnlySpan<Number> numbers)
    {
        Terms.Add(terms);
        Numbers.Add(numbers);
        sortKeys.Add(sortsByNumber
            ? numbers.IsEmpty ? Unsorted : numbers[0].Key
            : terms.IsEmpty ? Unsorted : NaturalOrder.Head(Folded[terms[0]]));
        return entries++;
    }

    /// <summary>
    /// Orders two entries whose sort keys are the same: by their first number and then their next, or by their first term.
    /// </summary>
    public int Compare(int entry, Column other, int otherEntry)
    {
        if (!sortsByNumber)
        {
            return NaturalOrder.Compare(Folded[Terms[entry][0]], other.Folded[other.Terms[otherEntry][0]]);
        }

        var mine = Numbers[entry];
        var theirs = other.Numbers[otherEntry];
        for (var i = 0; i < Math.Min(mine.Length, theirs.Length); i++)
        {
            if (mine[i].CompareTo(theirs[i]) is var order and not 0)
            {
                return order;
            }
        }

        return mine.Length - theirs.Length;
    }

    /// <summary>The rows among these whose entries pass a test.</summary>
    public RowSet Where(RowSet rows, Func<int, bool> test)
    {
        var (count, codes) = (Entries, Codes);
        if (rows.Count < count)
        {
            return rows.Where(row => test(codes[row]));
        }

        var passes = new bool[count];
        for (var entry = 0; entry < count; entry++)
        {
            passes[entry] = test(entry);
        }

        return RowFilter.Select(rows, codes, passes);
    }

    public RowSet WithValue(RowSet rows) => Where(rows, entry => entry != None);
}

/// <summary>The count for each entry over the rows of so many 64-bit words.</summary>
internal sealed record Census(int Words, int[] Counts)
{
    public static Census Empty { get; } = new(0, []);
}
