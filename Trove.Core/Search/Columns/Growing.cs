namespace Trove.Core.Search.Columns;

/// <summary>
/// An array that one thread appends to while others read what they know to be there already. Growing makes a copy,
/// so a reader may hold any array that <see cref="Items"/> has given since it learned of an element.
/// </summary>
internal sealed class Growing<T>
{
    private volatile T[] items = [];

    public T[] Items => items;

    /// <summary>For the writer.</summary>
    public int Count { get; private set; }

    public void Add(T item)
    {
        Reserve(Count + 1);
        items[Count++] = item;
    }

    public Span<T> Extend(int count)
    {
        Reserve((long)Count + count);
        Count += count;
        return items.AsSpan(Count - count, count);
    }

    public void Reserve(long capacity)
    {
        if (capacity > items.Length)
        {
            Grow(capacity);
        }
    }

    private void Grow(long capacity)
    {
        if (capacity > Array.MaxLength)
        {
            throw new Model.TroveException(Model.Refusal.TooLarge, "A field that holds over 2 GB of text can be searched by words alone.");
        }

        var larger = new T[Math.Min(Array.MaxLength, Math.Max(capacity, (items.Length * 3L / 2) + 4))];
        items.CopyTo(larger, 0);
        items = larger;
    }
}

/// <summary>
/// Lists laid end to end, such as the bytes of texts or the terms of values, with the same rules as <see cref="Growing{T}"/>.
/// </summary>
internal sealed class GrowingLists<T>
{
    private readonly Growing<T> members = new();
    private readonly Growing<int> starts = new();

    public GrowingLists() => starts.Add(0);

    public int Count => starts.Count - 1;

    public ReadOnlySpan<T> this[int index] => View[index];

    /// <summary>For a loop, which need not look for newer arrays at each step.</summary>
    public Lists<T> View => new(starts.Items, members.Items);

    public void Reserve(int lists, long allMembers)
    {
        starts.Reserve(lists + 1L);
        members.Reserve(allMembers);
    }

    /// <summary>Adds a list, and gives its index.</summary>
    public int Add(ReadOnlySpan<T> list)
    {
        list.CopyTo(members.Extend(list.Length));
        starts.Add(members.Count);
        return Count - 1;
    }
}

internal readonly struct Lists<T>(int[] starts, T[] members)
{
    public ReadOnlySpan<T> this[int index] => new(members, starts[index], starts[index + 1] - starts[index]);
}
