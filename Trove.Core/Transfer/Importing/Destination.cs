using System.Security.Cryptography;
using System.Text.Json;
using Trove.Core.Changes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Transfer.Importing;

/// <summary>Where an import writes. Without a change it is a preview: it answers as the writes would, and stores nothing.</summary>
internal sealed class Destination(Session db, Actor actor, ChangeScope? change)
{
    private readonly HashSet<(Field Field, string Identity)> uniqueInPreview = [];
    private long imagesInPreview;


    public Session Db { get; } = db;

    public RowPlaces Places { get; } = new(db, actor, change);

    public bool Writes => change is not null;

    /// <summary>
    /// The uuid that stands in for one that is taken. It is always the same, so a second import finds the first one's items.
    /// </summary>
    public static Guid Alias(Guid uuid, Schema schema)
    {
        var bytes = SHA256.HashData([.. uuid.ToByteArray(), .. BitConverter.GetBytes(schema.Id)])[..16];
        (bytes[6], bytes[8]) = ((byte)(0x80 | (bytes[6] & 0x0F)), (byte)(0x80 | (bytes[8] & 0x3F)));
        return new Guid(bytes, bigEndian: true);
    }

    /// <summary>The collection and the schema that the options name, if they do.</summary>
    public (Group? Group, Schema? Schema) Find(ImportOptions options)
    {
        if (options is { GroupId: null, SchemaId: null })
        {
            var name = options.Name is null ? null : Names.Require(options.Name, "collection");
            return name is not null && GroupNames().Contains(name)
                ? throw TroveException.About(
                    "name", $"A collection named {Problem.Quote(name)} already exists. Choose another name.", Refusal.Conflict)
                : (null, null);
        }

        var groupId = options.GroupId ?? Db.Schemas.Find(options.SchemaId ?? 0)?.GroupId
            ?? throw TroveException.NotFound($"schema with the id {options.SchemaId}");
        return (Db.GetGroup(actor, groupId), options.SchemaId is { } schemaId ? Db.GetSchema(actor, groupId, schemaId) : null);
    }

    /// <summary>Makes a collection, under "Name (2)" if its name is taken.</summary>
    public Group AddGroup(Group group)
    {
        var names = Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? group.Name : $"{group.Name} ({n})");
        group = group with { Name = names.First(GroupNames().Add) };
        return change?.Groups.Add(group) ?? group;
    }

    public Schema AddSchema(Group group, string name, SchemaDefinition definition)
    {
        var schema = new Schema { GroupId = group.Id, Name = name, Definition = definition };
        return change?.Schemas.Add(schema) ?? schema;
    }

    public Schema Redefine(Schema schema, SchemaDefinition definition) =>
        change?.Schemas.Save(schema, schema with { Definition = definition }).Schema ?? schema with { Definition = definition };

    public void AddView(Group group, string name, JsonElement definition) =>
        change?.Views.Add(new View { GroupId = group.Id, Name = name, Definition = definition });

    public ItemImage NewImage(StoredPicture picture) => change?.Items.NewImage(picture) ?? new ItemImage(--imagesInPreview, picture);

    /// <summary>The uuid that a new item gets in place of the one that it brings, which is that one unless it is taken.</summary>
    public Guid FreeUuid(Guid wanted, Schema schema) =>
        Db.Items.Find(wanted) is null ? wanted
        : Alias(wanted, schema) is var alias && Db.Items.Find(alias) is null ? alias
        : Guid.CreateVersion7();

    /// <summary>Does, on any thread, the part of adding an item that needs no database; null for a schema where every part does.</summary>
    public Func<Item, ItemRow>? Preparer(Schema schema) => change?.Items.Preparer(schema);

    public Item Add(Item item, ItemRow? prepared = null) =>
        change is null ? Foresee(item) : prepared is null ? change.Items.Add(item, OnMisfit.Keep) : change.Items.Add(prepared);

    public Item Save(Item before, Item after) => change?.Items.Save(before, after, OnMisfit.Keep) ?? Foresee(after);

    /// <summary>Does work that a preview leaves out.</summary>
    public void Write(Action<ChangeScope> work)
    {
        if (change is not null)
        {
            work(change);
        }
    }

    /// <summary>Gives an item's name to the links that arrived before it did.</summary>
    public void NameLinksTo(Guid uuid)
    {
        if (change is not null && Db.Items.Find(uuid) is { } target)
        {
            new ItemLinks(change).FollowName(target);
        }
    }

    private HashSet<string> GroupNames() => new(Db.Groups.Live().Select(group => group.Name), StringComparer.OrdinalIgnoreCase);

    private Item Foresee(Item item)
    {
        var definition = item.Schema.Definition;
        if (definition.Stock?.Field is { } stock && StockSettings.RefuseLevel(item[stock]) is { } refusal)
        {
            item = item.With(stock, new Misfit(stock.Format(item[stock]), refusal));
        }

        foreach (var field in definition.ImageFields.Concat(definition.UniqueFields))
        {
            var value = item[field];
            var isRepeat = field.Unique && value is not Misfit && value.Parts.Any(part =>
                !uniqueInPreview.Add((field, field.Identity(part))) || Db.ItemKeys.OtherHolder(item, field, part) is not null);
            var reason = isRepeat
                ? $"Another item already has {Problem.Quote(field.Format(value))}, and each item needs its own."
                : ItemRules.RefusePictures(value, item);
            item = reason is null ? item : item.With(field, new Misfit(field.Format(value), reason));
        }

        return definition.Compute(item, Db.Settings.Rates);
    }
}
