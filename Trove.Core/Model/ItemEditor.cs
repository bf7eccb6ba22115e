using Trove.Core.Fields;
using Trove.Core.Text;

namespace Trove.Core.Model;

/// <summary>Applies one edit to one item, or refuses it naming every field that is wrong.</summary>
internal sealed class ItemEditor
{
    private readonly Item current;
    private readonly ItemEdit edit;
    private readonly FieldErrors errors = new();
    private readonly List<Clash> clashes = [];
    private Item item;

    private ItemEditor(Item current, ItemEdit edit)
    {
        this.current = item = current;
        this.edit = edit;
    }

    public static Item Create(Schema schema, ItemEdit edit) =>
        new ItemEditor(new Item { Schema = schema }, edit with { ReplacesValues = true, Basis = null, Version = null }).Run(isNew: true);

    public static Item Apply(Item item, ItemEdit edit) => edit.Version is { } seen && seen != item.Version
        ? throw new TroveException(
            Refusal.Conflict,
            $"{ItemRules.Quoted(item)} has changed: it is at version {item.Version}, not {seen}. Fetch it again and repeat your edit.")
        : new ItemEditor(item, edit).Run(isNew: false);

    /// <summary>
    /// The item under another schema. A value with no field to go to is refused, unless the edit replaces all values anyway.
    /// </summary>
    public static Item Move(Item item, Schema schema, ItemEdit edit)
    {
        var moved = item with { Schema = schema, Values = new Dictionary<string, FieldValue>() };
        var errors = new FieldErrors();
        foreach (var field in item.Schema.Fields.Where(field => field is not ComputedField && !item[field].IsNone))
        {
            if (schema.Definition.Named(field.Name) is { } twin and not ComputedField)
            {
                moved = moved.With(twin, twin.Convert(item[field], field));
            }
            else if (!edit.ReplacesValues || item[field] is Misfit)
            {
                errors.Add(field.Name, $"The schema {Problem.Quote(schema.Name)} has no such field. Clear the value first.");
            }
        }

        errors.ThrowIfAny();
        return moved;
    }

    private Item Run(bool isNew)
    {
        var sent = edit.Values.Select(SetValue).OfType<Field>().ToHashSet();
        var judged = edit.ReplacesValues ? item.Schema.Fields : [.. sent];
        foreach (var field in judged.Where(field => !sent.Contains(field) && item[field] is not Misfit))
        {
            Set(field, isNew ? field.Default : FieldValue.None);
        }

        foreach (var field in judged.Where(field => ItemRules.Lacks(item, field) && !errors.Has(field.Name)))
        {
            errors.Add(field.Name, "A value is required.");
        }

        SetName();
        SetTags();
        SetPlace();
        errors.ThrowIfAny();
        return clashes.Count == 0 ? item : throw new EditClashException(current, clashes);
    }

    private Field? SetValue(FieldInput input)
    {
        var field = input.FieldIn(item.Schema.Definition);
        if (field is null)
        {
            var near = item.Schema.Definition.Find(input.Name) is { } similar ? $" Did you mean {Problem.Quote(similar.Name)}?" : "";
            errors.Add(input.Name, $"The schema {Problem.Quote(item.Schema.Name)} has no such field.{near}");
        }
        else if (field is not ComputedField && !(input.KeepsMisfit && item[field] is Misfit))
        {
            var read = input.ReadAs(field);
            if ((read.Ok ? ItemRules.RefusePictures(read.Value, item) : read.Problem) is { } problem)
            {
                errors.Add(field.Name, problem);
            }
            else
            {
                Set(field, read.Value ?? FieldValue.None);
            }
        }

        return field;
    }

    private void Set(Field field, FieldValue value)
    {
        if (field is not ComputedField && (Seen(field) is not { } seen || Merges(field, seen, value, current[field])))
        {
            item = item.With(field, value);
        }
    }

    /// <summary>What the editor saw in a field, as the field would hold it now.</summary>
    private FieldValue? Seen(Field field) => edit.Basis is not { } basis ? null
        : basis.Schema.Definition.ById(field.Id) is { } old && !basis[old].IsNone
            ? basis.Schema.Version == current.Schema.Version
                ? basis[old]
                : basis.Schema.RenamesTo(current.Schema, field.Id).Convert(basis[old], old, field)
        : FieldValue.None;

    /// <summary>Whether to write the editor's value. Not where only the other side changed; and where both did, that is a clash.</summary>
    private bool Merges(Field? field, FieldValue seen, FieldValue yours, FieldValue theirs)
    {
        if (theirs != seen && yours != seen && yours != theirs)
        {
            clashes.Add(new Clash(field, yours, theirs));
        }

        return theirs == seen;
    }

    private void SetName()
    {
        if (edit.Name is not { } name || name == current.Name)
        {
            return;
        }

        if (name.Length > Names.MaxItemNameLength)
        {
            errors.Add("name", $"An item's name is at most {Names.Count(Names.MaxItemNameLength, "character")}.");
        }
        else if (edit.Basis is not { } basis || Merges(null, new TextValue(basis.Name), new TextValue(name), new TextValue(current.Name)))
        {
            item = item with { Name = name };
        }
    }

    private void SetPlace()
    {
        var inside = edit.Inside == Guid.Empty ? null : edit.Inside ?? item.Inside;
        var cells = edit.Cells?.Select(cell => cell.Trim().ToUpperInvariant()).Distinct().ToList()
            ?? (inside == item.Inside ? item.Cells : []);
        item = item with { Inside = inside, Cells = cells, Grid = edit.Grid == PlaceGrid.None ? null : edit.Grid ?? item.Grid };
        if (edit is { Version: not null, UpdatedAt: { } seen } && (seen - current.UpdatedAt).Duration() > TimeSpan.FromMilliseconds(1)
            && (!item.IsPlacedAs(current) || item.Grid != current.Grid))
        {
            throw new TroveException(
                Refusal.Conflict,
                $"{ItemRules.Quoted(current)} has changed, and may have another place or grid. Fetch it again and repeat your edit.");
        }
    }

    private void SetTags()
    {
        var (tags, added, removed) = (edit.Tags ?? current.Tags, edit.AddTags.AsEnumerable(), edit.RemoveTags.AsEnumerable());
        if (edit is { Tags: { } wanted, Basis.Tags: var seen } && !seen.SequenceEqual(current.Tags))
        {
            (tags, added, removed) = (current.Tags, added.Concat(wanted.Except(seen)), removed.Concat(seen.Except(wanted)));
        }

        var tidy = Names.TidyTags(tags.Except(Names.TidyTags(removed), StringComparer.OrdinalIgnoreCase).Concat(added));
        if (!tidy.SequenceEqual(current.Tags) && Names.RefuseTags(tidy) is { } problem)
        {
            errors.Add("tags", problem);
        }

        item = item with { Tags = tidy };
    }
}
