using Microsoft.Data.Sqlite;
using SQLitePCL;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>Words for what the disk refuses.</summary>
internal static class StorageFaults
{
    // SQLITE_IOERR_SHMOPEN and SQLITE_IOERR_SHMSIZE
    private const int SharedMemoryOpen = 4618;
    private const int SharedMemorySize = 4874;

    public static void Guard(string path, Action work) => Guard(path, () =>
    {
        work();
        return true;
    });

    public static T Guard<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (Explain(error, path) is { } fault)
        {
            throw fault;
        }
    }

    public static bool IsReadOnly(SqliteException error) => error.SqliteErrorCode is raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN;

    /// <summary>Whether opening failed for want of the two files that SQLite makes beside a database.</summary>
    public static bool HasNoRoomForJournal(SqliteException error) =>
        IsReadOnly(error) || error.SqliteErrorCode == raw.SQLITE_FULL
        || error.SqliteExtendedErrorCode is SharedMemoryOpen or SharedMemorySize;

    /// <summary>Null for an error that is not the disk's doing.</summary>
    public static TroveException? Explain(Exception error, string path)
    {
        if (error is SqliteException { SqliteErrorCode: raw.SQLITE_FULL } || FullDisk.Caused(error))
        {
            return FullDisk.At(path, error);
        }

        var sentence = error switch
        {
            SqliteException { SqliteErrorCode: raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN or raw.SQLITE_PERM }
                or UnauthorizedAccessException =>
                $"Trove cannot write to {path}: it is read-only, or belongs to another user. Nothing was saved.",
            SqliteException { SqliteErrorCode: raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB } =>
                $"The database in {path} is damaged, or is not a database. Restore it from a backup.",
            SqliteException { SqliteErrorCode: raw.SQLITE_IOERR } or IOException =>
                $"Trove cannot use {path}, which may be full or read-only. Nothing was saved. {error.Message}",
            _ => null,
        };
        return sentence is null ? null : new TroveException(Refusal.Unavailable, sentence, error);
    }
}
