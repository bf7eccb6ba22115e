using Microsoft.AspNetCore.Mvc;
using Trove.Core.Transfer;

namespace Trove.Api.Transfer;

/// <summary>Which items an export takes.</summary>
internal sealed record ExportRequest(
    [FromQuery(Name = "group_id")] long? GroupId,
    [FromQuery(Name = "schema_id")] long? SchemaId,
    [FromQuery(Name = "view_id")] long? ViewId,
    [FromQuery(Name = "q")] string? Query,
    [FromQuery(Name = "sort")] string? Sort,
    [FromQuery(Name = "ids")] string? Ids)
{
    public ExportOptions ToOptions(ExportFormat format) => new(format)
    {
        GroupId = GroupId,
        SchemaId = SchemaId,
        ViewId = ViewId,
        Query = Query,
        Sort = Sort,
        Ids = Ids?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
    };
}
