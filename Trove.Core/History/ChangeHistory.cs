using Trove.Core.Changes;
using Trove.Core.Changes.Undo;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.History;

/// <summary>Who changed what and when, and the way back. Visitors see none of it: it holds values that were taken out.</summary>
public sealed class ChangeHistory
{
    private const string Undid = "Undid: ";
    private const string Redid = "Redid: ";

    private readonly Database database;
    private readonly ChangeRunner changes;

    internal ChangeHistory(Database database, ChangeRunner changes) => (this.database, this.changes) = (database, changes);

    /// <summary>Each runs once an undo has put its rows back, and may write more or throw <c>undoing.Refuse(…)</c>.</summary>
    internal List<Action<Undoing>> UndoRules { get; } =
    [
        LaterViews.FollowOldNames,
        undo => undo.Inventory.Finish(),
    ];

    /// <summary>Changes, newest first.</summary>
    public IReadOnlyList<HistoryEntry> List(Actor actor, HistoryFilter filter) => database.Read(db => Select(db, actor, filter)
        .ConvertAll(change =>
        {
            var item = filter.WithItems && db.Past.OnlyRow(change.Id, ItemTable.Name) is { } id ? db.Items.Find(id) : null;
            return new HistoryEntry(change, db.Changes.IsUndone(change), changes.Allows(actor, change.Role) && IsReversible(db, change))
            {
                Revision = item is null ? null : RevisionOf(db, item.Id, change),
                Item = item is not null && db.Shows(actor, item) ? item : null,
            };
        }));

    /// <summary>What each change did to an item, newest first.</summary>
    public IReadOnlyList<ItemRevision> Revisions(Actor actor, Guid uuid, int offset = 0, int limit = 50) => database.Read(db =>
    {
        var found = Select(db, actor, new HistoryFilter { Item = uuid, Offset = offset, Limit = limit });
        var id = FindItem(db, uuid).Id;
        return found.ConvertAll(change => RevisionOf(db, id, change));
    });

