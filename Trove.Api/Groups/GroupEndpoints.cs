using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Trove.Api.Http;
using Trove.Core;
using Trove.Core.Catalog;
using Trove.Core.Model;

namespace Trove.Api.Groups;

internal sealed record GroupReply(
    long Id, string Name, string Description, string? Thumbnail, DateTime CreatedAt, DateTime UpdatedAt, int SchemaCount, long ItemCount,
    bool Public)
{
    public static GroupReply Of(GroupSummary summary)
    {
        var (group, schemas, items) = summary;
        return new GroupReply(
            group.Id, group.Name, group.Description, group.Cover?.FileName, group.CreatedAt, group.UpdatedAt, schemas, items,
            group.IsPublic);
    }
}

internal static class GroupEndpoints
{
    /// <summary>The start of every route inside one collection.</summary>
    public const string Route = "/groups/{group_id:long}";

    public static void MapGroups(this RouteGroupBuilder api)
    {
        var groups = api.MapGroup("").WithTags("Collections");
        groups.MapGet("/groups", List).WithSummary("Lists the collections, by name");
        groups.MapPost("/groups", Create).WithSummary("Makes a collection");
        groups.MapGet(Route, Get).WithSummary("Gives one collection");
        groups.MapPut(Route, Update).WithSummary("Changes the keys that are sent");
        groups.MapDelete(Route, Delete).WithSummary("Moves a collection to the trash");
    }

    public static GroupReply Get(TroveLibrary library, Actor actor, long group_id) =>
        GroupReply.Of(library.Groups.Summary(actor, group_id));

    private static IEnumerable<GroupReply> List(TroveLibrary library, Actor actor) => library.Groups.Summaries(actor).Select(GroupReply.Of);

    private static async Task<Created<GroupReply>> Create(
        TroveLibrary library, Actor actor, GroupEdit body, HttpRequest request, CancellationToken cancel)
    {
        var group = await library.Groups.CreateAsync(actor, body, cancel);
        return request.Created(group.Id, GroupReply.Of(new GroupSummary(group, 0, 0)));
    }

    private static async Task<GroupReply> Update(TroveLibrary library, Actor actor, long group_id, GroupEdit body, CancellationToken cancel)
    {
        await library.Groups.UpdateAsync(actor, group_id, body, cancel);
        return Get(library, actor, group_id);
    }

    private static async Task<NoContent> Delete(TroveLibrary library, Actor actor, long group_id, CancellationToken cancel)
    {
        await library.Groups.DeleteAsync(actor, group_id, cancel);
        return TypedResults.NoContent();
    }
}
