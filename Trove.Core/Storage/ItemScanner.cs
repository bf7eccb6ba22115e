using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Trove.Core.Storage;

/// <summary>
/// Reads items as the bytes that are stored, and says which of them changed, for the columns that search keeps in memory.
/// </summary>
internal sealed class ItemScanner(Session session)
{
    public delegate void Visitor(in StoredItem item);

    private Connection Db => session.Connection;

    /// <summary>The ids of the schemas whose items can be found.</summary>
    public HashSet<long> LiveSchemas() => [.. Db.Rows(
        row => row.GetInt64(0),
        "SELECT s.id FROM schemas s JOIN groups g ON g.id = s.group_id WHERE s.trashed_at IS NULL AND g.trashed_at IS NULL")];

    /// <summary>
    /// The runs of item ids that were written after one change and up to another, in order and without overlap.
    /// Null if there are more than <paramref name="most"/>, or if the log no longer reaches back so far.
    /// </summary>
    public List<(long First, long Last)>? Touched(long after, long newest, int most)
    {
        if (after < session.Log.Horizon || Db.Number("SELECT count(*) FROM changes WHERE id > $1", after) != newest - after)
        {
            return null;
        }

        var written = Db.Rows(
            row => (First: row.GetInt64(0), Last: row.GetInt64(1)),
            $"SELECT row_id, last_id FROM change_rows WHERE change_id > $1 AND +table_name = '{ItemTable.Name}' LIMIT $2",
            after, most + 1L);
        var runs = new List<(long First, long Last)>();
        foreach (var run in written.Order())
        {
            if (runs is [.., var (first, last)] && run.First <= last + 1)
            {
                runs[^1] = (first, Math.Max(last, run.Last));
            }
            else
            {
                runs.Add(run);
            }
        }

        return written.Count > most ? null : runs;
    }

    /// <summary>Shows the visitor each of a schema's items from one id to another, in order, leaving out the trash.</summary>
    public void Scan(long schemaId, long first, long last, Visitor visit)
    {
        const string Sql = """
            SELECT id, name, data, tags, images IS NOT NULL, created_at, updated_at, '["' || inside || '"]' FROM items
            WHERE schema_id = $1 AND trashed_at IS NULL AND id BETWEEN $2 AND $3 ORDER BY id
            """;
        using var reader = Db.Prepare(Sql, schemaId, first, last).ExecuteReader();
        while (reader.Read())
        {
            visit(Current(reader));
        }
    }

    private static StoredItem Current(SqliteDataReader reader)
    {
        var row = reader.Handle;
        return new StoredItem
        {
            Id = raw.sqlite3_column_int64(row, 0),
            Name = raw.sqlite3_column_blob(row, 1),
            Data = raw.sqlite3_column_blob(row, 2),
            Tags = raw.sqlite3_column_blob(row, 3),
            HasImages = raw.sqlite3_column_int(row, 4) != 0,
            CreatedAt = Stamps.ToTime(raw.sqlite3_column_int64(row, 5)),
            UpdatedAt = Stamps.ToTime(raw.sqlite3_column_int64(row, 6)),
            Inside = raw.sqlite3_column_blob(row, 7),
        };
    }
}

/// <summary>An item's row. Its UTF-8 belongs to the database, and lasts only until the next row is read.</summary>
internal readonly ref struct StoredItem
{
    public long Id { get; init; }

    public ReadOnlySpan<byte> Name { get; init; }

    /// <summary>As <see cref="ItemData"/> writes it.</summary>
    public ReadOnlySpan<byte> Data { get; init; }

    /// <summary>A JSON array of texts, or empty.</summary>
    public ReadOnlySpan<byte> Tags { get; init; }

    /// <summary>A JSON array that holds its container's uuid, or empty.</summary>
    public ReadOnlySpan<byte> Inside { get; init; }

    public bool HasImages { get; init; }

    public DateTime CreatedAt { get; init; }

    public DateTime UpdatedAt { get; init; }
}
