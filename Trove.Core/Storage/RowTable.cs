using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Trove.Core.Storage;

/// <summary>A row that names another, which is not there.</summary>
internal sealed record Orphan(string Table, long Id, string Column, string ParentTable);

/// <summary>
/// Reads and writes the rows of any logged table by its shape alone, so that undo and the trash serve tables that they never heard of.
/// Table and column names come from Trove's own schema, never from a user.
/// </summary>
internal sealed class RowTable(Session session)
{
    // SQLITE_DBSTATUS_DEFERRED_FKS
    private const int UnmetForeignKeys = 10;

    private readonly Dictionary<string, TableShape> shapes = [];

    private Connection Db => session.Connection;

    public static StoredRow Read(SqliteDataReader reader, TableShape table)
    {
        var values = new object?[table.Columns.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = reader.GetValue(i) is not DBNull and var value ? value : null;
        }

        return new StoredRow(table, values);
    }

    /// <summary>Whether a write failed because it broke a UNIQUE, CHECK or NOT NULL rule of its table.</summary>
    public static bool BrokeARule(Exception error) => error is SqliteException { SqliteErrorCode: raw.SQLITE_CONSTRAINT };

    public TableShape Shape(string table) => shapes.TryGetValue(table, out var known)
        ? known
        : shapes[table] = new TableShape(table, [.. Db.Rows(row => row.GetString(0), "SELECT name FROM pragma_table_info($1)", table)]);

    public StoredRow? Find(string table, long id)
    {
        var shape = Shape(table);
        return Db.Rows(row => Read(row, shape), $"SELECT {shape.Present} FROM {table} WHERE id = $1", id).FirstOrDefault();
    }

    /// <summary>Adds a row under the id that it brings.</summary>
    public void Insert(StoredRow row)
    {
        Db.Execute($"INSERT INTO {row.Table.Name} ({row.Table.Present}) VALUES ({Connection.Parameters(row.Values.Length)})", row.Values);
        session.Log.Inserted(row.Table.Name, row.Id);
    }

    public void Update(StoredRow row)
    {
        var count = row.Values.Length;
        session.Log.Keep(row.Table.Name, row.Id);
        Db.Execute(
            $"UPDATE {row.Table.Name} SET ({row.Table.Present}) = ({Connection.Parameters(count)}) WHERE id = ${count + 1}",
            [.. row.Values, row.Id]);
    }

    public void Delete(string table, long id)
    {
        session.Log.Keep(table, id);
        Db.Execute($"DELETE FROM {table} WHERE id = $1", id);
    }

    /// <summary>Lets this transaction write rows in any order. Ask for <see cref="FirstOrphan"/> before it ends.</summary>
    public void DeferForeignKeys() => Db.ExecuteOnce("PRAGMA defer_foreign_keys = ON");

    /// <summary>SQLite counts broken keys as it writes, so the tables are searched only when there is one to find.</summary>
    public Orphan? FirstOrphan() =>
        raw.sqlite3_db_status(Db.Sqlite.Handle, UnmetForeignKeys, out var unmet, out _, 0) == raw.SQLITE_OK && unmet == 0
            ? null
            : Db.Rows(
                row => new Orphan(row.GetString(0), row.GetInt64(1), row.GetString(2), row.GetString(3)),
                """
                SELECT broken."table", coalesce(broken.rowid, 0), rule."from", broken.parent
                FROM pragma_foreign_key_check broken, pragma_foreign_key_list(broken."table") rule WHERE rule.id = broken.fkid LIMIT 1
                """).FirstOrDefault();
}
