using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Trove.Api.Items;
using Trove.Core;
using Trove.Core.History;
using Trove.Core.Model;

namespace Trove.Api.History;

internal sealed record ChangeReply(
    long Id, DateTime At, string Actor, string Summary, string Kind, long? GroupId, long? Undoes, bool Undone)
{
    public static ChangeReply Of(Change change, bool undone = false) =>
        new(change.Id, change.At, change.Actor, change.Summary, change.Kind, change.GroupId, change.Undoes, undone);
}

internal sealed record RevisionReply(
    long ChangeId, DateTime At, string Actor, string Summary, long Version, IReadOnlyList<Difference> Differences)
{
    public static RevisionReply Of(ItemRevision revision) => new(
        revision.Change.Id,
        revision.Change.At,
        revision.Change.Actor,
        revision.Change.Summary,
        revision.After.Version,
        revision.Differences(CultureInfo.InvariantCulture));
}

internal static class ChangeEndpoints
{
    public static void MapChanges(this RouteGroupBuilder api)
    {
        var history = api.MapGroup("").WithTags("History");
        history.MapGet("/changes", List).WithSummary("Lists changes, newest first: all, a collection's or an item's");
        history.MapPost("/changes/{id:long}/undo", Undo)
            .WithSummary("Reverses a change as a new one, unless that would overwrite later work");
        history.MapPost("/changes/{id:long}/redo", Redo).WithSummary("Makes a change that was undone again");
        history.MapGet("/items/{uuid:guid}/history", Revisions).WithSummary("Lists what each change did to an item, field by field");
        history.MapPost("/items/{uuid:guid}/history/{change_id:long}/restore", Restore)
            .WithSummary("Puts an item back as a change left it");
    }

    private static IEnumerable<ChangeReply> List(
        TroveLibrary library, Actor actor, long? group_id, Guid? item, int offset = 0, int limit = 50) =>
        library.History.List(actor, new HistoryFilter { GroupId = group_id, Item = item, Offset = offset, Limit = limit })
            .Select(entry => ChangeReply.Of(entry.Change, entry.IsUndone));

    private static async Task<ChangeReply> Undo(TroveLibrary library, Actor actor, long id, CancellationToken cancel) =>
        ChangeReply.Of(await library.History.UndoAsync(actor, id, cancel: cancel));

    private static async Task<ChangeReply> Redo(TroveLibrary library, Actor actor, long id, CancellationToken cancel) =>
        ChangeReply.Of(await library.History.RedoAsync(actor, id, cancel: cancel));

    private static IEnumerable<RevisionReply> Revisions(TroveLibrary library, Actor actor, Guid uuid, int offset = 0, int limit = 50) =>
        library.History.Revisions(actor, uuid, offset, limit).Select(RevisionReply.Of);

    private static async Task<ItemReply> Restore(TroveLibrary library, Actor actor, Guid uuid, long change_id, CancellationToken cancel) =>
        ItemReply.Of(await library.History.RestoreAsync(actor, uuid, change_id, cancel));
}
