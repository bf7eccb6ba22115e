namespace Trove.Core.Model;

/// <summary>A collection: some schemas and their items. The API calls it a group.</summary>
public sealed record Group
{
    public long Id { get; init; }

    public required string Name { get; init; }

    public string Description { get; init; } = "";

    public StoredPicture? Cover { get; init; }

    /// <summary>Whether it can be read without signing in.</summary>
    public bool IsPublic { get; init; }

    public DateTime CreatedAt { get; init; }

    public DateTime UpdatedAt { get; init; }

    public DateTime? TrashedAt { get; init; }
}

/// <summary>A collection with how much it holds.</summary>
public sealed record GroupSummary(Group Group, int SchemaCount, long ItemCount);
