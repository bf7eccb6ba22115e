using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Search.Columns;
using Trove.Core.Search.Language;
using Trove.Core.Search.Words;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Search.Running;

/// <summary>One schema and its items.</summary>
internal sealed record Part(Schema Schema, Table Table);

/// <summary>What one search sees: a snapshot of the database, what the actor may read of it, and the tables of that same moment.</summary>
internal sealed class SearchScope
{
    private readonly TableCache tables;
    private readonly Actor actor;
    private readonly Dictionary<(long, string), Column> texts = [];

    public SearchScope(Session db, TableCache tables, Actor actor, long? groupId, long? schemaId, DateOnly today, CancellationToken cancel)
    {
        (Db, this.tables, this.actor, Cancel, SchemaId) = (db, tables, actor, cancel, schemaId);
        Newest = db.Log.Newest;
        if (schemaId is { } id)
        {
            groupId = db.GetSchema(actor, groupId ?? db.Schemas.Find(id)?.GroupId ?? 0, id).GroupId;
        }

        Groups = groupId is { } only ? [db.GetGroup(actor, only)] : db.Groups.Live().FindAll(actor.MayRead);
        Schemas =
            [.. Groups.SelectMany(group => db.Schemas.Live(group.Id)).OrderBy(schema => schema.Id != schemaId).ThenBy(schema => schema.Id)];

        // A link holds the name of an item that may be in a private collection.
        SeesLinks = actor.Role >= Role.Viewer;
        Fields = new QueryFields(Schemas.Select(Searchable));
        Bounds = new BoundContext(db.Settings.Rates, today, TextStyle.Neutral);
        Words = new WordMatches(this);
    }

    /// <summary>A scope that holds one item, or none, and reads neither the stored items nor their index.</summary>
    public SearchScope(Session db, IReadOnlyList<Schema> schemas, Item? item, DateOnly today)
    {
        (Db, tables, actor, Groups, Schemas, SeesLinks) = (db, new TableCache(), Actor.Local, [], schemas, true);
        Fields = new QueryFields(Schemas.Select(Searchable));
        Bounds = new BoundContext(db.Settings.Rates, today, TextStyle.Neutral);
        Words = new WordMatches(this, item is null ? null : ItemWords.Of(item));
        Parts = item is null ? [] : [new Part(item.Schema, new TableWriter(item, db.Settings.Rates).Table)];
    }

    public Session Db { get; }

    public CancellationToken Cancel { get; }

    public long Newest { get; }

    public long? SchemaId { get; }

    public IReadOnlyList<Group> Groups { get; }

    /// <summary>All those of the collections, with the one that was asked for first.</summary>
    public IReadOnlyList<Schema> Schemas { get; }

    public bool SeesLinks { get; }

    public QueryFields Fields { get; }

    public BoundContext Bounds { get; }

    public WordMatches Words { get; }

    /// <summary>A visitor's paths stop at what is private, so they are not shared.</summary>
    public PlaceSearch Places => field ??= new PlaceSearch(this, actor, actor.Role >= Role.Viewer ? tables.PlacesAt(Newest) : []);

    /// <summary>None for a visitor.</summary>
    public IReadOnlyList<(long ItemId, Loan Loan)> OpenLoans => field ??= actor.Role >= Role.Viewer ? Db.Loans.Open() : [];

    /// <summary>The tables that were loaded.</summary>
    public IReadOnlyList<Part> Parts { get; private set; } = [];

    /// <summary>Those of them whose items were asked for.</summary>
    public IEnumerable<Part> Chosen => Parts.Where(part => IsChosen(part.Schema));

    /// <summary>One field for each name in the schemas that were asked for.</summary>
    public IReadOnlyList<Field> ChosenFields => SchemaId is null ? Fields.Leads : Searchable(Schemas[0]);

    /// <summary>Some of the matches, as the actor may see them.</summary>
    public IEnumerable<Item> Load(IEnumerable<long> ids) => Db.Items.FindPage(ids).Select(item => Db.AsSeenBy(actor, item));

    public bool IsChosen(Schema schema) => (SchemaId ?? schema.Id) == schema.Id;

    /// <summary>False if some table has moved past this snapshot, so that the search must start again.</summary>
    public bool TryLoad(bool allSchemas, bool insist)
    {
        var parts = new List<Part>();
        foreach (var schema in Schemas.Where(schema => allSchemas || IsChosen(schema)))
        {
            if (tables.Get(Db, schema, Newest, insist, Cancel) is not { } table)
            {
                return false;
            }

            parts.Add(new Part(schema, table));
        }

        Parts = parts;
        return true;
    }

    public Field? FieldOf(Schema schema, Subject subject) => Fields.Among(Searchable(schema), subject);

    /// <summary>The column that holds a subject, or null if the schema has no such field. Only the search's own thread may ask.</summary>
    public Column? ColumnOf(Part part, Subject subject, bool withTexts = true)
    {
        var table = part.Table;
        if (subject == Subject.ItemName && !SeesLinks && part.Schema.Definition.NameDrawsOnLink)
        {
            return null;
        }

        if (!subject.IsField)
        {
            return subject == Subject.ItemName ? table.Names : subject == Subject.Tag ? table.Tags : subject == Subject.Image ? table.Images
                : subject == Subject.Created ? table.Created : table.Updated;
        }

        if (FieldOf(part.Schema, subject) is not { } field)
        {
            return null;
        }

        if (!withTexts || field.IndexKind != IndexKind.Text || table.LoadedTexts.Contains(field.Id))
        {
            return table.Fields[field.Id];
        }

        var key = (part.Schema.Id, field.Id);
        return texts.TryGetValue(key, out var column) ? column : texts[key] = tables.Texts(Db, table, part.Schema.Id, field, Cancel);
    }

    /// <summary>The same text for fields whose values can be compared and counted together.</summary>
    public static string FamilyOf(Field field) =>
        field.IndexKind is IndexKind.Text or IndexKind.Choice ? "text" : $"{field.IndexKind} {field.DefaultUnit?.Category.Name}";

    /// <summary>Whether a schema's values for a subject are of the kind that the leading field of that name has.</summary>
    public bool FollowsLead(Schema schema, Subject subject) =>
        Fields.Lead(subject) is not { } lead || (FieldOf(schema, subject) is { } field && FamilyOf(field) == FamilyOf(lead));

    private IReadOnlyList<Field> Searchable(Schema schema) => SeesLinks || schema.Definition.LinkFields is []
        ? schema.Fields
        : [.. schema.Fields.Where(field => !schema.Definition.MayNameLinked(field))];
}
