using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Changes;

/// <summary>What becomes of a value that breaks a rule.</summary>
internal enum OnMisfit
{
    /// <summary>Someone is there to mend it: a form, the API.</summary>
    Refuse,

    /// <summary>It is kept as a misfit: an import, a restore.</summary>
    Keep,
}

/// <summary>Stores items whose values have been read: works out formulas, holds unique values and keeps links' names current.</summary>
internal sealed class ItemWriter(ChangeScope change)
{
    private const string ImageCounter = "images";

    private readonly ItemLinks links = new(change);
    private readonly List<long> renamed = [];

    private Session Db => change.Db;

    /// <summary>A picture with an id of its own, to go in an item's images.</summary>
    public ItemImage NewImage(StoredPicture picture) => new(Db.Settings.Next(ImageCounter), picture);

    /// <summary>Stores a new item. It keeps any uuid and dates that it brings.</summary>
    public Item Add(Item item, OnMisfit onMisfit)
    {
        item = Db.Items.Insert(ItemRow.Of(Admit(Stamped(item), null, onMisfit)));
        change.Stock.Follow(item, null);
        return item;
    }

    /// <summary>Does, on any thread, all of adding an item but the insert. Null for a schema whose rules need the database.</summary>
    public Func<Item, ItemRow>? Preparer(Schema schema)
    {
        var rates = Db.Settings.Rates;
        return schema.Definition is { LinkFields: [], ImageFields: [], UniqueFields: [], Stock: null } definition
            ? item => ItemRow.Of(definition.Compute(Stamped(item), rates))
            : null;
    }

    /// <summary>Stores a new item that a <see cref="Preparer"/> made ready.</summary>
    public Item Add(ItemRow prepared) => Db.Items.Insert(prepared);

    /// <summary>A new item with a uuid and dates, where it has none. Needs no database.</summary>
    public Item Stamped(Item item) => item with
    {
        Uuid = item.Uuid == Guid.Empty ? Guid.CreateVersion7() : item.Uuid,
        CreatedAt = item.CreatedAt == default ? change.Now : item.CreatedAt,
        UpdatedAt = item.UpdatedAt == default ? change.Now : item.UpdatedAt,
    };

    /// <summary>Stores an edited item, unless the edit changes nothing, and gives it as it is stored.</summary>
    public Item Save(Item before, Item after, OnMisfit onMisfit)
    {
        after = Admit(after, before, onMisfit);
        var edited = !after.SaysTheSameAs(before);
        var touched = !after.HasTheSameFilesAs(before) || !after.IsPlacedAs(before) || after.Grid != before.Grid;
        if (!edited && !touched && after.TrashedAt == before.TrashedAt)
        {
            return before;
        }

        after = after with { Version = before.Version + (edited ? 1 : 0), UpdatedAt = edited || touched ? change.Now : before.UpdatedAt };
        Db.Items.Update(before, after);
        change.Stock.Follow(after, before);
        if (after.TrashedAt is not null && before.TrashedAt is null)
        {
            change.Places.Empty(after);
        }

        if (after.Name != before.Name)
        {
            links.FollowName(after);
        }

        return after;
    }

    /// <summary>Puts the change in an item's history, where it writes only what belongs to the item, such as a loan.</summary>
    public void Mention(Item item) => Db.Log.Keep(ItemTable.Name, item.Id);

    /// <summary>Stores what a change of schema or of rates made of an item. Nobody edited it, so it keeps its date.</summary>
    public void Convert(Item before, Item after)
    {
        change.Cancel.ThrowIfCancellationRequested();
        if (after.Schema.Definition.LinkFields.Count > 0)
        {
            after = after.Schema.Definition.Compute(links.Resolve(after, before, null), Db.Settings.Rates);
        }

        if (after.Name != before.Name && Db.ItemKeys.LinkingTo(after.Uuid).Count > 0)
        {
            renamed.Add(after.Id);
        }

        if (after.SaysTheSameAs(before))
        {
            Db.Items.Reindex(before, after);
        }
        else
        {
            Db.Items.Update(before, after with { Version = before.Version + 1 });
        }
    }

    /// <summary>Gives the names that <see cref="Convert"/> made to their links, once every item follows its stored schema again.</summary>
    public void FinishConverting()
    {
        foreach (var item in Db.Items.FindMany(renamed))
        {
            links.FollowName(item);
        }

        renamed.Clear();
    }

    /// <summary>Works out again the formulas and names that depend on the exchange rates.</summary>
    public void FollowRates()
    {
        var items = Db.Schemas.All()
            .Where(schema => schema.Definition.Formulas.Any || schema.Definition.Templates.MakesNames)
            .Where(schema => schema.Fields.Any(field => field.DefaultUnit?.Category.IsMoney == true))
            .SelectMany(schema => Db.Items.Scan(schema.Id, withTrash: true));
        foreach (var item in items)
        {
            Convert(item, item.Schema.Definition.Compute(item, Db.Settings.Rates));
        }

        FinishConverting();
    }

    private Item Admit(Item item, Item? before, OnMisfit onMisfit)
    {
        change.Cancel.ThrowIfCancellationRequested();
        var definition = item.Schema.Definition;
        item = change.Places.Admit(item, before, onMisfit);
        if (definition is not { LinkFields: [], ImageFields: [], UniqueFields: [], Stock: null })
        {
            var errors = onMisfit == OnMisfit.Refuse ? new FieldErrors() : null;
            item = links.Resolve(item, before, errors);
            item = Hold(item, definition.ImageFields, (held, field) => ItemRules.RefusePictures(held[field], held), errors);
            item = Hold(
                item, definition.Stock is { } stock ? [stock.Field] : [], (held, field) => StockSettings.RefuseLevel(held[field]), errors);
            errors?.ThrowIfAny();
            item = Hold(item, item.TrashedAt is null ? definition.UniqueFields : [], RefuseRepeat, errors);
            errors?.ThrowIfAny(Refusal.Conflict);
        }

        // A link to the item itself takes the name that a template has only now made.
        var made = definition.Compute(item, Db.Settings.Rates);
        return made.Name != item.Name && ItemLinks.LeadsToItself(made)
            ? definition.Compute(links.Resolve(made, made, null), Db.Settings.Rates)
            : made;
    }

    /// <summary>Holds some fields to a rule. What breaks it goes to the errors, or becomes a misfit if there are none to go to.</summary>
    private static Item Hold(Item item, IEnumerable<Field> fields, Func<Item, Field, string?> refuse, FieldErrors? errors)
    {
        foreach (var field in fields)
        {
            if (item[field] is not Misfit && refuse(item, field) is { } reason)
            {
                errors?.Add(field.Name, reason);
                item = item.With(field, new Misfit(field.Format(item[field]), reason));
            }
        }

        return item;
    }

    private string? RefuseRepeat(Item item, Field field) => (
        from part in item[field].Parts
        let holder = Db.ItemKeys.OtherHolder(item, field, part) is { } id ? Db.Items.Find(id) : null
        where holder is not null
        select $"{ItemRules.Quoted(holder)} already has {Problem.Quote(field.Format(part))}, and each item needs its own.")
            .FirstOrDefault();
}
