using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Changes.Undo;

/// <summary>
/// Reverses a change to an item's values, field by field. The item before the change, after it and now may each follow
/// another version of its schema, and the undo may bring a fourth.
/// </summary>
internal sealed class ValueUndo(Undoing undo)
{
    private readonly ValueCarrier carrier = new();
    private readonly Dictionary<(SchemaDefinition, SchemaDefinition, SchemaDefinition), string[]> fieldIds = [];

    /// <summary>Refuses if anyone has edited a value since the change. Conversions are no edits.</summary>
    public void RequireUnedited(Item after, Item current)
    {
        if (after.Schema.Id != current.Schema.Id)
        {
            throw undo.Refuse($"{ItemRules.Quoted(current)} has been moved since", ItemTable.Name, current.Id, row => row["schema_id"]);
        }

        if (after != current && current.Schema.Fields.FirstOrDefault(field => IsEdited(after, current, field.Id)) is { } edited)
        {
            throw Overwrites(current, edited.Id);
        }
    }

    /// <summary>All the values of an item that comes back whole.</summary>
    public Dictionary<string, FieldValue> Whole(Item before, Schema target)
    {
        foreach (var id in before.Values.Keys)
        {
            RequireField(before, id, target);
        }

        return carrier.Carry(before, target);
    }

    /// <summary>
    /// The values that an item is left with. <paramref name="before"/> and <paramref name="after"/> are null for a newer item.
    /// </summary>
    public Dictionary<string, FieldValue> Revert(Item? before, Item? after, Item current, Schema target)
    {
        if (before is not null && after is not null && (before.Schema.Id != after.Schema.Id || after.Schema.Id != current.Schema.Id))
        {
            // Fields of different schemas have nothing in common, so the values go back together or not at all.
            if (before.Schema.Id != after.Schema.Id || before.Values.Keys.Union(after.Values.Keys).Any(id => IsAltered(before, after, id)))
            {
                RequireUnedited(after, current);
                return Whole(before, target);
            }

            (before, after) = (null, null);
        }

        var values = new Dictionary<string, FieldValue>();
        foreach (var id in FieldIds((before ?? current).Schema, current.Schema, target))
        {
            if (Revert(id, before, after, current, target) is { IsNone: false } value)
            {
                values[id] = value;
            }
        }

        return values;
    }

    /// <summary>A refusal that names whoever changed one value of an item.</summary>
    public TroveException Overwrites(Item item, string id, string what = "has changed since") => undo.Refuse(
        $"{Problem.Quote(item.Schema.Definition.ById(id)?.Label ?? "a value")} of {ItemRules.Quoted(item)} {what}",
        undo.Blame(ItemTable.Name, item.Id, row => Stored(row, id)) ?? undo.Blame(ItemTable.Name, item.Id));

    private static FieldValue Entered(Item item, string id) =>
        ValueCarrier.Entered(item.Schema, id) is { } field ? item[field] : FieldValue.None;

    private static bool IsAltered(Item before, Item after, string id) => !ValueCarrier.Same(Entered(before, id), Entered(after, id));

    private static string? Stored(StoredRow row, string id) => JsonElement.Parse(row.Text("data")) is var data
        && (data.TryGetProperty(id, out var value) || data.TryGetProperty(ItemData.MisfitMark + id, out value)) ? value.GetRawText() : null;

    private FieldValue Revert(string id, Item? before, Item? after, Item current, Schema target)
    {
        var (now, to) = (Entered(current, id), ValueCarrier.Entered(target, id));
        var redefined = !carrier.Alike(current.Schema, target, id);
        if (before is not null && after is not null && (redefined || IsAltered(before, after, id)))
        {
            if (!IsEdited(after, current, id))
            {
                RequireField(before, id, target);
                return carrier.Carry(before, id, target);
            }

            if (!redefined && !ValueCarrier.Same(carrier.Carry(before, id, target), now) && !undo.Inventory.Recounts(current, target, id))
            {
                throw Overwrites(current, id);
            }
        }

        // The names in a link are nobody's edit. They go back too, for where they do not follow their targets: a circle, the trash.
        if (to is LinkField && !redefined && before is not null && after is not null
            && Item.SameSpelling(Entered(after, id), now) && ValueCarrier.Same(Entered(before, id), now))
        {
            return Entered(before, id);
        }

        if (to is not null && current.Schema.Definition.ById(id) is ComputedField formula)
        {
            return current[formula].IsNone ? FieldValue.None : to.Convert(current[formula], formula);
        }

        // What was entered later stays, in whatever type its field goes back to.
        return to is null && !now.IsNone ? throw Overwrites(current, id, "would be lost") : carrier.Carry(current, id, target);
    }

    private bool IsEdited(Item after, Item current, string id) =>
        !ValueCarrier.Same(carrier.Carry(after, id, current.Schema), Entered(current, id));

    private void RequireField(Item before, string id, Schema target)
    {
        if (ValueCarrier.Entered(target, id) is null && ValueCarrier.Entered(before.Schema, id) is { } field && !before[field].IsNone)
        {
            throw undo.Refuse(
                $"the field {Problem.Quote(field.Label)} has gone since",
                SchemaTable.Name,
                target.Id,
                row => SchemaDefinition.Load(row.Text("definition")).ById(id) is null or ComputedField);
        }
    }

    private string[] FieldIds(Schema before, Schema current, Schema target)
    {
        var key = (before.Definition, current.Definition, target.Definition);
        return fieldIds.TryGetValue(key, out var known)
            ? known
            : fieldIds[key] = [.. before.Fields.Concat(current.Fields).Concat(target.Fields).Select(field => field.Id).Distinct()];
    }
}