    /// <summary>
    /// Gives an item the name, values, tags and pictures that it had just after a change. Fields added since keep their values,
    /// and a value that no longer fits its field becomes a misfit.
    /// </summary>
    public Task<Item> RestoreAsync(Actor actor, Guid uuid, long changeId, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            var current = change.Db.GetItem(actor, uuid);
            var first = change.Db.Past.LaterChanges(ItemTable.Name, current.Id, 0).LastOrDefault();
            if (changeId < 0 || changeId > change.Db.Log.Newest
                || (changeId < first && change.Db.Past.Inserted(ItemTable.Name, current.Id, first)))
            {
                throw TroveException.NotFound($"version of this item at change {changeId}");
            }

            change.Describe("item.updated", $"Restored an earlier version of {ItemRules.Quoted(current)}", current.GroupId);
            return change.Items.Save(current, Revived(change, ItemAfter(change.Db, current.Id, changeId), current), OnMisfit.Keep);
        },
        cancel);

    /// <summary>Reverses a change as a new one, and gives that. <paramref name="progress"/> is told the share that is done.</summary>
    /// <exception cref="TroveException">It would overwrite later work, which the message names; or it is undone already.</exception>
    public Task<Change> UndoAsync(Actor actor, long changeId, IProgress<double>? progress = null, CancellationToken cancel = default) =>
        ReverseAsync(actor, changeId, isUndone: false, progress, cancel);

    /// <summary>Makes a change that was undone again. It is the same as undoing its undo.</summary>
    public Task<Change> RedoAsync(Actor actor, long changeId, IProgress<double>? progress = null, CancellationToken cancel = default) =>
        ReverseAsync(actor, changeId, isUndone: true, progress, cancel);

    private static bool IsReversible(Session db, Change change) => change.IsReversible && db.Changes.TouchedRows(change);

    private static Item FindItem(Session db, Guid uuid) =>
        db.Items.Find(uuid) ?? throw TroveException.NotFound($"item with the uuid {uuid}");

    private static Item ItemAfter(Session db, long id, long changeId) => db.Past.ItemAfter(
        db.Past.After(ItemTable.Name, id, changeId) ?? throw new InvalidOperationException("The item was found in this snapshot."),
        changeId);

    private static ItemRevision RevisionOf(Session db, long id, Change change)
    {
        string ContainerOf(Item? item) => item?.Inside is not { } inside ? "" : Item.TitleOf(db.Places.Find(inside)?.Name ?? "(gone)");
        var before = db.Past.Inserted(ItemTable.Name, id, change.Id) ? null : ItemAfter(db, id, change.Id - 1);
        var after = ItemAfter(db, id, change.Id);
        return new ItemRevision(change, before, after) { Containers = (ContainerOf(before), ContainerOf(after)) };
    }

    private static List<Change> Select(Session db, Actor actor, HistoryFilter filter)
    {
        actor.Require(Role.Viewer);
        Paging.Check(filter.Offset, filter.Limit);
        if (filter.Item is { } uuid)
        {
            return FindItem(db, uuid) is var item && (filter.GroupId ?? item.GroupId) == item.GroupId
                ? db.Changes.OfRow(ItemTable.Name, item.Id, filter.Offset, filter.Limit)
                : throw TroveException.NotFound($"item with the uuid {uuid} in this collection");
        }

        // A collection that is in the trash, or whose making was undone, still has the change that would bring it back.
        return filter.GroupId is not { } groupId ? db.Changes.All(actor.Role, filter.Offset, filter.Limit)
            : db.Past.After(GroupTable.Name, groupId, 0) is not null ? db.Changes.OfGroup(groupId, filter.Offset, filter.Limit)
            : throw TroveException.NotFound($"collection with the id {groupId}");
    }

    private static Item Revived(ChangeScope change, Item old, Item current)
    {
        var schema = change.Db.GetSchema(change.Actor, current.GroupId, old.Schema.Id);
        var values = new ValueCarrier().Carry(old, schema);
        foreach (var (id, value) in current.Values.Where(
            pair => current.Schema.Id == schema.Id && ValueCarrier.Entered(old.Schema, pair.Key) is null))
        {
            values[id] = value;
        }

        return ItemRules.WithImages(
            current with { Schema = schema, Name = old.Name, Values = values, Tags = old.Tags, Attachments = old.Attachments }, old.Images);
    }

    private async Task<Change> ReverseAsync(
        Actor actor, long changeId, bool isUndone, IProgress<double>? progress, CancellationToken cancel)
    {
        Change? made = null;
        await changes.RunAsync(actor.Watching(change => made = change), change => Reverse(change, changeId, isUndone, progress), cancel)
            .ConfigureAwait(false);
        return made ?? throw new InvalidOperationException("An undo that writes nothing is refused.");
    }

    private Change Reverse(ChangeScope change, long changeId, bool isUndone, IProgress<double>? progress)
    {
        var asked = change.Db.Changes.Find(changeId) ?? throw TroveException.NotFound($"change with the id {changeId}");
        change.Actor.Require(asked.Role);

        var chain = change.Db.Changes.WithReversals(asked);
        var last = chain[^1];
        var target = isUndone ? last : asked;
        var refusal = !IsReversible(change.Db, target) ? $"This kind of change cannot be undone: {asked.Summary}."
            : chain.Count % 2 == 0 == isUndone ? null
            : isUndone ? $"Change {changeId} is not undone, so there is nothing to redo."
            : $"This is undone already, by change {last.Id}: {last.Summary}.";
        if (refusal is not null)
        {
            throw new TroveException(Refusal.Conflict, refusal);
        }

        new Undoing(change, target, progress).Run(UndoRules);
        var what = last.Undoes is null ? last.Summary : last.Summary[Undid.Length..];
        var (kind, verb) = last.IsUndo ? (Change.RedoKind, Redid) : (Change.UndoKind, Undid);
        change.DescribeUndo(kind, verb + what, last);
        return last;
    }
}
