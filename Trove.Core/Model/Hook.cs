namespace Trove.Core.Model;

/// <summary>The kinds of change that a hook can ask for.</summary>
[Flags]
public enum HookEvents
{
    None = 0,

    /// <summary>An item was added, or came back from the trash.</summary>
    Created = 1,
    Updated = 2,
    Deleted = 4,

    /// <summary>A file was imported. Its items get no deliveries of their own.</summary>
    Imported = 8,
    All = Created | Updated | Deleted | Imported,
}

/// <summary>Which changes a hook is told of. Every part must hold, and one that is null holds always.</summary>
public sealed record HookFilter
{
    public long? GroupId { get; init; }

    public HookEvents Events { get; init; } = HookEvents.All;

    /// <summary>The item must match this before the change, or after it.</summary>
    public string? Query { get; init; }

    /// <summary>The change must give this field, or <c>name</c> or <c>tags</c>, another value.</summary>
    public string? Field { get; init; }
}

/// <summary>An address that Trove posts changes to, each signed with <paramref name="Secret"/>.</summary>
public sealed record Hook(long Id, string Url, HookFilter Filter, string Secret);

public enum DeliveryState
{
    Waiting,
    Delivered,

    /// <summary>Trove has stopped trying.</summary>
    Failed,
}

/// <summary>One post to a hook, and how it has fared. Times are in UTC.</summary>
public sealed record Delivery
{
    public long Id { get; init; }

    public required long HookId { get; init; }

    /// <summary>For programs: <c>item.updated</c>.</summary>
    public required string Event { get; init; }

    /// <summary>For people: what it is about.</summary>
    public required string Subject { get; init; }

    /// <summary>The JSON that is posted.</summary>
    public required string Body { get; init; }

    public DeliveryState State { get; init; }

    public int Attempts { get; init; }

    public required DateTime QueuedAt { get; init; }

    /// <summary>When it is next tried, if it is waiting.</summary>
    public required DateTime DueAt { get; init; }

    /// <summary>What came of the last attempt.</summary>
    public string Outcome { get; init; } = "";
}
