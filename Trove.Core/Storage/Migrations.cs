using Dapper;
using Microsoft.Data.Sqlite;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>Brings a database to the current format. A released step is never edited: a new one is added after it.</summary>
internal static class Migrations
{
    /// <summary>"Trov", in the file's header.</summary>
    private const int ApplicationId = 0x54726F76;

    private static readonly string[] Steps = [Format1.Sql];

    public static int CurrentVersion => Steps.Length;

    public static void Run(SqliteConnection connection, string path) => Run(connection, path, Steps);

    internal static void Run(SqliteConnection connection, string path, IReadOnlyList<string> steps)
    {
        var version = Inspect(connection, path, steps.Count);
        UseWriteAheadLog(connection);
        if (version == steps.Count)
        {
            return;
        }

        if (version > 0)
        {
            var copy = $"{path}.format-{version}.bak";
            File.Delete(copy);
            connection.Execute("VACUUM INTO @copy", new { copy });
        }

        using var transaction = connection.BeginTransaction();

        // Another process may have got here first.
        foreach (var step in steps.Skip(Inspect(connection, path, steps.Count)))
        {
            Connection.ExecuteOnce(connection, step);
        }

        connection.Execute($"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {steps.Count}");
        transaction.Commit();
    }

    /// <summary>For a database that may not be written, and so cannot be brought up to date.</summary>
    public static void RequireCurrent(SqliteConnection connection, string path)
    {
        if (Inspect(connection, path, CurrentVersion) < CurrentVersion)
        {
            throw new TroveException(
                Refusal.UnsupportedFile, $"{path} is in an older format. Open it once with writing allowed, to update it.");
        }
    }

    // A copy, such as the one in a backup, does not keep the mode of its original.
    private static void UseWriteAheadLog(SqliteConnection connection)
    {
        try
        {
            connection.Execute("PRAGMA journal_mode = WAL");
        }
        catch (SqliteException error) when (StorageFaults.IsReadOnly(error))
        {
            // It can still be read.
        }
    }

    private static int Inspect(SqliteConnection connection, string path, int newest)
    {
        var (application, version, tables) = connection.QuerySingle<(long, int, long)>(
            "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema) FROM pragma_application_id, pragma_user_version");
        if (application != ApplicationId && tables > 0)
        {
            throw new TroveException(Refusal.UnsupportedFile, $"{path} is not a Trove database. It was left untouched.");
        }

        return version <= newest ? version : throw new TroveException(
            Refusal.UnsupportedFile,
            $"{path} is in format {version}, and this Trove reads up to format {newest}. "
                + "It was left untouched: open it with a newer Trove.");
    }
}
