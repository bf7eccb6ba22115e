using System.Diagnostics;
using Dapper;
using Microsoft.Data.Sqlite;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Benchmarks.Import;

/// <summary>The least that an import could cost: its rows and full-text entries, ready-made, through two prepared statements.</summary>
internal static class BareInserts
{
    private const int RowsAtATime = 10_000;

    /// <summary>Writes the rows that an import stored into a new database with the same tables and settings, in one transaction.</summary>
    /// <returns>The milliseconds spent inserting and committing. Making the rows' texts is not counted.</returns>
    public static async Task<double> TimeAsync(TroveLibrary imported, Schema schema, string folder)
    {
        using (var empty = TroveLibrary.Open(new LibraryOptions(folder)))
        {
            var group = await empty.Groups.CreateAsync(Actor.Local, "Bare");
            await empty.Schemas.CreateAsync(Actor.Local, group.Id, schema.Name, schema.Definition);
        }

        using var connection = new Connection(Path.Combine(folder, Database.FileName), writes: true);
        using var source = imported.Database.Read();
        using var item = Prepare(
            connection.Sqlite,
            "INSERT INTO items (id, uuid, schema_id, name, data, tags, version, created_at, updated_at) VALUES ($1, $2, 1, $3, $4, $5, "
                + "1, $6, $6)",
            6);
        using var words = Prepare(connection.Sqlite, "INSERT INTO items_fts (rowid, name, body, links) VALUES ($1, $2, $3, '')", 3);
        var clock = new Stopwatch();
        connection.Sqlite.Execute("BEGIN IMMEDIATE");
        foreach (var rows in source.Items.Scan(schema.Id, withTrash: false).Select(Arguments).Chunk(RowsAtATime))
        {
            clock.Start();
            foreach (var row in rows)
            {
                Run(item, row.Item);
                Run(words, row.Words);
            }

            clock.Stop();
        }

        clock.Start();
        connection.Sqlite.Execute("COMMIT");
        return clock.Elapsed.TotalMilliseconds;
    }

    private static (object[] Item, object[] Words) Arguments(Item item)
    {
        var row = ItemRow.Of(item);
        return (
            [item.Id, item.Uuid.ToString(), item.Name, row.Data, row.Tags ?? (object)DBNull.Value, Stamps.From(item.CreatedAt)],
            [item.Id, row.Words.Name, row.Words.Body]);
    }

    private static SqliteCommand Prepare(SqliteConnection connection, string sql, int parameters)
    {
        var command = new SqliteCommand(sql, connection);
        command.Parameters.AddRange(Enumerable.Range(1, parameters).Select(n => new SqliteParameter { ParameterName = $"${n}" }));
        command.Prepare();
        return command;
    }

    private static void Run(SqliteCommand command, object[] arguments)
    {
        for (var i = 0; i < arguments.Length; i++)
        {
            command.Parameters[i].Value = arguments[i];
        }

        command.ExecuteNonQuery();
    }
}
