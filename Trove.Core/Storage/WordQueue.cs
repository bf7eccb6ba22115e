namespace Trove.Core.Storage;

/// <summary>
/// Writes to the full-text index in batches. FTS5 writes out a segment whenever an update of a row, or its copy into the log,
/// opens a savepoint; so a bulk edit that took turns between the two would make and merge one segment for every item.
/// </summary>
internal sealed class WordQueue(Connection connection)
{
    private const int MostWrites = 4_000;
    private const int MostCharacters = 2_000_000;

    private readonly SortedSet<long> removed = [];
    private readonly Dictionary<long, ItemWords> added = [];
    private int characters;

    public void Add(long id, ItemWords words)
    {
        added[id] = words;
        characters += words.Name.Length + words.Body.Length + words.Links.Length;
        FlushIfFull();
    }

    public void Remove(long id)
    {
        if (!added.Remove(id))
        {
            removed.Add(id);
            FlushIfFull();
        }
    }

    /// <summary>The database calls this before it commits. Deletes go first and as one statement, for the same reason.</summary>
    public void Flush()
    {
        if (removed.Count > 0)
        {
            connection.Execute("DELETE FROM items_fts WHERE rowid IN (SELECT value FROM json_each($1))", StoredJson.Write(removed));
        }

        foreach (var (id, (name, body, links)) in added.OrderBy(each => each.Key))
        {
            connection.Execute("INSERT INTO items_fts (rowid, name, body, links) VALUES ($1, $2, $3, $4)", id, name, body, links);
        }

        removed.Clear();
        added.Clear();
        characters = 0;
    }

    private void FlushIfFull()
    {
        if (removed.Count + added.Count >= MostWrites || characters >= MostCharacters)
        {
            Flush();
        }
    }
}
