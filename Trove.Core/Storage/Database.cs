using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;
using SQLitePCL;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>The SQLite file of a data folder. Readers each see one snapshot and never wait; writers queue, across processes too.</summary>
internal sealed class Database : IDisposable
{
    public const string FileName = "trove.db";
    private const int IdleReaders = 8;
    private const int WaitsForReaders = 100;

    private readonly ConcurrentStack<Connection> readers = new();
    private readonly SemaphoreSlim writerTurn = new(1, 1);
    private readonly DefinitionCache definitions = new();
    private readonly bool readOnly;
    private Connection? writer;
    private int openReaders;
    private volatile bool disposed;

    public Database(string folder, bool readOnly = false)
    {
        (Path, this.readOnly) = (System.IO.Path.Combine(folder, FileName), readOnly);
        if (readOnly && !File.Exists(Path))
        {
            throw new TroveException(Refusal.NotFound, $"There is no {Path} to read, and a read-only Trove does not make one.");
        }

        StorageFaults.Guard(folder, () =>
        {
            Directory.CreateDirectory(folder);
            using var first = Open(writes: !readOnly);
            Action<SqliteConnection, string> prepare = readOnly ? Migrations.RequireCurrent : Migrations.Run;
            prepare(first.Sqlite, Path);
        });
    }

    public string Path { get; }

    private Connection Writer => writer ??= new Connection(Path, writes: true);

    private bool IsWholeWithoutJournal => File.Exists(Path) && new FileInfo($"{Path}-wal") is not { Exists: true, Length: > 0 };

    /// <summary>A snapshot to read from. Dispose it soon: the write-ahead log cannot shrink while it is open.</summary>
    public Session Read()
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        var connection = readers.TryPop(out var idle) ? idle : OpenReader();
        connection.Execute("BEGIN");
        return new Session(connection, definitions, () => Return(connection));
    }

    public T Read<T>(Func<Session, T> read)
    {
        using var session = Read();
        return read(session);
    }

    /// <summary>Runs one transaction when the writers before it are done. It is on disk when this returns, or leaves no trace.</summary>
    public Task<T> WriteAsync<T>(Func<Session, T> write, CancellationToken cancel) => InTurnAsync(
        () =>
        {
            var connection = BeginWriting(cancel);
            using var session = new Session(connection, definitions, connection.EndTransaction);
            var result = write(session);
            session.WordQueue.Flush();
            cancel.ThrowIfCancellationRequested();
            connection.Execute("COMMIT");
            return result;
        },
        cancel);

    /// <summary>
    /// Writes the file afresh, so that no page of it holds a trace of what was deleted. It needs room for two more copies.
    /// </summary>
    public Task CompactAsync(CancellationToken cancel) => InTurnAsync(
        () =>
        {
            Writer.ExecuteInTurn("VACUUM", cancel);
            return true;
        },
        cancel);

    /// <summary>Empties the write-ahead log, which holds old versions of pages. False while a reader still needs it.</summary>
    public Task<bool> TryEmptyJournalAsync(CancellationToken cancel) =>
        InTurnAsync(() => Writer.Number("PRAGMA wal_checkpoint(TRUNCATE)") == 0, cancel);

    /// <summary>Writes one snapshot to a new file. It keeps no writer waiting.</summary>
    public void CopyTo(string path, CancellationToken cancel)
    {
        using var source = Open(writes: false);
        using var stop = cancel.Register(() => raw.sqlite3_interrupt(source.Sqlite.Handle));
        try
        {
            source.Execute("VACUUM INTO $1", path);
        }
        catch (SqliteException) when (cancel.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancel);
        }
    }

    public void Dispose()
    {
        writerTurn.Wait();
        disposed = true;
        CloseIdleReaders();
        CloseWriter();
        writerTurn.Release();
    }

    private Connection Open(bool writes)
    {
        try
        {
            return new Connection(Path, writes);
        }
        catch (SqliteException error) when (StorageFaults.HasNoRoomForJournal(error) && (readOnly || IsWholeWithoutJournal))
        {
            return new Connection(Path, writes: false, frozen: true);
        }
    }

    private Connection OpenReader()
    {
        var reader = StorageFaults.Guard(Path, () => Open(writes: false));
        Interlocked.Increment(ref openReaders);
        return reader;
    }

    private void CloseReader(Connection reader)
    {
        reader.Dispose();
        Interlocked.Decrement(ref openReaders);
    }

    private async Task<T> InTurnAsync<T>(Func<T> work, CancellationToken cancel)
    {
        await writerTurn.WaitAsync(cancel).ConfigureAwait(false);
        try
        {
            ObjectDisposedException.ThrowIf(disposed, this);

            // SQLite opens a read-only file without complaint, and a transaction that wrote nothing left that connection here.
            if (writer is not null && raw.sqlite3_db_readonly(writer.Sqlite.Handle, "main") == 1)
            {
                CloseWriter();
            }

            return await Task.Run(work, cancel).ConfigureAwait(false);
        }
        catch (SqliteException error) when (StorageFaults.Explain(error, Path) is { } fault)
        {
            CloseWriter();
            throw fault;
        }
        finally
        {
            writerTurn.Release();
        }
    }

    private Connection BeginWriting(CancellationToken cancel)
    {
        try
        {
            Writer.BeginWriting(cancel);
        }
        catch (SqliteException error) when (StorageFaults.IsReadOnly(error))
        {
            // Connections that were opened while the folder was read-only keep it so for this process, even once it is mended.
            CloseWriter();
            CloseIdleReaders();
            for (var waits = 0; Volatile.Read(ref openReaders) > 0 && waits < WaitsForReaders; waits++)
            {
                Thread.Sleep(FolderLock.Pause);
                CloseIdleReaders();
            }

            Writer.BeginWriting(cancel);
        }

        return Writer;
    }

    private void CloseWriter()
    {
        writer?.Dispose();
        writer = null;
    }

    private void Return(Connection connection)
    {
        connection.EndTransaction();
        if (connection.IsFrozen || readers.Count >= IdleReaders)
        {
            CloseReader(connection);
            return;
        }

        readers.Push(connection);
        if (disposed)
        {
            CloseIdleReaders();
        }
    }

    private void CloseIdleReaders()
    {
        while (readers.TryPop(out var reader))
        {
            CloseReader(reader);
        }
    }
}
