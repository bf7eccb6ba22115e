using System.Collections.Concurrent;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>The log of changes: which rows each one touched, and what they held before. It works for any table with an <c>id</c>.</summary>
internal sealed class ChangeLog(Connection connection)
{
    private const string HorizonCounter = "log_horizon";

    private static readonly ConcurrentDictionary<string, string> KeepStatements = new();

    private readonly Dictionary<string, List<(long First, long Last)>> inserted = [];
    private long? openId;

    /// <summary>The id of the newest change, or 0.</summary>
    public long Newest => Math.Max(connection.Number("SELECT max(id) FROM changes") ?? 0, Horizon);

    /// <summary>Whether this transaction has written any row.</summary>
    public bool HasWritten => openId is not null || inserted.Count > 0;

    /// <summary>The newest change up to which the log may have gaps. What was read as of an older one must be read afresh.</summary>
    public long Horizon => connection.Number("SELECT value FROM counters WHERE name = $1", HorizonCounter) ?? 0;

    // The entry is made by the first write, so that an action that changes nothing leaves none.
    private long OpenId => openId ??= connection.Insert("INSERT INTO changes (at, actor, kind, summary) VALUES (0, '', '', '')");

    /// <summary>Notes that the log up to a change, or else up to the open one, no longer tells all that happened.</summary>
    public void MarkGap(long? upTo = null) => connection.Execute(
        "INSERT INTO counters VALUES ($1, $2) ON CONFLICT DO UPDATE SET value = max(value, $2)", HorizonCounter, upTo ?? OpenId);

    /// <summary>Copies a row into the log before it is first updated or deleted.</summary>
    public void Keep(string table, long id)
    {
        if (!inserted.TryGetValue(table, out var runs) || !runs.Exists(run => run.First <= id && id <= run.Last))
        {
            connection.Execute(KeepStatements.GetOrAdd(table, KeepStatement), OpenId, id);
        }
    }

    public void Inserted(string table, long id)
    {
        var runs = inserted.TryGetValue(table, out var known) ? known : inserted[table] = [];
        if (runs is [.., var (first, last)] && last + 1 == id)
        {
            runs[^1] = (first, id);
        }
        else
        {
            runs.Add((id, id));
        }
    }

    /// <summary>Completes the entry and gives it with its id, or null if nothing was written.</summary>
    public Change? Close(Change change)
    {
        foreach (var (table, runs) in inserted)
        {
            runs.ForEach(
                run => connection.Execute("INSERT INTO change_rows VALUES ($1, $2, $3, $4, NULL)", OpenId, table, run.First, run.Last));
        }

        if (openId is not { } id)
        {
            return null;
        }

        connection.Execute(
            "UPDATE changes SET (at, actor, kind, summary, group_id, role, undoes) = ($1, $2, $3, $4, $5, $6, $7) WHERE id = $8",
            Stamps.From(change.At), change.Actor, change.Kind, change.Summary, change.GroupId, (int)change.Role, change.Undoes, id);
        return change with { Id = id };
    }

    // Table and column names come from Trove's own code and schema, never from a user.
    private string KeepStatement(string table)
    {
        var columns = connection.Rows(row => row.GetString(0), "SELECT name FROM pragma_table_info($1)", table);
        var pairs = string.Join(", ", columns.Select(column => $"'{column}', {column}"));
        return $"INSERT OR IGNORE INTO change_rows SELECT $1, '{table}', id, id, json_object({pairs}) FROM {table} WHERE id = $2";
    }
}
