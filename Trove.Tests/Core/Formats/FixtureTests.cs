using Trove.Core;
using Trove.Core.Fields;
using Trove.Core.History;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Core.Transfer.Backups;
using Trove.Tests.Core.History;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Formats;

public sealed class FixtureTests : LibraryTest
{
    public static TheoryData<string> Formats => [.. Fixtures.Formats];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task The_committed_data_folder_opens_whole(string format)
    {
        Fixtures.CopyData(await Fixtures.PathAsync(format, "data"), Beside("copy"));
        await RequireWholeAsync(format, Beside("copy"));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task The_committed_backup_restores_whole(string format)
    {
        await FolderBackups.RestoreAsync(await Fixtures.PathAsync(format, "backup.zip"), Beside("copy"));
        await RequireWholeAsync(format, Beside("copy"));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task The_committed_bundle_imports_whole(string format)
    {
        using var file = ImportFile.At(await Fixtures.PathAsync(format, "bundle.zip"));
        await Library.Imports.RunAsync(Me, file, new ImportOptions());
        Assert.Equal(File.ReadAllText(await Fixtures.PathAsync(format, "contents.txt")), Fixtures.Describe(Library));
        await Library.RequireSound();
    }

    [Fact]
    public async Task The_current_fixtures_have_todays_tables_with_rows_in_each_every_type_and_every_setting_of_a_schema()
    {
        Fixtures.CopyData(await Fixtures.PathAsync(Fixtures.Current, "data"), Beside("copy"));
        using var fixture = Open(Beside("copy"));
        const string Schema = "SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL ORDER BY name";
        Assert.True(Texts(Library, Schema).SequenceEqual(Texts(fixture, Schema)), $"The tables have changed. Run: {Fixtures.Command}");

        // Released files are deleted at once, unless an upload is under way.
        var empty = Texts(fixture, "SELECT name FROM pragma_table_list WHERE type = 'table' AND name NOT LIKE 'sqlite%'")
            .Where(table => table != "released_files" && Texts(fixture, $"SELECT '' FROM {table}").Count == 0).ToList();
        Assert.True(empty.Count == 0, $"Give {string.Join(", ", empty)} rows in {nameof(EveryFeature)}, and run: {Fixtures.Command}");
        Assert.All(OpenTroveTypes.Names, type => Assert.Contains($" ({type}): ", Fixtures.Describe(fixture)));
        Assert.All(
            [StockSettings.Key, SchemaTemplates.NameKey, SchemaTemplates.LabelKey, SchemaTemplates.LinkKey],
            setting => Assert.Contains($" {setting}: ", Fixtures.Describe(fixture)));
    }

    private static List<string> Texts(TroveLibrary library, string sql) =>
        library.Database.Read(db => db.Connection.Rows(row => row.GetString(0), sql));

    /// <summary>Whole includes the log: its copies of rows must still serve to undo everything.</summary>
    private async Task RequireWholeAsync(string format, string folder)
    {
        using var library = Open(folder);
        Assert.Equal(File.ReadAllText(await Fixtures.PathAsync(format, "contents.txt")), Fixtures.Describe(library));
        Assert.Equal(Enum.GetValues<TrashKind>(), library.Trash.List(Me).Entries.Select(entry => entry.Kind).Distinct().Order());
        Assert.Equal((150, 3), (library.Rates.Get().PerDollar["JPY"], library.Backups.Status(Me).Plan.Keep));
        await library.RequireSound();

        foreach (var entry in library.History.List(Me, new HistoryFilter { Limit = HistoryFilter.MaxLimit })
            .Where(entry => entry.MayReverse))
        {
            await library.Undo(entry.Change.Id);
        }

        Assert.Empty(library.Groups.List(Me));
    }
}
