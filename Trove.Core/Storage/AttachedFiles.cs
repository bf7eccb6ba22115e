using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>The files that items have attached, and the index of their words. It is derived from the files, and not logged.</summary>
internal sealed class AttachedFiles(Connection connection)
{
    private const string Matching = "files_fts CROSS JOIN read_files f ON f.id = files_fts.rowid";

    /// <summary>Each file of the items that can be found, as the newest of them has it; the newest first.</summary>
    public List<SharedAttachment> All() => connection.Rows(
        row => new SharedAttachment(
            StoredJson.Read<Attachment>(row.GetString(0)) ?? throw new InvalidOperationException("It has a hash."), row.GetInt64(1)),
        $"""
        SELECT a.value, shared.items FROM (
            SELECT k.key, count(*) AS items, max(k.item_id) AS newest FROM item_keys k
            CROSS JOIN items i ON i.id = k.item_id CROSS JOIN schemas s ON s.id = i.schema_id CROSS JOIN groups g ON g.id = s.group_id
            WHERE k.key GLOB '{ItemKeyTable.FileKey}*' AND s.trashed_at IS NULL AND g.trashed_at IS NULL GROUP BY k.key) shared
        CROSS JOIN items i ON i.id = shared.newest, json_each(i.attachments) a
        WHERE '{ItemKeyTable.FileKey}' || (a.value ->> 'hash') = shared.key ORDER BY shared.newest DESC
        """);

    /// <summary>The hashes of the files whose text holds a run of tokens.</summary>
    public List<string> Holding(TokenRun run) =>
        connection.Rows(row => row.GetString(0), $"SELECT f.hash FROM {Matching} WHERE files_fts MATCH $1", run.ToString());

    /// <summary>Whether one file's text does.</summary>
    public bool Holds(string hash, TokenRun run) => connection.Number(
        "SELECT 1 FROM files_fts WHERE files_fts MATCH $1 AND rowid = (SELECT id FROM read_files WHERE hash = $2)",
        run.ToString(),
        hash) is not null;

    /// <summary>The ids of the items that have such a file.</summary>
    public List<long> ItemsHolding(TokenRun run) => connection.Rows(
        row => row.GetInt64(0),
        $"SELECT k.item_id FROM {Matching} CROSS JOIN item_keys k ON k.key = '{ItemKeyTable.FileKey}' || f.hash WHERE files_fts MATCH $1",
        run.ToString());

    public bool HasWords(string hash) =>
        connection.Number("SELECT 1 FROM files_fts WHERE rowid = (SELECT id FROM read_files WHERE hash = $1)", hash) is not null;

    public void SetWords(string hash, string words)
    {
        Remove(hash);
        var id = connection.Insert("INSERT INTO read_files (hash) VALUES ($1)", hash);
        connection.Execute("INSERT INTO files_fts (rowid, body) VALUES ($1, $2)", id, words);
    }

    /// <summary>Erases the words of files that are deleted. The index would keep them until it is next merged.</summary>
    public void Forget(IEnumerable<string> hashes)
    {
        if (hashes.Sum(Remove) > 0)
        {
            connection.ExecuteOnce("INSERT INTO files_fts (files_fts) VALUES ('optimize')");
        }
    }

    private int Remove(string hash)
    {
        connection.Execute("DELETE FROM files_fts WHERE rowid = (SELECT id FROM read_files WHERE hash = $1)", hash);
        return connection.Execute("DELETE FROM read_files WHERE hash = $1", hash);
    }
}
