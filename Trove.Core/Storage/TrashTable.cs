using Microsoft.Data.Sqlite;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>What is in the trash. What lies inside a deleted collection or schema is not listed beside it.</summary>
internal sealed class TrashTable(Connection connection)
{
    // The first column is a TrashKind.
    private const string Entries = """
        SELECT 0 AS kind, id, name, id AS group_id, name AS group_name, trashed_at, NULL AS uuid FROM groups WHERE trashed_at IS NOT NULL
        UNION ALL SELECT 1, s.id, s.name, g.id, g.name, s.trashed_at, NULL FROM groups g JOIN schemas s ON s.group_id = g.id
        WHERE g.trashed_at IS NULL AND s.trashed_at IS NOT NULL
        UNION ALL SELECT 2, i.id, i.name, g.id, g.name, i.trashed_at, i.uuid
        FROM groups g JOIN schemas s ON s.group_id = g.id CROSS JOIN items i ON i.schema_id = s.id
        WHERE g.trashed_at IS NULL AND s.trashed_at IS NULL AND i.trashed_at > 0
        UNION ALL SELECT 3, v.id, v.name, g.id, g.name, v.trashed_at, NULL FROM groups g JOIN views v ON v.group_id = g.id
        WHERE g.trashed_at IS NULL AND v.trashed_at IS NOT NULL
        """;

    public long Count => connection.Number($"SELECT count(*) FROM ({Entries})") ?? 0;

    public static string TableOf(TrashKind kind) => kind switch
    {
        TrashKind.Group => GroupTable.Name,
        TrashKind.Schema => SchemaTable.Name,
        TrashKind.Item => ItemTable.Name,
        _ => ViewTable.Name,
    };

    /// <summary>The most recently deleted first.</summary>
    public List<TrashEntry> List(int offset, int limit) =>
        connection.Rows(Read, $"SELECT * FROM ({Entries}) ORDER BY trashed_at DESC, kind, id LIMIT $1 OFFSET $2", limit, offset);

    public TrashEntry? Find(TrashKind kind, long id) =>
        connection.Rows(Read, $"SELECT * FROM ({Entries}) WHERE kind = $1 AND id = $2", (int)kind, id).FirstOrDefault();

    private static TrashEntry Read(SqliteDataReader row) =>
        new(
            (TrashKind)row.GetInt32(0), row.GetInt64(1), row.GetString(2), row.GetInt64(3), row.GetString(4),
            Stamps.ToTime(row.GetInt64(5)))
        {
            Uuid = row.IsDBNull(6) ? null : Guid.Parse(row.GetString(6)),
        };
}
