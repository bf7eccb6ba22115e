using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Search.Folders;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Catalog;

/// <summary>Items, one at a time or in bulk. To list or find them, use search.</summary>
public sealed class Items
{
    private readonly Database database;
    private readonly ChangeRunner changes;

    internal Items(Database database, ChangeRunner changes) => (this.database, this.changes) = (database, changes);

    /// <summary>An item, which must be in <paramref name="groupId"/> if that is given.</summary>
    public Item Get(Actor actor, Guid uuid, long? groupId = null) => database.Read(db => db.GetItem(actor, uuid, groupId));

    /// <summary>An item, or null if it is gone or not the actor's to read.</summary>
    public Item? Find(Actor actor, Guid uuid) =>
        database.Read(db => db.Items.Find(uuid) is { } item && db.Shows(actor, item) ? db.AsSeenBy(actor, item) : null);

    /// <summary>The items that link to this one, oldest first.</summary>
    public IReadOnlyList<Item> LinkingTo(Actor actor, Guid uuid, int limit = 100) => database.Read(db =>
        db.Items.FindMany(db.ItemKeys.LinkingTo(db.GetItem(actor, uuid).Uuid))
            .Where(item => db.Shows(actor, item)).Take(limit).Select(item => db.AsSeenBy(actor, item)).ToList());

    /// <summary>Adds an item. A field that the edit leaves out gets its default.</summary>
    public Task<Item> CreateAsync(Actor actor, long groupId, long schemaId, ItemEdit edit, CancellationToken cancel = default) =>
        changes.RunAsync(
            actor,
            change =>
            {
                var made = ItemEditor.Create(change.Db.GetSchema(actor, groupId, schemaId), edit);
                var item = change.Items.Add(made with { Uuid = FreeUuid(change.Db, actor, edit.Uuid) }, OnMisfit.Refuse);
                change.Describe("item.created", $"Added {ItemRules.Quoted(item)}", groupId);
                return item;
            },
            cancel);

