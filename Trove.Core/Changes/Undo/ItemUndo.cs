using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Changes.Undo;

/// <summary>Reverses a change to items: each value, tag and picture by itself, with the formulas, links and indexes that follow.</summary>
internal sealed class ItemUndo(Undoing undo) : RowUndo(undo, ItemTable.Name)
{
    private const string SchemaId = "schema_id";
    private const string Tags = "tags";
    private const string Images = "images";
    private const string Attachments = "attachments";

    private readonly ValueUndo values = new(undo);
    private readonly ItemLinks links = new(undo.Change);
    private readonly List<long> renamed = [];
    private readonly List<long> repeating = [];

    private IdRuns Added => field ??= Db.Past.InsertedBy(TargetId, Table);

    private HashSet<long> TouchedSchemas => field ??= [.. Undo.Touched(SchemaTable.Name)];

    public override void Run()
    {
        base.Run();
        foreach (var id in TouchedSchemas)
        {
            if (Db.Schemas.Find(id) is { } target && Db.Past.SchemaAfter(id, Undo.Latest) is { } present
                && new SchemaMigration(present, target, Db.Settings.Rates).TouchesItems)
            {
                CarryOthersTo(target);
            }
        }
    }

    public override void Finish()
    {
        // Two items may swap a unique value, so a repeat counts only if it is still one at the end.
        foreach (var item in Db.Items.FindMany(repeating))
        {
            if (Repeat(item) is var (why, holder))
            {
                throw Undo.Refuse(why, new[] { holder, item.Id }.Select(id => Undo.Blame(Table, id)).MaxBy(later => later?.Id));
            }
        }

        foreach (var item in Db.Items.FindMany(renamed))
        {
            links.FollowName(item);
        }
    }

    protected override bool IsPlain(string column) => column is not (Version or SchemaId or "data" or Tags or Images or Attachments);

    protected override void Remove(StoredRow after, StoredRow current)
    {
        RequireUnchanged(after, current);
        if (Array.Find([Tags, Images, Attachments], column => !Same(column, after, current)) is { } altered)
        {
            throw Changed(current, altered);
        }

        var item = Db.Past.ItemAfter(current, Undo.Latest);
        values.RequireUnedited(After(after, current, item), item);
        foreach (var linking in Db.ItemKeys.LinkingTo(item.Uuid).Where(id => !Added.Contains(id)))
        {
            object Links(StoredRow row) => row.Text("data").Contains(item.Uuid.ToString(), StringComparison.Ordinal);
            if (Undo.Blame(Table, linking, Links) is { } later)
            {
                throw Undo.Refuse($"{Call(Db.Rows.Find(Table, linking))} links to {ItemRules.Quoted(item)}", later);
            }
        }

        Db.Items.Remove(item);
        Undo.Inventory.NoteRemoved(item);
    }

    protected override void Reinsert(StoredRow before)
    {
        var target = SchemaOf(before);
        var was = Db.Past.ItemAfter(before, TargetId - 1);
        var item = Settled(was with { Schema = target, Values = values.Whole(was, target), Version = was.Version + 1 });
        Db.Items.Insert(ItemRow.Of(item));
        Note(item, null);
    }

    protected override void Revert(StoredRow before, StoredRow after, StoredRow current)
    {
        var merged = Merge(before, after, current);
        var target = SchemaOf(Same(SchemaId, before, after) ? current : before);
        var now = Db.Past.ItemAfter(current, Undo.Latest);
        var (was, then) = (Db.Past.ItemAfter(before, TargetId - 1), After(after, current, now));
        var item = (merged == current ? now : Db.Items.FromCopy(merged, now.Schema)) with
        {
            Schema = target,
            Values = values.Revert(was, then, now, target),
            Tags = Names.TidyTags(ListUndo.Merge(was.Tags, then.Tags, now.Tags) ?? now.Tags),
            Images = ListUndo.Merge(was.Images, then.Images, now.Images) ?? throw Changed(current, Images),
            Attachments = MergeFiles(was.Attachments, then.Attachments, now.Attachments) ?? throw Changed(current, Attachments),
        };
        Write(now, item, merged != current);
    }

