using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Trove.Core.Storage;

/// <summary>Tokens that follow one another in one value. The last may be only the start of a token.</summary>
internal sealed record TokenRun(IReadOnlyList<string> Tokens, bool IsPrefix)
{
    /// <summary>In FTS5's syntax. A token holds no quote, so nothing that was typed can act as syntax.</summary>
    public override string ToString() => $"\"{string.Join(' ', Tokens)}\"{(IsPrefix ? " *" : "")}";
}

/// <summary>A bit for each item id from <paramref name="First"/> on. Ids that have no bit are passed over.</summary>
internal readonly record struct IdMarks(ulong[] Bits, long First)
{
    public long Last => First + (Bits.Length * 64L) - 1;

    public void Add(long id)
    {
        var word = (ulong)(id - First) >> 6;
        if (word < (ulong)Bits.Length)
        {
            Bits[word] |= 1UL << (int)(id - First);
        }
    }
}

/// <summary>Reads the full-text index.</summary>
internal sealed class WordIndex(Session session)
{
    private readonly Lazy<WordPages?> pages = new(() => WordPages.Open(session.Connection));

    private Connection Db => session.Connection;

    /// <summary>Marks the items that hold a run of tokens.</summary>
    public void Mark(TokenRun run, bool withLinks, IdMarks marks, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        if (withLinks && run.Tokens is [var token] && pages.Value is { } direct)
        {
            direct.Mark(token, run.IsPrefix, marks);
        }
        else
        {
            Match(withLinks ? $"{run}" : $"{{name body}} : {run}", marks, cancel);
        }
    }

    /// <summary>Marks the items that FTS5 finds for an expression.</summary>
    public void Match(string expression, IdMarks marks, CancellationToken cancel)
    {
        // One value for all the ids: stepping through them as rows takes four times as long.
        const string Sql = "SELECT group_concat(rowid) || ',' FROM items_fts WHERE items_fts MATCH $1 AND rowid BETWEEN $2 AND $3";
        using var reader = Interruptible(Db.Prepare(Sql, expression, marks.First, marks.Last), cancel);
        reader.Read();
        var id = 0L;
        foreach (var c in reader.Utf8(0))
        {
            if (c == ',')
            {
                marks.Add(id);
            }

            id = c == ',' ? 0 : (id * 10) + c - '0';
        }
    }

    /// <summary>
    /// Every token that does not start with a digit or a sign, with the number of items that hold it. This reads the whole index.
    /// </summary>
    public List<(string Token, long Items)> Vocabulary() =>
        Db.Rows(row => (row.GetString(0), row.GetInt64(1)), "SELECT term, doc FROM items_vocabulary WHERE term >= 'a'");

    private SqliteDataReader Interruptible(SqliteCommand command, CancellationToken cancel)
    {
        try
        {
            using var interrupt = cancel.Register(() => raw.sqlite3_interrupt(Db.Sqlite.Handle));
            return command.ExecuteReader();
        }
        catch (SqliteException error) when (error.SqliteErrorCode == raw.SQLITE_INTERRUPT)
        {
            throw new OperationCanceledException(cancel);
        }
    }
}
