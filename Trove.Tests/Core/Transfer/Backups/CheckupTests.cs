using Trove.Core.Model;
using Trove.Tests.Core.History;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Transfer.Backups;

public sealed class CheckupTests : LibraryTest
{
    [Theory]
    [InlineData("DELETE FROM items_fts WHERE rowid = 1", "the full-text index")]
    [InlineData("UPDATE items_fts SET name = 'other', body = '', links = '' WHERE rowid = 2", "the full-text index")]
    [InlineData("UPDATE items_fts_data SET block = zeroblob(length(block)) WHERE id > 10", "the full-text index")]
    [InlineData("DELETE FROM items_fts_data WHERE id >= 10", "the full-text index")]
    [InlineData("DELETE FROM item_keys WHERE item_id = 2", "the index of links and unique values")]
    [InlineData("INSERT INTO item_keys VALUES ('stray', 99)", "the index of links and unique values")]
    public async Task A_wrong_index_is_found_and_rebuilt(string harm, string rebuilt)
    {
        await Fill();
        var sound = Library.Dump();
        await Library.Sql(harm);

        using var checking = Open(Folder);
        var report = await checking.Checkup.RunAsync(Me);
        Assert.Empty(report.Problems);
        Assert.Equal([rebuilt], report.Rebuilt);
        Assert.Equal(sound, checking.Dump());
        await checking.RequireSound();
    }

    [Fact]
    public async Task A_stale_formula_and_a_broken_thumbnail_are_made_again()
    {
        var item = await Fill();
        await Library.Sql("UPDATE items SET data = replace(data, ':42', ':41')");
        File.WriteAllText(Library.Files.Thumbnails.Single(), "RIFF");
        Assert.Contains("1 thumbnail", (await Library.Checkup.RunAsync(Me)).Rebuilt);
        Assert.Equal("42", Library.Reload(item).Text("twice"));
        await Library.RequireSound();
    }

    [Fact]
    public async Task A_damaged_or_missing_file_is_named_with_its_item()
    {
        var path = Library.Files.PathOf((await Fill()).Images[0].Picture.Hash);
        File.AppendAllText(path, " ");
        Assert.Contains("'Sencha' is damaged", Assert.Single((await Library.Checkup.RunAsync(Me)).Problems));
        File.Delete(path);
        Assert.Contains("'Sencha' is missing", Assert.Single((await Library.Checkup.RunAsync(Me)).Problems));
    }

    [Fact]
    public async Task A_damaged_database_is_reported_and_not_written_to()
    {
        await Fill();
        await Library.Sql("""
            PRAGMA writable_schema = ON;
            UPDATE sqlite_schema SET sql = 'CREATE INDEX items_by_schema ON items (name)' WHERE name = 'items_by_schema'
            """);
        using var checking = Open(Folder);
        var report = await checking.Checkup.RunAsync(Me);
        Assert.Contains("Restore it from a backup", report.Problems[^1]);
        Assert.Empty(report.Rebuilt);
    }

    private async Task<Item> Fill()
    {
        var schema = await Library.AddSchema(
            "'n':{'type':'int','unique':true}, 'twin':{'type':'link'}, 'twice':{'type':'computed','formula':'n * 2'}");
        var item = await Library.AddPicture(await Library.AddItem(schema, "Sencha", "{'n':21}"));
        await Library.AddItem(schema, "Assam", $"{{'twin':{{'uuid':'{item.Uuid}'}}}}");
        return item;
    }
}