    /// <summary>A name that a template has made since is nobody's edit, and is made again if the template stays.</summary>
    protected override object? Reconcile(string column, StoredRow before, StoredRow after, StoredRow current) =>
        column == "name" && Db.Past.SchemaAfter(current.Number(SchemaId), Undo.Latest) is { Definition.Templates.MakesNames: true }
            ? before[column]
            : base.Reconcile(column, before, after, current);

    /// <summary>An item whose own adding was undone is carried to its schema's definition when that is redone.</summary>
    protected override void Gone(StoredRow last)
    {
        if (!TouchedSchemas.Contains(last.Number(SchemaId)))
        {
            base.Gone(last);
        }
    }

    /// <summary>Null where a file that the change touched has another name by now.</summary>
    private static IReadOnlyList<Attachment>? MergeFiles(
        IReadOnlyList<Attachment> was, IReadOnlyList<Attachment> then, IReadOnlyList<Attachment> now) =>
        now.Except(then).Except(was).Any(later => was.Except(then).Concat(then.Except(was)).Any(touched => touched.Hash == later.Hash))
            ? null
            : ListUndo.Merge(was, then, now);

    /// <summary>The items that the change left alone, or that came later, follow their schema back too.</summary>
    private void CarryOthersTo(Schema target)
    {
        var newer = Db.Past.InsertedAfter(TargetId, Table);
        foreach (var current in Db.Past.ItemsNotKeptBy(TargetId, target.Id).Select(id => Db.Rows.Find(Table, id)).OfType<StoredRow>())
        {
            Undo.Advance();
            var now = Db.Past.ItemAfter(current, Undo.Latest);
            var next = Db.Past.NextCopy(Table, now.Id, TargetId);
            var isNewer = newer.Contains(now.Id) && (next is null || Db.Past.IsNewerThan(Table, now.Id, TargetId));
            var row = isNewer ? null : next ?? current;
            var (was, then) = row is null ? (null, null) : (Db.Past.ItemAfter(row, TargetId - 1), After(row, current, now));
            Write(now, now with { Schema = target, Values = values.Revert(was, then, now, target) }, columnsChanged: false);
        }
    }

    private Item After(StoredRow after, StoredRow current, Item now) =>
        after == current && Db.Past.SchemaAfter(now.Schema.Id, TargetId) is { } then
        && (then.Definition, then.OptionHistory) == (now.Schema.Definition, now.Schema.OptionHistory)
            ? now
            : Db.Past.ItemAfter(after, TargetId);

    private Schema SchemaOf(StoredRow row) => Db.Schemas.Find(row.Number(SchemaId))
        ?? throw Undo.Refuse($"the schema of {Call(row)} has gone since", SchemaTable.Name, row.Number(SchemaId));

    /// <summary>An item in the trash catches up with its links' names when it is restored.</summary>
    private Item Settled(Item item) =>
        item.Schema.Definition.Compute(item.TrashedAt is null ? links.Resolve(item, null, null) : item, Db.Settings.Rates);

    private void Write(Item now, Item item, bool columnsChanged)
    {
        item = Settled(item);
        if (item.Schema.Definition.ImageFields.FirstOrDefault(field => ItemRules.RefusePictures(item[field], item) is not null) is { } bare)
        {
            throw values.Overwrites(item, bare.Id, "would lose its picture");
        }

        var edited = !item.SaysTheSameAs(now);
        if (edited || columnsChanged || !item.HasTheSameFilesAs(now))
        {
            Db.Items.Update(now, item with { Version = now.Version + (edited ? 1 : 0) });
        }
        else
        {
            Db.Items.Reindex(now, item);
        }

        Note(item, now);
    }

    private void Note(Item item, Item? now)
    {
        Undo.Inventory.Note(item, now);
        if (item.Name != now?.Name && Db.ItemKeys.LinkingTo(item.Uuid).Count > 0)
        {
            renamed.Add(item.Id);
        }

        if (Repeat(item) is not null)
        {
            repeating.Add(item.Id);
        }
    }

    private (string Why, long Holder)? Repeat(Item item)
    {
        foreach (var field in item.TrashedAt is null ? item.Schema.Definition.UniqueFields : [])
        {
            foreach (var part in item[field].Parts.Where(part => part is not Misfit))
            {
                if (Db.ItemKeys.OtherHolder(item, field, part) is { } holder)
                {
                    return ($"two items would have {Problem.Quote(field.Format(part))} as their {Problem.Quote(field.Label)}", holder);
                }
            }
        }

        return null;
    }
}
