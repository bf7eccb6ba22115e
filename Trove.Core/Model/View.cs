using System.Text.Json;

namespace Trove.Core.Model;

/// <summary>A saved search, or a tree of folders over a collection.</summary>
public sealed record View
{
    public long Id { get; init; }

    public required long GroupId { get; init; }

    public required string Name { get; init; }

    /// <summary>
    /// A node with any of <c>query</c>, <c>filter</c>, <c>sort</c>, <c>layout</c>, <c>group_by</c> and named <c>children</c>.
    /// </summary>
    public required JsonElement Definition { get; init; }

    public DateTime CreatedAt { get; init; }

    public DateTime UpdatedAt { get; init; }

    public DateTime? TrashedAt { get; init; }
}
