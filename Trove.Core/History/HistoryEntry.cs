using Trove.Core.Model;

namespace Trove.Core.History;

/// <summary>A change as a list of history shows it.</summary>
/// <param name="Change">The change.</param>
/// <param name="IsUndone">Whether it has been undone, and not redone.</param>
/// <param name="MayReverse">Whether the actor may ask for it to be undone or redone. Later work can still refuse that.</param>
public sealed record HistoryEntry(Change Change, bool IsUndone, bool MayReverse)
{
    /// <summary>What it did to an item, if it touched just one and <see cref="HistoryFilter.WithItems"/> asks.</summary>
    public ItemRevision? Revision { get; init; }

    /// <summary>That item as it is now, unless it is in the trash.</summary>
    public Item? Item { get; init; }
}

/// <summary>Which changes to list.</summary>
public sealed record HistoryFilter
{
    public const int MaxLimit = 500;

    public long? GroupId { get; init; }

    /// <summary>An item's uuid. The item may be in the trash.</summary>
    public Guid? Item { get; init; }

    /// <summary>Whether a change to one item comes with that item, and with what it made different.</summary>
    public bool WithItems { get; init; }

    public int Offset { get; init; }

    public int Limit { get; init; } = 50;
}
