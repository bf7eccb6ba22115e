using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Trove.Core.Storage;

/// <summary>A database's file that no library has open: one on its way into a backup, or out of one.</summary>
internal sealed class DatabaseCopy(string path) : IDisposable
{
    private readonly Connection connection = new(path, writes: false);

    public T Read<T>(Func<Session, T> read)
    {
        using var session = new Session(connection, new DefinitionCache(), () => { });
        return read(session);
    }

    /// <summary>Brings the copy to the current format, and makes it ready to be opened.</summary>
    public void Migrate() => Migrations.Run(connection.Sqlite, path);

    /// <summary>Takes the place of a database that other processes have open, in one transaction.</summary>
    public void Overwrite(Database live, CancellationToken cancel)
    {
        using var target = new Connection(live.Path, writes: true);
        using var copying = raw.sqlite3_backup_init(target.Sqlite.Handle, "main", connection.Sqlite.Handle, "main");
        void Step(int pages)
        {
            int result;
            while (((result = raw.sqlite3_backup_step(copying, pages)) & 0xFF) == raw.SQLITE_BUSY)
            {
                cancel.ThrowIfCancellationRequested();
            }

            if (result is not (raw.SQLITE_OK or raw.SQLITE_DONE))
            {
                throw new SqliteException(raw.sqlite3_errstr(result).utf8_to_string(), result & 0xFF, result);
            }
        }

        // Copying no page takes the writer's lock, so that no id is given out after these are read.
        Step(0);
        live.Read(db => db.Connection.Rows(row => (row.GetString(0), row.GetInt64(1)), "SELECT name, seq FROM sqlite_sequence"))
            .ForEach(Outrun);

        // What those processes hold in memory is as of a change in the old log: a gap after that makes them read everything again.
        var gap = 1 + (connection.Number("SELECT seq FROM sqlite_sequence WHERE name = 'changes'") ?? 0);
        Outrun(("changes", gap));
        new ChangeLog(connection).MarkGap(gap);
        Step(-1);
    }

    public void Dispose() => connection.Dispose();

    private void Outrun((string Table, long Id) used)
    {
        if (connection.Execute("UPDATE sqlite_sequence SET seq = max(seq, $2) WHERE name = $1", used.Table, used.Id) == 0)
        {
            connection.Execute("INSERT INTO sqlite_sequence VALUES ($1, $2)", used.Table, used.Id);
        }
    }
}
