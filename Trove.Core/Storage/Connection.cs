using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Trove.Core.Storage;

/// <summary>An open connection with its prepared statements. One thread uses it at a time.</summary>
internal sealed class Connection : IDisposable
{
    private const string WriterSettings =
        "PRAGMA synchronous = FULL; PRAGMA secure_delete = ON; PRAGMA cache_size = -16000; PRAGMA journal_size_limit = 67108864;";

    private readonly Dictionary<string, SqliteCommand> prepared = [];

    /// <param name="path">The database's file.</param>
    /// <param name="writes">Whether this is the writer.</param>
    /// <param name="frozen">Reads with no lock and no index file: the one way into a folder where neither can be made.</param>
    public Connection(string path, bool writes, bool frozen = false)
    {
        IsFrozen = frozen;

        // An immutable file's write-ahead log would be passed over. With exclusive locking, its index is kept in memory instead.
        var readsJournal = frozen && new FileInfo($"{path}-wal") is { Exists: true, Length: > 0 };
        var unlocked = !readsJournal ? "immutable=1" : OperatingSystem.IsWindows() ? "vfs=win32-none" : "vfs=unix-none";
        var settings = writes ? WriterSettings : readsJournal ? "PRAGMA locking_mode = EXCLUSIVE;" : "";
        var address = new SqliteConnectionStringBuilder
        {
            DataSource = frozen ? $"file:{Uri.EscapeDataString(path)}?{unlocked}" : path,
            Mode = writes ? SqliteOpenMode.ReadWriteCreate : frozen ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWrite,
            Pooling = false,
            ForeignKeys = true,
        };
        Sqlite = new SqliteConnection(address.ToString());
        try
        {
            Sqlite.Open();

            // The last pragma reads the file, so that one which cannot be read is found out here.
            ExecuteInTurn($"PRAGMA busy_timeout = 200; {settings} PRAGMA schema_version", CancellationToken.None);
        }
        catch
        {
            Sqlite.Dispose();
            throw;
        }
    }

    /// <summary>For Dapper, where a statement runs too seldom to be worth keeping.</summary>
    public SqliteConnection Sqlite { get; }

    public bool IsFrozen { get; }

    /// <summary>"$1, $2, $3".</summary>
    public static string Parameters(int count) => string.Join(", ", Enumerable.Range(1, count).Select(n => $"${n}"));

    /// <summary>A statement that is compiled once. Its parameters are <c>$1</c>, <c>$2</c> and so on.</summary>
    public SqliteCommand Prepare(string sql, params ReadOnlySpan<object?> arguments)
    {
        if (!prepared.TryGetValue(sql, out var command))
        {
            prepared[sql] = command = new SqliteCommand(sql, Sqlite);
            for (var i = 1; i <= arguments.Length; i++)
            {
                command.Parameters.Add(new SqliteParameter { ParameterName = $"${i}" });
            }
        }

        for (var i = 0; i < arguments.Length; i++)
        {
            command.Parameters[i].Value = arguments[i] ?? DBNull.Value;
        }

        return command;
    }

    public int Execute(string sql, params ReadOnlySpan<object?> arguments) => Prepare(sql, arguments).ExecuteNonQuery();

    /// <summary>Runs statements without keeping them. Many pragmas act when they are compiled, so a kept one would act only once.</summary>
    public void ExecuteOnce(string sql) => ExecuteOnce(Sqlite, sql);

    /// <summary>
    /// A SqliteCommand would drop the error of any statement that follows one with a result, which even ALTER TABLE may have.
    /// </summary>
    public static void ExecuteOnce(SqliteConnection sqlite, string sql) =>
        SqliteException.ThrowExceptionForRC(raw.sqlite3_exec(sqlite.Handle, sql), sqlite.Handle);

    /// <summary>Runs an insert, and gives the new row's id.</summary>
    public long Insert(string sql, params ReadOnlySpan<object?> arguments)
    {
        Execute(sql, arguments);
        return raw.sqlite3_last_insert_rowid(Sqlite.Handle);
    }

    /// <summary>The first column of the first row, or null when there is none.</summary>
    public long? Number(string sql, params ReadOnlySpan<object?> arguments) => Prepare(sql, arguments).ExecuteScalar() as long?;

    public List<T> Rows<T>(Func<SqliteDataReader, T> read, string sql, params ReadOnlySpan<object?> arguments)
    {
        using var reader = Prepare(sql, arguments).ExecuteReader();
        var rows = new List<T>();
        while (reader.Read())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <summary>Rows one at a time, for a result too large to hold.</summary>
    public IEnumerable<T> Stream<T>(Func<SqliteDataReader, T> read, string sql)
    {
        using var command = new SqliteCommand(sql, Sqlite);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            yield return read(reader);
        }
    }

    public void BeginWriting(CancellationToken cancel) => ExecuteInTurn("BEGIN IMMEDIATE", cancel);

    /// <summary>Waits for another process's transaction to end, however long it takes.</summary>
    public void ExecuteInTurn(string sql, CancellationToken cancel)
    {
        int result;
        while (((result = raw.sqlite3_exec(Sqlite.Handle, sql)) & 0xFF) == raw.SQLITE_BUSY)
        {
            cancel.ThrowIfCancellationRequested();
        }

        SqliteException.ThrowExceptionForRC(result, Sqlite.Handle);
    }

    /// <summary>Rolls back whatever is not committed. After some faults SQLite has done so already.</summary>
    public void EndTransaction()
    {
        if (raw.sqlite3_get_autocommit(Sqlite.Handle) == 0)
        {
            Execute("ROLLBACK");
        }
    }

    public void Dispose()
    {
        foreach (var command in prepared.Values)
        {
            command.Dispose();
        }

        Sqlite.Dispose();
    }
}
