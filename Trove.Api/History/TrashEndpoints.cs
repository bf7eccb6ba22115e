using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Trove.Core;
using Trove.Core.Model;

namespace Trove.Api.History;

internal sealed record TrashEntryReply(
    string Kind, long Id, Guid? Uuid, string Name, long GroupId, string GroupName, DateTime TrashedAt, long ItemCount)
{
    public static TrashEntryReply Of(TrashEntry entry) => new(
        entry.Kind.ToString().ToLowerInvariant(), entry.Id, entry.Uuid, entry.Name, entry.GroupId, entry.GroupName, entry.TrashedAt,
        entry.ItemCount);
}

internal sealed record TrashReply(long Total, IEnumerable<TrashEntryReply> Entries);

internal sealed record HistoryLimit([property: JsonRequired] int? Days);

internal static class TrashEndpoints
{
    public static void MapTrash(this RouteGroupBuilder api)
    {
        var history = api.MapGroup("").WithTags("History");
        history.MapGet("/trash", List).WithSummary("Lists what has been deleted, the most recent first");
        history.MapDelete("/trash", EmptyAll).WithSummary("Erases all that is in the trash for good");
        history.MapPost("/trash/{kind}/{id:long}/restore", Restore).WithSummary("Brings back a group, schema, item or view");
        history.MapDelete("/trash/{kind}/{id:long}", EmptyOne).WithSummary("Erases a group, schema, item or view for good");
        history.MapGet("/history/limit", GetLimit).WithSummary("Gives the days for which history is kept; null is for ever");
        history.MapPut("/history/limit", SetLimit).WithSummary("Sets them, and erases what is older");
    }

    private static TrashReply List(TroveLibrary library, Actor actor, int offset = 0, int limit = 50)
    {
        var page = library.Trash.List(actor, offset, limit);
        return new TrashReply(page.Total, page.Entries.Select(TrashEntryReply.Of));
    }

    private static async Task<TrashEntryReply> Restore(TroveLibrary library, Actor actor, string kind, long id, CancellationToken cancel) =>
        TrashEntryReply.Of(await library.Trash.RestoreAsync(actor, KindOf(kind), id, cancel));

    private static async Task<NoContent> EmptyAll(TroveLibrary library, Actor actor, CancellationToken cancel)
    {
        await library.Trash.EmptyAsync(actor, cancel);
        return TypedResults.NoContent();
    }

    private static async Task<NoContent> EmptyOne(TroveLibrary library, Actor actor, string kind, long id, CancellationToken cancel)
    {
        await library.Trash.EmptyAsync(actor, KindOf(kind), id, cancel);
        return TypedResults.NoContent();
    }

    private static HistoryLimit GetLimit(TroveLibrary library, Actor actor) => new(library.Retention.GetDays(actor));

    private static async Task<HistoryLimit> SetLimit(TroveLibrary library, Actor actor, HistoryLimit body, CancellationToken cancel)
    {
        await library.Retention.SetDaysAsync(actor, body.Days, cancel);
        return body;
    }

    private static TrashKind KindOf(string kind) =>
        kind.All(char.IsAsciiLetter) && Enum.TryParse<TrashKind>(kind, ignoreCase: true, out var known)
            ? known
            : throw new TroveException(Refusal.NotFound, "What is in the trash is a group, a schema, an item or a view.");
}
