using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Hooks;

/// <summary>What one change did to one item. A side on which it did not exist, or was in the trash, is null.</summary>
internal sealed record ItemChange(Item? Before, Item? After, Item Latest)
{
    public HookEvents Event => Before is null ? HookEvents.Created : After is null ? HookEvents.Deleted : HookEvents.Updated;

    /// <summary>
    /// The names of the fields that differ, with <c>name</c>, <c>tags</c>, <c>images</c> and <c>schema_id</c> for the item's own.
    /// </summary>
    public IEnumerable<string> Changed
    {
        get
        {
            var (before, after) = (Before ?? new Item { Schema = Latest.Schema }, After ?? new Item { Schema = Latest.Schema });
            Field? Twin(Field other, Item item) =>
                before.Schema.Id == after.Schema.Id ? item.Schema.Definition.ById(other.Id) : item.Schema.Definition.Named(other.Name);
            string Text(Field other, Item item) => Twin(other, item) is { } own ? own.Format(item[own]) : "";

            (string Name, bool Differs)[] parts =
            [
                ("name", before.Name != after.Name),
                .. after.Schema.Fields.Concat(before.Schema.Fields.Where(each => Twin(each, after) is null))
                    .Select(each => (each.Name, Text(each, before) != Text(each, after))),
                ("tags", !before.Tags.SequenceEqual(after.Tags)),
                ("images", !before.Images.SequenceEqual(after.Images)),
                ("schema_id", before.Schema.Id != after.Schema.Id),
            ];
            return parts.Where(part => part.Differs).Select(part => part.Name).Distinct();
        }
    }

    public static IEnumerable<ItemChange> AllOf(Session db, long changeId)
    {
        var added = db.Past.InsertedBy(changeId, ItemTable.Name).Ids().Select(id => (Before: (Item?)null, Id: id));
        var kept = db.Past.KeptBy(changeId, ItemTable.Name).Select(copy => (Before: Live(db, copy, changeId - 1), copy.Id));
        foreach (var (before, id) in added.Concat(kept))
        {
            // An undo may have taken the row out, and a redo put it in again since.
            var isGone = db.Past.LaterChanges(ItemTable.Name, id, changeId) is [.., var next] && db.Past.Inserted(ItemTable.Name, id, next);
            var after = isGone ? null : Live(db, db.Past.After(ItemTable.Name, id, changeId), changeId);
            if ((after ?? before) is { } latest)
            {
                yield return new ItemChange(before, after, latest);
            }
        }
    }

    private static Item? Live(Session db, StoredRow? row, long changeId) =>
        row is not null && db.Past.ItemAfter(row, changeId) is { TrashedAt: null } item ? item : null;
}
