using Microsoft.AspNetCore.Mvc;
using Trove.Core.Search;

namespace Trove.Api.Search;

/// <summary>The parameters that say which items a route is about.</summary>
internal sealed record SearchParameters(
    [FromQuery(Name = "q")] string? Text,
    [FromQuery(Name = "group_id")] long? GroupId,
    [FromQuery(Name = "schema_id")] long? SchemaId,
    [FromQuery(Name = "filters")] string? Filters,
    [FromQuery(Name = "tag")] string? Tag)
{
    public SearchRequest ToRequest() =>
        new() { Text = Text, GroupId = GroupId, SchemaId = SchemaId, Filters = Filters, Tags = List(Tag) ?? [] };

    public static string[]? List(string? text) => text?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}

/// <summary>The parameters that say which of them to give.</summary>
internal sealed record PageParameters(
    [FromQuery(Name = "sort")] string? Sort, [FromQuery(Name = "offset")] int? Offset, [FromQuery(Name = "limit")] int? Limit)
{
    public SearchRequest Of(SearchRequest request) =>
        request with { Sort = Sort, Offset = Offset ?? 0, Limit = Limit ?? SearchRequest.DefaultLimit };
}
