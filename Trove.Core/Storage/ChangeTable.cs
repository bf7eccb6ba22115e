using Microsoft.Data.Sqlite;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>The log's entries, for reading. Lists come newest first.</summary>
internal sealed class ChangeTable(Connection connection)
{
    private const string Select = "SELECT id, at, actor, kind, summary, group_id, role, undoes FROM changes";
    private const string Page = "ORDER BY id DESC LIMIT $3 OFFSET $4";

    public Change? Find(long id) => connection.Rows(Read, $"{Select} WHERE id = $1", id).FirstOrDefault();

    /// <summary>Every change but those that concern no collection and need a higher role.</summary>
    public List<Change> All(Role role, int offset, int limit) => connection.Rows(
        Read, $"{Select} WHERE group_id IS NOT NULL OR role <= max($1, $2) {Page}", (int)role, (int)Role.Editor, limit, offset);

    /// <summary>A collection's own changes, and those over several collections that touched it or its items.</summary>
    public List<Change> OfGroup(long groupId, int offset, int limit) => connection.Rows(
        Read,
        $"""
        {Select} WHERE group_id = $1 OR (group_id IS NULL AND (id IN ({PastRows.ChangesToRow.Replace("$1", "'groups'").Replace("$2", "$1")})
            OR EXISTS (
                SELECT 1 FROM change_rows WHERE change_id = changes.id AND table_name = $2
                AND earlier ->> 'schema_id' IN (SELECT id FROM schemas WHERE group_id = $1)))) {Page}
        """,
        groupId, ItemTable.Name, limit, offset);

    public List<Change> OfRow(string table, long id, int offset, int limit) =>
        connection.Rows(Read, $"{Select} WHERE id IN ({PastRows.ChangesToRow}) {Page}", table, id, limit, offset);

    /// <summary>A change, then its undo, that one's undo, and so on. The change is in effect when their number is odd.</summary>
    public List<Change> WithReversals(Change change)
    {
        List<Change> chain = [change];
        while (connection.Rows(Read, $"{Select} WHERE undoes = $1", chain[^1].Id) is [var next])
        {
            chain.Add(next);
        }

        return chain;
    }

    public bool IsUndone(Change change) => WithReversals(change).Count % 2 == 0;

    public bool TouchedRows(Change change) =>
        connection.Number("SELECT 1 FROM change_rows WHERE change_id = $1 LIMIT 1", change.Id) is not null;

    /// <summary>The newest change such that it, and all before it, are older than a time.</summary>
    public long? LastBefore(DateTime time) => connection.Number(
        "SELECT max(id) FROM changes WHERE id < coalesce((SELECT id FROM changes WHERE at >= $1 ORDER BY id LIMIT 1), $2)",
        Stamps.From(time), long.MaxValue);

    public int DeleteUpTo(long id) => connection.Execute("DELETE FROM changes WHERE id <= $1", id);

    private static Change Read(SqliteDataReader row) => new(
        row.GetInt64(0),
        Stamps.ToTime(row.GetInt64(1)),
        row.GetString(2),
        row.GetString(3),
        row.GetString(4),
        row.NumberOrNull(5))
    {
        Role = (Role)row.GetInt32(6),
        Undoes = row.NumberOrNull(7),
    };
}
