namespace Trove.Core.Search;

/// <summary>
/// What to find and where, and how much to say about it. <see cref="Text"/>, <see cref="Filters"/> and <see cref="Tags"/> must all hold.
/// </summary>
public sealed record SearchRequest
{
    public const int DefaultLimit = 50;
    public const int MaxLimit = 500;

    /// <summary>Null for every collection that the actor may read.</summary>
    public long? GroupId { get; init; }

    public long? SchemaId { get; init; }

    /// <summary>In the query language.</summary>
    public string? Text { get; init; }

    /// <summary>Open Trove's filters: a JSON array of <c>{field, op, value}</c>.</summary>
    public string? Filters { get; init; }

    /// <summary>An item needs any one of these, if there are any.</summary>
    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>
    /// <c>relevance</c>, <c>name</c>, <c>created_at</c>, <c>updated_at</c> or a field, with <c>-</c> before it for descending.
    /// Left out, it is relevance if there are words, or else the schema's default sort, or else newest first.
    /// </summary>
    public string? Sort { get; init; }

    public int Offset { get; init; }

    /// <summary>Zero for counts alone.</summary>
    public int Limit { get; init; } = DefaultLimit;

    /// <summary>Whether to count facets, tags, schemas and collections.</summary>
    public bool WithFacets { get; init; }

    /// <summary>The only facets to count, by name, with <c>tag</c> for the tags. Null for all.</summary>
    public IReadOnlyList<string>? Facets { get; init; }

    /// <summary>Whether facets of numbers and dates get a histogram.</summary>
    public bool WithHistograms { get; init; } = true;

    /// <summary>Whether words that match nothing are retried with their nearest spellings. Turn it off for a bulk edit.</summary>
    public bool CorrectSpelling { get; init; } = true;
}
