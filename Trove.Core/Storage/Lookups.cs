using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>Finds what an actor asks for by id, or refuses. What is in the trash, or private, is not there.</summary>
internal static class Lookups
{
    public static Group GetGroup(this Session db, Actor actor, long id) =>
        db.Groups.Find(id) is { TrashedAt: null } group && actor.MayRead(group)
            ? group
            : throw Missing(actor, $"collection with the id {id}");

    public static Schema GetSchema(this Session db, Actor actor, long groupId, long id) =>
        db.Schemas.Find(id) is { TrashedAt: null } schema && schema.GroupId == db.GetGroup(actor, groupId).Id
            ? schema
            : throw Missing(actor, $"schema with the id {id} in this collection");

    public static View GetView(this Session db, Actor actor, long groupId, long id) =>
        db.Views.Find(id) is { TrashedAt: null } view && view.GroupId == db.GetGroup(actor, groupId).Id
            ? view
            : throw Missing(actor, $"view with the id {id} in this collection");

    /// <summary>An item, which must be in <paramref name="groupId"/> if that is given.</summary>
    public static Item GetItem(this Session db, Actor actor, Guid uuid, long? groupId = null) =>
        db.Items.Find(uuid) is { } item && db.Shows(actor, item) && (groupId ?? item.GroupId) == item.GroupId
            ? db.AsSeenBy(actor, item)
            : throw Missing(actor, $"item with the uuid {uuid}{(groupId is null ? "" : " in this collection")}");

    public static bool Shows(this Session db, Actor actor, Item item) =>
        item is { TrashedAt: null, Schema.TrashedAt: null } && db.Groups.Find(item.GroupId) is { TrashedAt: null } group
            && actor.MayRead(group);

    // A visitor gets one answer for what is private and for what does not exist.
    public static TroveException Missing(Actor actor, string what) =>
        actor.Role == Role.Visitor ? new TroveException(Refusal.SignInNeeded, "Sign in to see this.") : TroveException.NotFound(what);
}
