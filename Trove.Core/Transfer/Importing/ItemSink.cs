using System.Globalization;
using Trove.Core.Changes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Transfer.Importing;

/// <summary>What rows are matched to items by: the name, the id, the uuid, or a field.</summary>
internal sealed record ItemKey(ColumnRole Role, Field? Field = null);

/// <summary>Takes one schema's rows: adds each as an item, or applies it to the item that has its key.</summary>
internal sealed class ItemSink(Destination destination, Outcome outcome, Schema schema, ItemKey? key, bool overwriteEdited)
{
    private const long Several = -1;

    private readonly ItemUpdater updater = new(destination, outcome, overwriteEdited);
    private readonly NamedLinks links = new(destination.Db, schema);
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

    /// <summary>The uuid of the item here that a row stands for, in the trash or not; null when it would add one.</summary>
    public Guid? KnownUuid(Draft draft) => (Match(draft) ?? Deleted(draft))?.Uuid;

    /// <summary>Gives null if the row was left out.</summary>
    public Landing? Put(Draft draft)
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

        var existing = Match(draft);
        draft = links.Resolve(draft, existing);
        item = draft.Item;
        if (existing is not null)
        {
            return updater.Apply(draft, existing, isById: key?.Role == ColumnRole.Id && draft.Uuid is null);
        }

        var row = draft.Prepared;
        if ((item.Uuid == Guid.Empty ? draft.Uuid : item.Uuid) is { } wanted)
        {
            var uuid = destination.FreeUuid(wanted, schema);
            (item, row) = (item with { Uuid = uuid }, row is null ? null : row with { Item = row.Item with { Uuid = uuid } });
        }

        outcome.Added(draft, item = destination.Add(item, row));
        destination.Places.Added(draft, item);
        if (key is null && draft.Uuid is { } own && own != item.Uuid
            && destination.Db.Items.Find(own) is { TrashedAt: null } twin && twin.Schema.Id == schema.Id)
        {
            outcome.Notes.Add(draft.Line, "Items that are here already were added again. To update them instead, give the key uuid");
        }

        return new Landing(item, IsNew: true);
    }

    private static Dictionary<string, long> Index(Session db, Schema schema, ItemKey? key)
    {
        var ids = new Dictionary<string, long>();
        foreach (var item in key is { Role: ColumnRole.Name or ColumnRole.Field } ? db.Items.Scan(schema.Id, withTrash: false) : [])
        {
            if (KeyOf(item, key) is { } text)
            {
                ids[text] = ids.ContainsKey(text) ? Several : item.Id;
            }
        }

        return ids;
    }

    private static string? KeyOf(Draft draft, ItemKey? key) => key switch
    {
        { Role: ColumnRole.Name or ColumnRole.Field } => KeyOf(draft.Item, key),
        { Role: ColumnRole.Id } when draft.Uuid is null => draft.Id?.ToString(CultureInfo.InvariantCulture),
        _ => draft.Uuid?.ToString(),
    };

    private static string? KeyOf(Item item, ItemKey? key) => (key?.Field is { } field
        ? string.Join('\n', item[field].Parts.Select(part => part is Misfit misfit ? misfit.Text : field.Identity(part)))
        : item.Name.Trim().ToUpperInvariant()) is [_, ..] text ? text : null;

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

        if (Deleted(draft) is { } deleted)
        {
            return $"{ItemRules.Quoted(deleted)} is in the trash, so it was not added again. Restore it to update it.";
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

    /// <summary>The row's own item, if that was deleted after the file was exported.</summary>
    private Item? Deleted(Draft draft) =>
        !overwriteEdited && draft.Uuid is { } uuid && destination.Db.Items.Find(uuid) is { TrashedAt: not null } item
        && item.Schema.Id == schema.Id && key is not null && Match(draft) is null
            ? item
            : null;
}
