using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>
/// Rows as they were. A row's state after a change is the copy that the next change to touch it kept, or else the row itself.
/// </summary>
internal sealed class PastRows(Session session)
{
    /// <summary>The changes that touched row <c>$2</c> of table <c>$1</c>.</summary>
    public const string ChangesToRow = """
        SELECT change_id FROM change_rows WHERE table_name = $1 AND row_id = $2
        UNION SELECT change_id FROM change_rows INDEXED BY change_rows_inserted
        WHERE table_name = $1 AND earlier IS NULL AND last_id >= $2 AND row_id <= $2
        """;

    private const int BatchSize = 500;

    private readonly Dictionary<(long Id, long ChangeId), Schema?> schemas = [];
    private readonly Dictionary<string, SchemaDefinition> definitions = [];

    private Connection Db => session.Connection;

    /// <summary>How many rows of each table a change touched.</summary>
    public List<(string Table, long Rows)> Tables(long changeId) => Db.Rows(
        row => (row.GetString(0), row.GetInt64(1)),
        "SELECT table_name, sum(last_id - row_id + 1) FROM change_rows WHERE change_id = $1 GROUP BY table_name",
        changeId);

    /// <summary>The id of the one row of a table that a change touched. Null if it touched none, or several.</summary>
    public long? OnlyRow(long changeId, string table) => Db.Rows(
        row => (First: row.GetInt64(0), Last: row.GetInt64(1)),
        "SELECT row_id, last_id FROM change_rows INDEXED BY change_rows_by_change WHERE change_id = $1 AND table_name = $2 LIMIT 2",
        changeId, table) is [var only] && only.First == only.Last ? only.First : null;

    /// <summary>The rows that a change inserted.</summary>
    public IdRuns InsertedBy(long changeId, string table) => Runs("change_id = $2", table, changeId);

    /// <summary>The rows that any later change inserted.</summary>
    public IdRuns InsertedAfter(long changeId, string table) => Runs("change_id > $2", table, changeId);

    /// <summary>The rows that a change updated or deleted, as they were before it: in order, and a batch in memory at a time.</summary>
    public IEnumerable<StoredRow> KeptBy(long changeId, string table)
    {
        var shape = session.Rows.Shape(table);
        List<StoredRow> Batch(long afterId) => Db.Rows(
            row => RowTable.Read(row, shape),
            $"""
            SELECT {shape.Copied} FROM change_rows INDEXED BY change_rows_by_change
            WHERE change_id = $1 AND table_name = $2 AND row_id > $3 AND earlier IS NOT NULL ORDER BY row_id LIMIT $4
            """,
            changeId, table, afterId, BatchSize);

        for (var batch = Batch(0); batch.Count > 0; batch = Batch(batch[^1].Id))
        {
            foreach (var row in batch)
            {
                yield return row;
            }
        }
    }

    /// <summary>The ids of a schema's items, the trash included, of which a change kept no copy.</summary>
    public List<long> ItemsNotKeptBy(long changeId, long schemaId) => Db.Rows(
        row => row.GetInt64(0),
        """
        SELECT id FROM items WHERE schema_id = $1 AND NOT EXISTS (
            SELECT 1 FROM change_rows WHERE table_name = 'items' AND row_id = items.id AND change_id = $2) ORDER BY id
        """,
        schemaId, changeId);

    /// <summary>The first copy of a row that was kept after a change. Null if no later change has updated or deleted it.</summary>
    public StoredRow? NextCopy(string table, long id, long changeId)
    {
        var shape = session.Rows.Shape(table);
        return Db.Rows(
            row => RowTable.Read(row, shape),
            $"""
            SELECT {shape.Copied} FROM change_rows
            WHERE table_name = $1 AND row_id = $2 AND change_id > $3 AND earlier IS NOT NULL ORDER BY change_id LIMIT 1
            """,
            table, id, changeId).FirstOrDefault();
    }

    /// <summary>A row, which existed then, as a change left it.</summary>
    public StoredRow? After(string table, long id, long changeId) => NextCopy(table, id, changeId) ?? session.Rows.Find(table, id);

    public long? HighestVersion(string table, long id) =>
        Db.Number("SELECT max(earlier ->> 'version') FROM change_rows WHERE table_name = $1 AND row_id = $2", table, id);

    /// <summary>A schema's name and definition as a change left them. Equal definitions are one object.</summary>
    public Schema? SchemaAfter(long id, long changeId)
    {
        if (!schemas.TryGetValue((id, changeId), out var schema) && After(SchemaTable.Name, id, changeId) is { } row)
        {
            schemas[(id, changeId)] = schema = new Schema
            {
                Id = id,
                GroupId = row.Number("group_id"),
                Name = row.Text("name"),
                Definition = Definition(row.Text("definition")),
                Version = row.Number("version"),
                OptionHistory = SchemaTable.HistoryOf(row),
            };
        }

        return schema;
    }

    /// <summary>A copy of an item's row, read under its schema as a change left that.</summary>
    public Item ItemAfter(StoredRow copy, long changeId) => session.Items.FromCopy(
        copy,
        SchemaAfter(copy.Number("schema_id"), changeId)
            ?? throw new InvalidOperationException("An item's copies go when its schema does."));

    /// <summary>The ids of the changes after one that touched a row, newest first.</summary>
    public List<long> LaterChanges(string table, long id, long changeId) => Db.Rows(
        row => row.GetInt64(0), $"SELECT change_id FROM ({ChangesToRow}) WHERE change_id > $3 ORDER BY change_id DESC", table, id,
        changeId);

    /// <summary>Whether a row came after a change. One that was there then, and was only taken out and put back, did not.</summary>
    public bool IsNewerThan(string table, long id, long changeId) =>
        LaterChanges(table, id, changeId) is [.., var first] && Inserted(table, id, first);

    /// <summary>Whether a change inserted a row, where it did not update or delete it.</summary>
    public bool Inserted(string table, long id, long changeId) => Db.Number(
        "SELECT 1 FROM change_rows WHERE change_id = $1 AND table_name = $2 AND row_id <= $3 AND last_id >= $3 AND earlier IS NULL",
        changeId, table, id) is not null;

    /// <summary>The newest change within a span that touched a table.</summary>
    public long? LastChangeTo(string table, long afterId, long upToId) => Db.Number(
        "SELECT max(change_id) FROM change_rows WHERE table_name = $1 AND change_id > $2 AND change_id <= $3", table, afterId, upToId);

    private SchemaDefinition Definition(string text) =>
        definitions.TryGetValue(text, out var known) ? known : definitions[text] = SchemaDefinition.Load(text);

    private IdRuns Runs(string changes, string table, long changeId) => new(Db.Rows(
        row => (row.GetInt64(0), row.GetInt64(1)),
        $"""
        SELECT row_id, last_id FROM change_rows INDEXED BY change_rows_by_change
        WHERE {changes} AND table_name = $1 AND earlier IS NULL ORDER BY row_id
        """,
        table, changeId));
}
