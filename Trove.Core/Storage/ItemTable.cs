using Microsoft.Data.Sqlite;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>Items, and the indexes that are derived from them, which each write here keeps in step.</summary>
internal sealed class ItemTable(Session session)
{
    public const string Name = "items";

    private const int BatchSize = 500;
    private const string Written =
        "uuid, schema_id, name, data, tags, images, version, created_at, updated_at, trashed_at, attachments, inside, cells, grid";
    private const string Select = $"SELECT id, {Written} FROM items";

    private static readonly string[] SelectedColumns = $"id, {Written}".Split(", ");
    private static readonly string SelectCopy = $"SELECT {Connection.Parameters(SelectedColumns.Length)}";
    private static readonly string Values = Connection.Parameters(SelectedColumns.Length - 1);
    private static readonly string InsertRow = $"INSERT INTO items ({Written}, id) VALUES ({Values}, nullif(${SelectedColumns.Length}, 0))";
    private static readonly string UpdateRow = $"UPDATE items SET ({Written}) = ({Values}) WHERE id = ${SelectedColumns.Length}";

    private Connection Db => session.Connection;

    /// <summary>The item, in the trash or not.</summary>
    public Item? Find(long id) => Db.Rows(Read, $"{Select} WHERE id = $1", id).FirstOrDefault();

    /// <inheritdoc cref="Find(long)"/>
    public Item? Find(Guid uuid) => Db.Rows(Read, $"{Select} WHERE uuid = $1", uuid.ToString()).FirstOrDefault();

    /// <summary>The items that exist among these, in the order given, read as they are asked for.</summary>
    public IEnumerable<Item> FindMany(IEnumerable<long> ids) => ids.Select(Find).OfType<Item>();

    /// <summary>The same all at once, which is quicker for as many as a page shows.</summary>
    public List<Item> FindPage(IEnumerable<long> ids) => Db.Rows(
        Read, $"SELECT items.id, {Written} FROM json_each($1) CROSS JOIN items ON items.id = value", $"[{string.Join(',', ids)}]");

    /// <summary>How many of a schema's items are not in the trash.</summary>
    public long Count(long schemaId) => Db.Number("SELECT count(*) FROM items WHERE schema_id = $1 AND trashed_at IS NULL", schemaId) ?? 0;

    /// <summary>Their ids.</summary>
    public List<long> LiveIds(long schemaId) => Ids("SELECT id FROM items WHERE schema_id = $1 AND trashed_at IS NULL", schemaId);

    /// <summary>An item's schema and the stored size of its values and tags, without reading them.</summary>
    public (long SchemaId, long Bytes) Measure(long id) => Db.Rows(
        row => (row.GetInt64(0), row.GetInt64(1)),
        "SELECT schema_id, octet_length(data) + coalesce(octet_length(tags), 0) FROM items WHERE id = $1",
        id)[0];

    /// <summary>How many of those have a value or a misfit in a field.</summary>
    public long CountWithValue(long schemaId, string fieldId) => Db.Number(
        "SELECT count(*) FROM items WHERE schema_id = $1 AND trashed_at IS NULL AND coalesce(data -> $2, data -> $3) IS NOT NULL",
        schemaId, $"$.\"{fieldId}\"", $"$.\"{ItemData.MisfitMark}{fieldId}\"") ?? 0;

    /// <summary>
    /// A schema's items, then those of them in the trash, a batch in memory at a time. They may be updated along the way.
    /// </summary>
    public IEnumerable<Item> Scan(long schemaId, bool withTrash)
    {
        const string Batch = $"{Select} WHERE schema_id = $1 AND trashed_at IS NULL AND id > $2 ORDER BY id LIMIT $3";
        for (var batch = Db.Rows(Read, Batch, schemaId, 0, BatchSize); batch.Count > 0;
            batch = Db.Rows(Read, Batch, schemaId, batch[^1].Id, BatchSize))
        {
            foreach (var item in batch)
            {
                yield return item;
            }
        }

        var trashed = withTrash ? Ids("SELECT id FROM items WHERE schema_id = $1 AND trashed_at IS NOT NULL", schemaId) : [];
        foreach (var item in FindMany(trashed))
        {
            yield return item;
        }
    }

