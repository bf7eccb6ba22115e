using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Trove.Core.Storage;

/// <summary>Tokens that follow one another in one value. The last may be only the start of a token.</summary>
internal sealed record TokenRun(IReadOnlyList<string> Tokens, bool IsPrefix);

/// <summary>Reads the full-text index.</summary>
internal sealed class WordIndex(Session session)
{
    public delegate void IdVisitor(ReadOnlySpan<long> ids);

    private const int Batch = 512;

    private Connection Db => session.Connection;

    /// <summary>The index's query for the items that hold, of each word, any one of its forms.</summary>
    public static string Expression(IEnumerable<IReadOnlyList<TokenRun>> words, bool withLinks)
    {
        // A token holds no quote, so nothing that was typed can act as syntax.
        static string Run(TokenRun run) => $"\"{string.Join(' ', run.Tokens)}\"{(run.IsPrefix ? " *" : "")}";

        var all = string.Join(" AND ", words.Select(forms => $"({string.Join(" OR ", forms.Select(Run))})"));
        return withLinks ? all : $"{{name body}} : ({all})";
    }

    /// <summary>Shows the visitor the ids that match, from one to another, a batch at a time.</summary>
    public void Match(string expression, long first, long last, IdVisitor visit, CancellationToken cancel)
    {
        // One value for all the ids: stepping through them as rows takes four times as long.
        const string Sql = "SELECT group_concat(rowid) FROM items_fts WHERE items_fts MATCH $1 AND rowid BETWEEN $2 AND $3";
        using var reader = Interruptible(Db.Prepare(Sql, expression, first, last), cancel);
        reader.Read();
        Span<long> ids = stackalloc long[Batch];
        var (count, id) = (0, 0L);
        foreach (var c in raw.sqlite3_column_blob(reader.Handle, 0))
        {
            if (c != ',')
            {
                id = (id * 10) + c - '0';
                continue;
            }

            (ids[count++], id) = (id, 0);
            if (count == Batch)
            {
                visit(ids);
                count = 0;
            }
        }

        ids[count] = id;
        visit(ids[..(id == 0 ? count : count + 1)]);
    }

    /// <summary>Every token that does not start with a digit or a sign, with the number of items that hold it. This reads the whole index.</summary>
    public List<(string Token, long Items)> Vocabulary() =>
        Db.Rows(row => (row.GetString(0), row.GetInt64(1)), "SELECT term, doc FROM items_vocabulary WHERE term >= 'a'");

    private SqliteDataReader Interruptible(SqliteCommand command, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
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