    /// <summary>Adds a copy of an item with its pictures and parts. Unique values and its stock stay with the original.</summary>
    public Task<Item> DuplicateAsync(Actor actor, Guid uuid, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            var original = change.Db.GetItem(actor, uuid);
            var copy = change.Items.Add(ItemRules.CopyOf(original, image => change.Items.NewImage(image.Picture)), OnMisfit.Keep);
            change.Bills.Copy(original, copy);
            change.Describe("item.created", $"Added {ItemRules.Quoted(copy)}", copy.GroupId);
            return copy;
        },
        cancel);

    public Task<Item> UpdateAsync(Actor actor, Guid uuid, ItemEdit edit, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            var before = change.Db.GetItem(actor, uuid);
            var item = Edit(change, before, edit);
            change.Describe("item.updated", $"Edited {ItemRules.Quoted(item)}", item.GroupId);
            return item;
        },
        cancel);

    /// <summary>
    /// Makes one edit to many items, all or none, and gives how many it changed. A value goes to the items that have its field.
    /// </summary>
    public Task<int> UpdateManyAsync(Actor actor, IEnumerable<long> ids, ItemEdit edit, CancellationToken cancel = default) =>
        ForEach(actor, ids, "items.updated", "Edited", (change, item) => EditAmongMany(change, item, edit), cancel);

    /// <summary>Moves an item to the trash.</summary>
    public Task DeleteAsync(Actor actor, Guid uuid, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            var item = change.Db.GetItem(actor, uuid);
            change.Describe("item.deleted", $"Deleted {ItemRules.Quoted(item)}", item.GroupId);
            return Trash(change, item);
        },
        cancel);

    /// <summary>Moves items to the trash, and gives how many.</summary>
    public Task<int> DeleteManyAsync(Actor actor, IEnumerable<long> ids, CancellationToken cancel = default) =>
        ForEach(actor, ids, "items.deleted", "Deleted", Trash, cancel);

    /// <summary>
    /// Gives every item of a collection that has one of some tags another in its place, and gives how many items that was.
    /// Its views follow.
    /// </summary>
    public Task<int> RenameTagsAsync(
        Actor actor, long groupId, IReadOnlyList<string> tags, string newTag, CancellationToken cancel = default) =>
        changes.RunAsync(
            actor,
            change =>
            {
                var name = Names.Require(newTag, "tag", "tag");
                var folded = tags.Select(tag => Folding.Fold(tag.Trim())).ToHashSet();
                bool IsOld(string tag) => folded.Contains(Folding.Fold(tag));
                string Renamed(string tag) => IsOld(tag) ? name : tag;

                var schemas = change.Db.Schemas.Live(change.Db.GetGroup(actor, groupId).Id);
                var ids = schemas.SelectMany(schema => change.Db.Items.Tagged(schema.Id, IsOld)).ToList();
                foreach (var item in change.Db.Items.FindMany(ids))
                {
                    change.Items.Save(item, item with { Tags = Names.TidyTags(item.Tags.Select(Renamed)) }, OnMisfit.Keep);
                }

                change.Views.Rewrite(groupId, new TagRenames(schemas, Renamed).Apply);
                var old = string.Join(", ", tags.Select(Problem.Quote));
                change.Describe(
                    "items.updated", $"Changed the tag {old} to {Problem.Quote(name)} on {Names.Count(ids.Count, "item")}", groupId);
                return ids.Count;
            },
            cancel);

    // An empty uuid leaves the choice to the writer. An item in the trash keeps its own.
    private static Guid FreeUuid(Session db, Actor actor, Guid? wanted) => (wanted is { } uuid ? db.Items.Find(uuid) : null) switch
    {
        null => wanted ?? Guid.Empty,
        var stored when db.Shows(actor, stored) =>
            throw new TroveException(Refusal.Conflict, $"{ItemRules.Quoted(stored)} has been added already."),
        _ => Guid.Empty,
    };

    private static Item Trash(ChangeScope change, Item item) =>
        change.Items.Save(item, item with { TrashedAt = change.Now }, OnMisfit.Keep);

    private static Item Edit(ChangeScope change, Item before, ItemEdit edit)
    {
        var item = edit.SchemaId is { } schemaId && schemaId != before.Schema.Id
            ? ItemEditor.Move(before, change.Db.GetSchema(change.Actor, before.GroupId, schemaId), edit)
            : before;
        return change.Items.Save(before, ItemEditor.Apply(item, edit), OnMisfit.Refuse);
    }

    private static Item EditAmongMany(ChangeScope change, Item item, ItemEdit edit)
    {
        try
        {
            return Edit(
                change, item, edit with { Values = [.. edit.Values.Where(input => input.FieldIn(item.Schema.Definition) is not null)] });
        }
        catch (TroveException refused)
        {
            throw new TroveException(
                refused.Refusal, $"Nothing was changed, because of {ItemRules.Quoted(item)}. {refused.Message}", refused)
            {
                Errors = refused.Errors,
            };
        }
    }

    private Task<int> ForEach(
        Actor actor, IEnumerable<long> ids, string kind, string verb, Func<ChangeScope, Item, Item> write, CancellationToken cancel) =>
        changes.RunAsync(
            actor,
            change =>
            {
                var (count, groups) = (0, new HashSet<long>());

                // In the order of the table, which is also the order that the full-text index takes fastest.
                foreach (var item in change.Db.Items.FindMany(ids.Distinct().Order()).Where(item => change.Db.Shows(actor, item)))
                {
                    if (!ReferenceEquals(write(change, item), item))
                    {
                        count++;
                        groups.Add(item.GroupId);
                    }
                }

                change.Describe(kind, $"{verb} {Names.Count(count, "item")}", groups.Count == 1 ? groups.Single() : null);
                return count;
            },
            cancel);
}