    /// <summary>The ids of a schema's items outside the trash whose tags pass a test.</summary>
    public List<long> Tagged(long schemaId, Func<string, bool> test) => [.. Db.Rows(
        row => (StoredJson.Read<string[]>(row.GetString(1)) ?? []).Any(test) ? row.GetInt64(0) : 0,
        "SELECT id, tags FROM items WHERE schema_id = $1 AND trashed_at IS NULL AND tags IS NOT NULL",
        schemaId).Where(id => id != 0)];

    /// <summary>Adds a row under a new id, or under the item's own if it has one.</summary>
    public Item Insert(ItemRow row)
    {
        var id = Db.Insert(InsertRow, Columns(row));
        session.Log.Inserted(Name, id);
        var item = row.Item with { Id = id };
        AddWords(item, row.Words);
        session.ItemKeys.Add(item);
        return item;
    }

    public void Update(Item before, Item after)
    {
        var row = ItemRow.Of(after);
        session.Log.Keep(Name, after.Id);
        Db.Execute(UpdateRow, Columns(row));
        if (before.TrashedAt != after.TrashedAt || ItemWords.Of(before) != row.Words)
        {
            RemoveWords(before);
            AddWords(after, row.Words);
        }

        session.ItemKeys.Replace(before, after);
    }

    /// <summary>Brings the indexes in step with an item whose row stays as it is, though its schema has changed.</summary>
    public void Reindex(Item before, Item after)
    {
        if (ItemWords.Of(after) is var words && words != ItemWords.Of(before))
        {
            RemoveWords(before);
            AddWords(after, words);
        }

        session.ItemKeys.Replace(before, after);
    }

    /// <summary>Takes a row out of the table and the indexes. The log keeps its last copy.</summary>
    public void Remove(Item item)
    {
        session.Rows.Delete(Name, item.Id);
        RemoveWords(item);
        session.ItemKeys.Replace(item, item with { TrashedAt = DateTime.MinValue });
    }

    /// <summary>Reads a copy of a row, such as the log keeps, under the schema that it had at the time.</summary>
    public Item FromCopy(StoredRow copy, Schema schema) =>
        Db.Rows(row => Read(row, schema), SelectCopy, Array.ConvertAll(SelectedColumns, column => copy[column]))[0];

    private static object?[] Columns(ItemRow row) =>
    [
        row.Item.Uuid.ToString(), row.Item.Schema.Id, row.Item.Name, row.Data, row.Tags, row.Images, row.Item.Version,
        Stamps.From(row.Item.CreatedAt), Stamps.From(row.Item.UpdatedAt), Stamps.From(row.Item.TrashedAt), row.Attachments,
        row.Item.Inside?.ToString(), row.Item.Cells is [] ? null : StoredJson.Write(row.Item.Cells), StoredJson.Write(row.Item.Grid),
        row.Item.Id,
    ];

    private void AddWords(Item item, ItemWords words)
    {
        if (item.TrashedAt is null)
        {
            session.WordQueue.Add(item.Id, words);
        }
    }

    private void RemoveWords(Item item)
    {
        if (item.TrashedAt is null)
        {
            session.WordQueue.Remove(item.Id);
        }
    }

    private List<long> Ids(string sql, params ReadOnlySpan<object?> arguments) => Db.Rows(row => row.GetInt64(0), sql, arguments);

    private Item Read(SqliteDataReader row) =>
        Read(row, session.Schemas.Find(row.GetInt64(2)) ?? throw new InvalidOperationException("A foreign key guards each item's schema."));

    private static Item Read(SqliteDataReader row, Schema schema) => new()
    {
        Id = row.GetInt64(0),
        Uuid = Guid.Parse(row.Utf8(1)),
        Schema = schema,
        Name = row.GetString(3),
        Values = ItemData.Read(row.Utf8(4), schema.Definition),
        Tags = StoredJson.Read<string[]>(row.Utf8(5)) ?? [],
        Images = StoredJson.Read<ItemImage[]>(row.Utf8(6)) ?? [],
        Version = row.GetInt64(7),
        CreatedAt = Stamps.ToTime(row.GetInt64(8)),
        UpdatedAt = Stamps.ToTime(row.GetInt64(9)),
        TrashedAt = Stamps.ToTime(row.NumberOrNull(10)),
        Attachments = StoredJson.Read<Attachment[]>(row.Utf8(11)) ?? [],
        Inside = row.Utf8(12) is { IsEmpty: false } inside ? Guid.Parse(inside) : null,
        Cells = StoredJson.Read<string[]>(row.Utf8(13)) ?? [],
        Grid = StoredJson.Read<PlaceGrid>(row.Utf8(14)),
    };
}
