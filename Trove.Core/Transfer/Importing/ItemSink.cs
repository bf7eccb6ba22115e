using System.Globalization;
using Trove.Core.Changes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Transfer.Importing;

/// <summary>A row read as an item, with what the file says of where that item came from.</summary>
internal sealed record Draft(long Line, Item Item)
{
    public long? Id { get; init; }

    public Guid? Uuid { get; init; }

    public long? Version { get; init; }

    /// <summary>The names of its containers, from the outside in. Null where the file does not say.</summary>
    public IReadOnlyList<string>? Place { get; init; }

    /// <summary>Its cells in the innermost of them. Null where the file does not say.</summary>
    public IReadOnlyList<string>? Cells { get; init; }

    /// <summary>The item made ready for the database on another thread.</summary>
    public ItemRow? Prepared { get; init; }
}

/// <summary>What a file says of each item, and so what it may change in one that it updates.</summary>
internal sealed record Coverage(bool Name, bool Tags, IReadOnlyList<Field> Fields);

/// <summary>What rows are matched to items by: the name, the id, the uuid, or a field.</summary>
internal sealed record ItemKey(ColumnRole Role, Field? Field = null);

/// <summary>Takes one schema's rows: adds each as an item, or applies it to the item that has its key.</summary>
internal sealed class ItemSink(
    Destination destination, Outcome outcome, Schema schema, Coverage coverage, ItemKey? key, bool overwriteEdited)
{
    private const long Several = -1;

    // Files give times to the second or the microsecond, and a spreadsheet rounds them.
    private static readonly TimeSpan ClockSlack = TimeSpan.FromSeconds(1);

    private readonly Dictionary<string, long> linesByKey = [];
    private readonly Dictionary<string, long> idsByKey = Index(destination.Db, schema, key);

    /// <summary>The item that a row would update; null when it would add one.</summary>
    public Item? Match(Draft draft)
    {
        var items = destination.Db.Items;
        Item? Own(Item? item) => item is { TrashedAt: null } && item.Schema.Id == schema.Id ? item with { Schema = schema } : null;
        return key?.Role switch
        {
            null => null,

            // Ids repeat from one Trove to the next, so a row that has a uuid goes by that.
            ColumnRole.Uuid or ColumnRole.Id when draft.Uuid is { } uuid =>
                Own(items.Find(uuid)) ?? Own(items.Find(Destination.Alias(uuid, schema))),
            ColumnRole.Id when draft.Id is { } id => Own(items.Find(id)),
            _ => KeyOf(draft, key) is { } text && idsByKey.TryGetValue(text, out var id) ? Own(items.Find(id)) : null,
        };
    }

    /// <summary>Gives the item that the row became or was applied to, or null if the row was left out.</summary>
    public (Item Item, bool IsNew)? Put(Draft draft)
    {
        var item = draft.Item;
        if (schema.Definition.Templates.MakesNames && item.Name != ""
            && schema.Definition.Compute(item, destination.Db.Settings.Rates).Name != item.Name)
        {
            outcome.Notes.Add(draft.Line, "The schema's template makes its items' names, so other names in the file were not used");
        }

        if (Refuse(draft) is { } reason)
        {
            outcome.Skipped(draft.Line, reason);
            return null;
        }

        if (Match(draft) is { } existing)
        {
            return Update(draft, existing) ? (existing, false) : null;
        }

        var row = draft.Prepared;
        if ((item.Uuid == Guid.Empty ? draft.Uuid : item.Uuid) is { } wanted)
        {
            var uuid = destination.FreeUuid(wanted, schema);
            (item, row) = (item with { Uuid = uuid }, row is null ? null : row with { Item = row.Item with { Uuid = uuid } });
        }

        outcome.Added(draft, item = destination.Add(item, row));
        destination.Places.Added(draft, item);
        return (item, true);
    }

    private static Dictionary<string, long> Index(Session db, Schema schema, ItemKey? key)
    {
        var ids = new Dictionary<string, long>();
        foreach (var item in key is { Role: ColumnRole.Name or ColumnRole.Field } ? db.Items.Scan(schema.Id, withTrash: false) : [])
        {
            if (KeyOf(new Draft(0, item), key) is { } text)
            {
                ids[text] = ids.ContainsKey(text) ? Several : item.Id;
            }
        }

        return ids;
    }

    private static string? KeyOf(Draft draft, ItemKey? key) => key switch
    {
        { Field: { } field } =>
            string.Join('\n', draft.Item[field].Parts.Select(part => part is Misfit misfit ? misfit.Text : field.Identity(part))),
        { Role: ColumnRole.Name } => draft.Item.Name.Trim().ToUpperInvariant(),
        { Role: ColumnRole.Id } when draft.Uuid is null => draft.Id?.ToString(CultureInfo.InvariantCulture),
        _ => draft.Uuid?.ToString(),
    } is [_, ..] text ? text : null;

    /// <summary>A link is its target, whatever the file calls that, and a spreadsheet adds seconds to a time.</summary>
    private static bool MeanTheSame(Field field, FieldValue a, FieldValue b) => a == b || field.Format(a) == field.Format(b)
        || (a is MomentValue { Moment.HasTime: true } kept && b is MomentValue sent && sent.Moment.Iso == $"{kept.Moment.Iso}:00")
        || (field is LinkField && a is not Misfit && b is not Misfit
            && a.Parts.Select(field.Identity).SequenceEqual(b.Parts.Select(field.Identity)));

    private string? Refuse(Draft draft)
    {
        if (draft.Item.Name.Length > Names.MaxItemNameLength)
        {
            return $"The name {Problem.Quote(draft.Item.Name)} is longer than {Names.Count(Names.MaxItemNameLength, "character")}.";
        }

        if (((draft.Item.Tags.Count > 0 ? Names.RefuseTags(draft.Item.Tags) : null) ?? PlaceMaker.Refuse(draft.Place)) is { } problem)
        {
            return problem;
        }

        if (key is null)
        {
            return null;
        }

        if (KeyOf(draft, key) is not { } text)
        {
            outcome.Notes.Add(draft.Line, "Rows without a key were added as new items");
            return null;
        }

        var shown = Problem.Quote(key.Field?.Format(draft.Item[key.Field]) ?? (key.Role == ColumnRole.Name ? draft.Item.Name : text));
        return !linesByKey.TryAdd(text, draft.Line) ? $"Line {linesByKey[text]} has the same key, {shown}, so this row was left out."
            : idsByKey.GetValueOrDefault(text) == Several ? $"Several items have the key {shown}, so none of them was updated."
            : null;
    }

    private bool Update(Draft draft, Item before)
    {
        var after = before with
        {
            Name = coverage.Name ? draft.Item.Name : before.Name,
            Tags = coverage.Tags ? draft.Item.Tags : before.Tags,
            Images = draft.Item.Images is [] ? before.Images : draft.Item.Images,
            Attachments = draft.Item.Attachments is [] ? before.Attachments : draft.Item.Attachments,
        };

        // A value that still means the same keeps its spelling, so that a trip through a spreadsheet is no edit.
        foreach (var field in coverage.Fields.Where(field => !MeanTheSame(field, before[field], draft.Item[field])))
        {
            after = after.With(field, draft.Item[field]);
        }

        after = destination.Places.Moved(draft, after);
        if (after.SaysTheSameAs(before) && after.IsPlacedAs(before) && after.HasTheSameFilesAs(before))
        {
            outcome.Updated(draft, before, isUnchanged: true);
        }
        else if (!overwriteEdited && (draft.Version is { } version
            ? before.Version > version
            : draft.Item.UpdatedAt != default && before.UpdatedAt - draft.Item.UpdatedAt > ClockSlack))
        {
            outcome.Skipped(
                draft.Line, $"{ItemRules.Quoted(before)} was edited in Trove after this file was exported, so it was not overwritten.");
            return false;
        }
        else
        {
            if (key?.Role == ColumnRole.Id && draft.Uuid is null && after.Name != before.Name)
            {
                outcome.Notes.Add(
                    draft.Line, "Items that were matched by id got other names. Undo the import if the ids come from somewhere else");
            }

            var saved = destination.Save(before, after);
            if (!saved.IsPlacedAs(after))
            {
                outcome.Notes.Add(draft.Line, RowPlaces.Refused);
            }

            outcome.Updated(draft, saved, isUnchanged: false);
        }

        return true;
    }
}
