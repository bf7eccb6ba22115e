namespace Trove.Core.Storage;

/// <summary>
/// Writes to the full-text index in batches. FTS5 writes out a segment whenever an update of a row, or its copy into the log,
/// opens a savepoint; so a bulk edit that took turns between the two would make and merge one segment for every item.
/// </summary>
internal sealed class WordQueue(Connection connection)
{
    private const int MostWrites = 4_000;
    private const int MostCharacters = 2_000_000;

    private readonly List<(long Id, ItemWords? Words)> waiting = [];
    private int characters;

    public void Add(long id, ItemWords words)
    {
        waiting.Add((id, words));
        characters += words.Name.Length + words.Body.Length + words.Links.Length;
        FlushIfFull();
    }

    public void Remove(long id)
    {
        waiting.Add((id, null));
        FlushIfFull();
    }

    /// <summary>The database calls this before it commits.</summary>
    public void Flush()
    {
        foreach (var (id, words) in waiting)
        {
            if (words is var (name, body, links))
            {
                connection.Execute("INSERT INTO items_fts (rowid, name, body, links) VALUES ($1, $2, $3, $4)", id, name, body, links);
            }
            else
            {
                connection.Execute("DELETE FROM items_fts WHERE rowid = $1", id);
            }
        }

        waiting.Clear();
        characters = 0;
    }

    private void FlushIfFull()
    {
        if (waiting.Count >= MostWrites || characters >= MostCharacters)
        {
            Flush();
        }
    }
}
