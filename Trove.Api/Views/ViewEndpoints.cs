using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Trove.Api.Groups;
using Trove.Api.Http;
using Trove.Core;
using Trove.Core.Model;

namespace Trove.Api.Views;

internal sealed record ViewRequest(string? Name, JsonElement? Definition);

internal sealed record ViewReply(long Id, long GroupId, string Name, JsonElement Definition, DateTime CreatedAt, DateTime UpdatedAt)
{
    public static ViewReply Of(View view) => new(view.Id, view.GroupId, view.Name, view.Definition, view.CreatedAt, view.UpdatedAt);
}

internal static class ViewEndpoints
{
    public static void MapViews(this RouteGroupBuilder api)
    {
        var views = api.MapGroup($"{GroupEndpoints.Route}/views").WithTags("Views");
        views.MapGet("", List).WithSummary("Lists a collection's views, by name");
        views.MapPost("", Create).WithSummary("Saves a search, or a tree of folders");
        views.MapGet("/{id:long}", Get).WithSummary("Gives one view");
        views.MapPut("/{id:long}", Update).WithSummary("Changes the keys that are sent");
        views.MapDelete("/{id:long}", Delete).WithSummary("Moves a view to the trash");
    }

    private static IEnumerable<ViewReply> List(TroveLibrary library, Actor actor, long group_id) =>
        library.Views.List(actor, group_id).Select(ViewReply.Of);

    private static ViewReply Get(TroveLibrary library, Actor actor, long group_id, long id) =>
        ViewReply.Of(library.Views.Get(actor, group_id, id));

    private static async Task<Created<ViewReply>> Create(
        TroveLibrary library, Actor actor, long group_id, ViewRequest body, HttpRequest request, CancellationToken cancel)
    {
        var view = await library.Views.CreateAsync(actor, group_id, body.Name ?? "", body.Definition ?? default, cancel);
        return request.Created(view.Id, ViewReply.Of(view));
    }

    private static async Task<ViewReply> Update(
        TroveLibrary library, Actor actor, long group_id, long id, ViewRequest body, CancellationToken cancel) =>
        ViewReply.Of(await library.Views.UpdateAsync(actor, group_id, id, body.Name, body.Definition, cancel));

    private static async Task<NoContent> Delete(TroveLibrary library, Actor actor, long group_id, long id, CancellationToken cancel)
    {
        await library.Views.DeleteAsync(actor, group_id, id, cancel);
        return TypedResults.NoContent();
    }
}
