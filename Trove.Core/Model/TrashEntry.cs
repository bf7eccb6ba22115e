namespace Trove.Core.Model;

/// <summary>What can be deleted.</summary>
public enum TrashKind
{
    Group,
    Schema,
    Item,
    View,
}

/// <summary>Something that waits in the trash.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Id">Its id among things of that kind.</param>
/// <param name="Name">May be empty for an item.</param>
/// <param name="GroupId">The collection that it is, or was in.</param>
/// <param name="GroupName">That collection's name.</param>
/// <param name="TrashedAt">When it was deleted, in UTC.</param>
public sealed record TrashEntry(TrashKind Kind, long Id, string Name, long GroupId, string GroupName, DateTime TrashedAt)
{
    /// <summary>An item's uuid.</summary>
    public Guid? Uuid { get; init; }

    /// <summary>How many items a collection or a schema would bring back.</summary>
    public long ItemCount { get; init; }
}
