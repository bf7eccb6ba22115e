using Dapper;
using Microsoft.Data.Sqlite;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>Reads Open Trove's database from a private copy, so that the original is never opened, locked or changed.</summary>
internal sealed class OpenTroveDatabase : IDisposable
{
    public const string FileName = "organizer.db";

    private static readonly string[] Tables = ["groups", "item_schemas", "directory_views", "items", "item_images", "item_tags"];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("trove-import-");
    private readonly SqliteConnection connection;

    /// <param name="open">Opens the database's file, or the one with that suffix beside it; null when there is none.</param>
    public OpenTroveDatabase(Func<string, Stream?> open)
    {
        var path = Path.Join(folder.FullName, FileName);
        connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        try
        {
            // The journal of a server that is still running, or was killed, holds its latest writes.
            foreach (var suffix in (string[])["", "-wal", "-journal"])
            {
                using var original = open(suffix);
                using var copy = original is null ? Stream.Null : File.Create(path + suffix);
                original?.CopyTo(copy);
            }

            var present = Guard(() =>
                connection.Query<string>("SELECT name FROM sqlite_schema WHERE type = 'table' AND rootpage > 0").ToList());
            if (!Tables.All(present.Contains))
            {
                throw new TroveException(
                    Refusal.UnsupportedFile,
                    "This SQLite database is not Open Trove's. For a backup of Trove, "
                        + "run trove restore; otherwise export its table as CSV.");
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public List<(long Id, string Name, string Description, string Thumbnail)> Groups() =>
        [.. Rows("SELECT id, name, description, thumbnail FROM groups ORDER BY id", row =>
            (Id(row, 0), Text(row, 1), Text(row, 2), Text(row, 3)))];

    public List<(long Id, long GroupId, string Name, string Definition)> Schemas() => Definitions("item_schemas");

    public List<(long Id, long GroupId, string Name, string Definition)> Views() => Definitions("directory_views");

    public IEnumerable<OpenTroveItem> Items() => Rows(
        """
        SELECT i.id, i.uuid, i.schema_id, i.name, i.data, i.created_at, i.updated_at, coalesce(t.tags, '[]'), coalesce(p.images, '[]')
        FROM items i
        LEFT JOIN (SELECT item_id, json_group_array(tag ORDER BY id) AS tags FROM item_tags GROUP BY item_id) t ON t.item_id = i.id
        LEFT JOIN (
            SELECT item_id, json_group_array(json_array(id, filename, original_filename) ORDER BY sort_order, id) AS images
            FROM item_images GROUP BY item_id) p ON p.item_id = i.id
        ORDER BY i.id
        """,
        row => new OpenTroveItem(
            Id(row, 0), Text(row, 1), Id(row, 2), Text(row, 3), Text(row, 4), Text(row, 5), Text(row, 6), Text(row, 7), Text(row, 8)));

    public void Dispose()
    {
        connection.Dispose();
        folder.Delete(recursive: true);
    }

    private static long Id(SqliteDataReader row, int column) => row.NumberOrNull(column) ?? 0;

    private static string Text(SqliteDataReader row, int column) => row.TextOrNull(column) ?? "";

    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (SqliteException error)
        {
            throw new TroveException(Refusal.Unreadable, $"Open Trove's database is damaged, or is of an unknown version. {error.Message}");
        }
    }

    private List<(long, long, string, string)> Definitions(string table) =>
        [.. Rows($"SELECT id, group_id, name, definition FROM {table} ORDER BY id", row =>
            (Id(row, 0), Id(row, 1), Text(row, 2), Text(row, 3)))];

    private IEnumerable<T> Rows<T>(string sql, Func<SqliteDataReader, T> map)
    {
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        using var reader = Guard(command.ExecuteReader);
        while (Guard(reader.Read))
        {
            yield return map(reader);
        }
    }
}

/// <summary>A row of Open Trove's items. Data, tags and images are JSON; an image is <c>[id, file, original name]</c>.</summary>
internal sealed record OpenTroveItem(
    long Id, string Uuid, long SchemaId, string Name, string Data, string CreatedAt, string UpdatedAt, string Tags, string Images);
