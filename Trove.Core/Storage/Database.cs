using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>The SQLite file of a data folder. Readers each see one snapshot and never wait; writers queue, across processes too.</summary>
internal sealed class Database : IDisposable
{
    public const string FileName = "trove.db";
    private const int IdleReaders = 8;

    private readonly ConcurrentStack<Connection> readers = new();
    private readonly SemaphoreSlim writerTurn = new(1, 1);
    private readonly DefinitionCache definitions = new();
    private Connection? writer;
    private volatile bool disposed;

    public Database(string folder)
    {
        Path = System.IO.Path.Combine(folder, FileName);
        StorageFaults.Guard(folder, () =>
        {
            Directory.CreateDirectory(folder);
            using var first = new Connection(Path, writes: true);
            Migrations.Run(first.Sqlite, Path);
        });
    }

    public string Path { get; }

    /// <summary>A snapshot to read from. Dispose it soon: the write-ahead log cannot shrink while it is open.</summary>
    public Session Read()
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        var connection = readers.TryPop(out var idle) ? idle : StorageFaults.Guard(Path, () => new Connection(Path, writes: false));
        connection.Execute("BEGIN");
        return new Session(connection, definitions, () => Return(connection));
    }

    public T Read<T>(Func<Session, T> read)
    {
        using var session = Read();
        return read(session);
    }

    /// <summary>Runs one transaction when the writers before it are done. It is on disk when this returns, or leaves no trace.</summary>
    public async Task<T> WriteAsync<T>(Func<Session, T> write, CancellationToken cancel)
    {
        await writerTurn.WaitAsync(cancel).ConfigureAwait(false);
        try
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            return await Task.Run(() => Write(write, cancel), cancel).ConfigureAwait(false);
        }
        finally
        {
            writerTurn.Release();
        }
    }

    public void Dispose()
    {
        writerTurn.Wait();
        disposed = true;
        CloseIdleReaders();
        writer?.Dispose();
        writer = null;
        writerTurn.Release();
    }

    private T Write<T>(Func<Session, T> write, CancellationToken cancel)
    {
        try
        {
            var connection = writer ??= new Connection(Path, writes: true);
            connection.BeginWriting(cancel);
            using var session = new Session(connection, definitions, connection.EndTransaction);
            var result = write(session);
            cancel.ThrowIfCancellationRequested();
            connection.Execute("COMMIT");
            return result;
        }
        catch (SqliteException error) when (StorageFaults.Explain(error, Path) is { } fault)
        {
            // A connection that was opened while the folder was read-only would stay so after the folder is mended.
            writer?.Dispose();
            writer = null;
            throw fault;
        }
    }

    private void Return(Connection connection)
    {
        connection.EndTransaction();
        if (readers.Count >= IdleReaders)
        {
            connection.Dispose();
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
            reader.Dispose();
        }
    }
}
