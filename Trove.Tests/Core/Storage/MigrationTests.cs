using Dapper;
using Microsoft.Data.Sqlite;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Tests.Core.History;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Storage;

public sealed class MigrationTests : LibraryTest
{
    private const string AddColumn = "ALTER TABLE groups ADD COLUMN motto TEXT NOT NULL DEFAULT 'none';";

    private static readonly int Current = Migrations.CurrentVersion;

    private string DatabaseFile => Path.Combine(Folder, Database.FileName);

    [Fact]
    public async Task A_further_step_runs_once_after_a_copy_and_this_Trove_then_refuses_the_file_by_name_untouched()
    {
        await Library.Groups.CreateAsync(Me, "Tea");
        Library.Dispose();
        Migrate(AddColumn);
        Migrate(AddColumn);
        Assert.Equal($"{Current + 1} Tea none", Ask(
            DatabaseFile, "SELECT user_version || ' ' || name || ' ' || motto FROM pragma_user_version, groups"));
        Assert.Equal($"{Current} Tea", Ask(
            $"{DatabaseFile}.format-{Current}.bak", "SELECT user_version || ' ' || name FROM pragma_user_version, groups"));

        var bytes = File.ReadAllBytes(DatabaseFile);
        Assert.Contains($"is in format {Current + 1}", Assert.Throws<TroveException>(() => Open(Folder)).Message);
        Assert.Equal(bytes, File.ReadAllBytes(DatabaseFile));
    }

    [Fact]
    public async Task A_step_that_fails_leaves_the_old_format_whole()
    {
        await Library.Groups.CreateAsync(Me, "Tea");
        var before = Library.Dump();
        Library.Dispose();
        Assert.Throws<SqliteException>(() => Migrate($"{AddColumn} INSERT INTO nowhere VALUES (1);"));
        using var reopened = Open(Folder);
        Assert.Equal(before, reopened.Dump());
    }

    [Fact]
    public void Another_programs_database_is_refused_untouched()
    {
        var file = Path.Combine(Directory.CreateDirectory(Beside("other")).FullName, Database.FileName);
        Ask(file, "CREATE TABLE theirs (x); SELECT ''");
        var bytes = File.ReadAllBytes(file);
        Assert.Contains("is not a Trove database", Assert.Throws<TroveException>(() => Open(Beside("other"))).Message);
        Assert.Equal(bytes, File.ReadAllBytes(file));
    }

    private static string Ask(string file, string sql)
    {
        using var connection = new Connection(file, writes: true);
        return connection.Sqlite.ExecuteScalar<string>(sql);
    }

    // The steps that the file has been through are not run again, so they need no text.
    private void Migrate(string step)
    {
        using var connection = new Connection(DatabaseFile, writes: true);
        Migrations.Run(connection.Sqlite, DatabaseFile, [.. Enumerable.Repeat("", Current), step]);
    }
}
