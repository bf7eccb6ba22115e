using System.Diagnostics;
using System.Text.Json.Nodes;
using Trove.Core.Catalog;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Support;

namespace Trove.Tests.Core.History;

public sealed class TrashTests : LibraryTest
{
    private const string Secret = "zqxsecret";

    [Fact]
    public async Task Deleted_things_are_listed_without_their_contents_and_come_back_whole()
    {
        var schema = await Library.AddSchema("'n':{'type':'int'}", "Tea");
        var (gone, _) = (await Library.AddItem(schema, "gone"), await Library.AddItem(schema, "kept"));
        var view = await Library.Views.CreateAsync(Me, schema.GroupId, "All", default);
        await Library.Items.DeleteAsync(Me, gone.Uuid);
        await Library.Views.DeleteAsync(Me, schema.GroupId, view.Id);
        Assert.Equal(["All", "gone"], Library.Trash.List(Me).Entries.Select(entry => entry.Name));
        await Library.Schemas.DeleteAsync(Me, schema.GroupId, schema.Id);
        await Library.Groups.DeleteAsync(Me, schema.GroupId);
        Assert.Equal("", Library.Found());

        (TrashKind, int, int)[] steps = [(TrashKind.Group, 1, 0), (TrashKind.Schema, 2, 1), (TrashKind.View, 2, 0), (TrashKind.Item, 1, 0)];
        foreach (var (kind, total, items) in steps)
        {
            var page = Library.Trash.List(Me, limit: 1);
            Assert.Equal((kind, total, items), (page.Entries[0].Kind, page.Total, page.Entries[0].ItemCount));
            await Library.Trash.RestoreAsync(Me, kind, page.Entries[0].Id);
        }

        Assert.Equal("gone,kept", Library.Found());
    }

    [Fact]
    public async Task A_name_or_unique_value_taken_meanwhile_does_not_keep_anything_in_the_trash()
    {
        var schema = await Library.AddSchema("'code':{'type':'string','unique':true}", "Tea");
        var item = await Library.AddItem(schema, "first", "{'code':'A1'}");
        await Library.Items.DeleteAsync(Me, item.Uuid);
        await Library.AddItem(schema, "second", "{'code':'A1'}");
        await Library.Groups.DeleteAsync(Me, schema.GroupId);
        await Library.Groups.CreateAsync(Me, "Tea");

        Assert.Equal("Tea (2)", (await Library.Trash.RestoreAsync(Me, TrashKind.Group, schema.GroupId)).Name);
        await Library.Trash.RestoreAsync(Me, TrashKind.Item, item.Id);
        Assert.Equal("A1", Assert.IsType<Misfit>(Library.Reload(item).Value("code")).Text);
    }

    [Fact]
    public async Task An_erased_item_leaves_no_byte_in_the_folder_and_its_neighbours_keep_their_history()
    {
        var rows = string.Concat(Enumerable.Range(1, 400).Select(n => n == 200 ? $"{Secret}0,{Secret}1\n" : $"Item {n},plain {n}\n"));
        var import = await Library.Did(Library.ImportText($"name,note\n{rows}", new ImportOptions { Name = "Tea" }));
        var (item, linking) = Library.Database.Read(db => (db.Items.Find(200), db.Items.Find(1)));
        await Library.Undo(await Library.Did(Library.SetValues(item, $"{{'note':'{Secret}2{new string('x', 9000)}'}}")));
        await Library.Items.UpdateAsync(Me, item.Uuid, new ItemEdit { Name = $"{Secret}'s 3", Tags = [$"{Secret}4"] });
        var bulk = await Library.Did(Library.Items.UpdateManyAsync(Me, [1, 200], new ItemEdit { AddTags = ["gift"] }));
        await Library.Items.DeleteAsync(Me, item.Uuid);
        Assert.True(FolderHolds(Secret));

        await Library.Trash.EmptyAsync(Me, TrashKind.Item, item.Id);
        Assert.False(FolderHolds(Secret));
        Assert.Equal(
            [("Erased an item from the trash", false), ("Edited 2 items", true), ("Imported 400 items from 'list.csv'", true)],
            Library.History.List(Me, new()).Select(entry => (entry.Change.Summary, entry.MayReverse)));
        await Library.RequireSound();
        await Library.Undo(bulk);
        Assert.Empty(Library.Reload(linking).Tags);
        await Library.Undo(import);
        Assert.Empty(Library.Groups.List(Me));
    }

    [Fact]
    public async Task An_erased_name_is_taken_out_of_a_summary_that_stays()
    {
        var schema = await Library.AddSchema("'twin':{'type':'link'}");
        var item = await Library.AddItem(schema, "old");
        await Library.AddItem(schema, "linking", $"{{'twin':{{'uuid':'{item.Uuid}'}}}}");
        await Library.Items.UpdateAsync(Me, item.Uuid, new ItemEdit { Name = "O'Neil" });
        await Library.Items.DeleteAsync(Me, item.Uuid);
        await Library.Trash.EmptyAsync(Me);
        Assert.Equal(["Emptied the trash", "Edited (erased)", "Added 'linking'"], Library.History.List(Me, new()).Take(3)
            .Select(entry => entry.Change.Summary));
    }

    [Theory]
    [InlineData(200)]
    [InlineData(503)]
    public async Task Erasing_takes_what_a_hook_has_sent_or_has_yet_to_send_about_it_and_nothing_else(int answer)
    {
        using var receiver = new MockServer(_ => new(answer));
        var hook = await Library.Hooks.AddAsync(Me, receiver.Url, new());
        var schema = await Library.AddSchema("'note':{'type':'string'},'twin':{'type':'link'}");
        var item = await Library.AddItem(schema, "old", $"{{'note':'{Secret}'}}");
        var linking = await Library.AddItem(schema, "linking", $"{{'twin':{{'uuid':'{item.Uuid}'}}}}");
        await Library.Items.UpdateAsync(Me, item.Uuid, new ItemEdit { Name = "O'Neil" });
        await Library.Items.DeleteManyAsync(Me, [item.Id, linking.Id]);
        await Library.Trash.RestoreAsync(Me, TrashKind.Item, linking.Id);
        var list = await Library.ImportText($"name\n{Secret}\n", new ImportOptions { Name = "List" });
        await Library.Groups.DeleteAsync(Me, list.Groups[0].Id);
        await Library.Hooks.Courier.ServeAsync(hook.Id, default);
        Assert.Equal(8, Library.Hooks.Deliveries(Me, hook.Id).Count);

        await Library.Trash.EmptyAsync(Me);

        Assert.False(FolderHolds(Secret));
        Assert.Equal(
            ["linking: Restored 'linking'", "linking: Deleted 2 items", "linking: Edited (erased)", "linking: Added 'linking'"],
            Library.Hooks.Deliveries(Me, hook.Id).Select(each => $"{each.Subject}: {JsonNode.Parse(each.Body)["change"]["summary"]}"));
    }

    [Fact]
    public async Task An_erased_item_takes_along_its_ledger_its_loans_and_the_words_of_its_attachments()
    {
        var parts = await Library.AddStockSchema();
        var (part, product) = (await Library.AddItem(parts, $"{Secret}0", "{'quantity':5}"), await Library.AddItem(parts, "Lamp"));
        await Library.Stock.RecordAsync(Me, part.Uuid, StockEntryType.Purchase, 2, $"{Secret}1", $"{Secret}2");
        await Library.Loans.LendAsync(Me, part.Uuid, $"{Secret}3", null);
        await Library.Loans.TakeBackAsync(Me, part.Uuid);
        await Library.Attach(part, TestPdfs.Of($"{Secret}4"), $"{Secret}5.pdf");
        await Library.SetBill(product, (part, 1));
        await Library.Bills.BuildAsync(Me, product.Uuid, 1);
        await Library.Put(product, part);
        await Library.Items.DeleteAsync(Me, part.Uuid);

        await Library.Trash.EmptyAsync(Me);

        Assert.False(FolderHolds(Secret));
        Assert.Equal(1, Library.Level(product));
        await Library.RequireSound();
    }

    [Fact]
    public async Task An_erased_collection_takes_along_what_undo_took_out_and_the_rows_of_other_tables()
    {
        await Library.Sql("""
            CREATE TABLE notes (
                id INTEGER PRIMARY KEY AUTOINCREMENT, item_id INTEGER NOT NULL REFERENCES items, about INTEGER REFERENCES items, text TEXT)
            """);
        var kept = await Library.AddItem(await Library.AddSchema("'n':{'type':'int'}"), "kept");
        var schema = await Library.AddSchema($"'{Secret}':{{'type':'string'}}", $"{Secret} collection");
        var item = await Library.AddItem(schema, "live", $"{{'{Secret}':'{Secret}'}}");
        await Library.Undo(await Library.Did(Library.AddItem(schema, $"{Secret} undone")));
        await Library.Views.CreateAsync(Me, schema.GroupId, Secret, default);
        await Library.Sql($"INSERT INTO notes VALUES (1, {item.Id}, NULL, '{Secret}'), (2, {kept.Id}, {item.Id}, 'stays')");
        await Library.Groups.UpdateAsync(Me, schema.GroupId, new GroupEdit("Renamed"));
        await Library.Groups.DeleteAsync(Me, schema.GroupId);

        await Library.Trash.EmptyAsync(Me);
        Assert.False(FolderHolds(Secret));
        Assert.Contains($"notes: 2 | {kept.Id} |  | stays", Library.Dump());
        await Library.RequireSound();
    }

    [Fact]
    public async Task An_item_that_was_moved_out_of_an_erased_schema_stays_with_its_later_history()
    {
        var old = await Library.AddSchema("'n':{'type':'int'}");
        var item = await Library.AddItem(old, "x", "{'n':1}");
        var home = await Library.AddSchema("'n':{'type':'int'}", "Other", old.GroupId);
        await Library.Items.UpdateAsync(Me, item.Uuid, new ItemEdit { SchemaId = home.Id });
        await Library.SetValues(item, "{'n':2}");
        await Library.Schemas.DeleteAsync(Me, old.GroupId, old.Id);
        await Library.Trash.EmptyAsync(Me);
        Assert.Equal(["2", "1"], Library.History.Revisions(Me, item.Uuid).Select(revision => revision.After.Text("n")));
    }

    [Fact]
    public async Task Emptying_deletes_only_the_files_that_no_item_and_no_earlier_version_has()
    {
        var schema = await Library.AddSchema("'n':{'type':'int'}");
        var (item, other) = (await Library.AddItem(schema, "x"), await Library.AddItem(schema, "y"));
        foreach (var width in new[] { 8, 9, 10, 11 })
        {
            item = await Library.AddPicture(item, width);
        }

        await Library.AddPicture(other, 8);
        await Library.Images.RemoveAsync(Me, other.Uuid, (await Library.AddPicture(other, 9)).Images[1].Id);
        await Library.Images.RemoveAsync(Me, item.Uuid, item.Images[3].Id);
        await Library.Items.DeleteAsync(Me, item.Uuid);
        await Library.Trash.EmptyAsync(Me);

        Assert.Equal(item.Images.Take(2).Select(image => image.Picture.Hash).Order(), Library.Files.Hashes.Order());
        Assert.Equal(2, Library.Files.Thumbnails.Count());
    }

    [Fact]
    public async Task A_file_that_an_upload_in_another_process_is_about_to_name_is_not_deleted()
    {
        var schema = await Library.AddSchema("'n':{'type':'int'}");
        var item = await Library.AddPicture(await Library.AddPicture(await Library.AddItem(schema, "x"), 8), 9);
        await Library.Items.DeleteAsync(Me, item.Uuid);

        using var other = Open(Folder);
        using (await other.Files.HoldAsync(default))
        {
            var picture = other.Pictures.Add(TestPictures.Png(8, 8), "again.png");
            await Library.Trash.EmptyAsync(Me);
            await other.Changes.RunAsync(
                Me,
                change =>
                {
                    change.Describe("item.created", "Added", null);
                    return change.Items.Add(new Item { Schema = schema, Images = [change.Items.NewImage(picture)] }, default);
                },
                default);
        }

        await Library.Retention.TidyAsync();
        Assert.Equal([item.Images[0].Picture.Hash], Library.Files.Hashes);
    }

    [Fact]
    public async Task A_search_that_never_saw_the_deleting_forgets_an_erased_item()
    {
        var schema = await Library.AddSchema("'n':{'type':'int'}");
        var (gone, back) = (await Library.AddItem(schema, "gone"), await Library.AddItem(schema, "back"));
        using var other = Open(Folder);
        Assert.Equal("back,gone", other.Found());

        await Library.Items.DeleteManyAsync(Me, [gone.Id, back.Id]);
        await Library.Trash.RestoreAsync(Me, TrashKind.Item, back.Id);
        await Library.Trash.EmptyAsync(Me);
        Assert.Equal("back", other.Found());
    }

    [Fact]
    public async Task Only_an_owner_empties_and_only_what_is_in_the_trash()
    {
        var item = await Library.AddItem(await Library.AddSchema("'n':{'type':'int'}"), "x");
        Assert.Equal(Refusal.NotFound, (await Assert.ThrowsAsync<TroveException>(() =>
            Library.Trash.EmptyAsync(Me, TrashKind.Item, item.Id))).Refusal);
        Assert.Equal(Refusal.Forbidden, (await Assert.ThrowsAsync<TroveException>(() =>
            Library.Trash.EmptyAsync(new Actor("Ed", Role.Editor)))).Refusal);
    }

    [Fact]
    public async Task History_past_the_limit_goes_with_its_values_and_files_and_newer_changes_still_undo()
    {
        using var receiver = new MockServer();
        var hook = await Library.Hooks.AddAsync(Me, receiver.Url, new());
        var schema = await Library.AddSchema("'note':{'type':'string'}");
        var item = await Library.AddPicture(await Library.AddItem(schema, "x", $"{{'note':'{Secret}'}}"));
        using var other = Open(Folder);
        Assert.Equal("x", other.Found($"note:{Secret}"));
        await Library.Images.RemoveAsync(Me, item.Uuid, item.Images[0].Id);
        await Library.SetValues(item, "{'note':'second'}");
        Pass(days: 20);
        var edit = await Library.Did(Library.SetValues(item, "{'note':'third'}"));
        Pass(days: 20);

        await Library.Hooks.Courier.ServeAsync(hook.Id, default);
        await Library.Retention.SetDaysAsync(Me, 30);
        Assert.Single(Library.Hooks.Deliveries(Me, hook.Id));
        Assert.Equal(2, Library.History.List(Me, new()).Count);
        Assert.False(FolderHolds(Secret));
        Assert.Empty(Library.Files.Hashes);
        var undo = await Library.Undo(edit);

        Pass(days: 31);
        await Library.Retention.TidyAsync();
        Assert.Empty(Library.History.List(Me, new()));
        Assert.Equal((undo.Id, "x"), (Library.NewestChange(), other.Found("note:second")));
    }

    [Fact]
    public void Every_foreign_key_is_one_that_undo_and_the_trash_can_follow() =>
        Assert.Empty(Library.Database.Read(db => db.Connection.Rows(
        row => row.GetString(0),
        """
        SELECT t.name || '.' || rule."from" FROM pragma_table_list t, pragma_foreign_key_list(t.name) rule
        WHERE rule."table" IN ('groups', 'schemas', 'items', 'views')
        AND (rule.on_delete <> 'NO ACTION' OR coalesce(rule."to", 'id') <> 'id')
        """)));

    // Another process reads the files, since closing one here would drop this process's locks on the database.
    private bool FolderHolds(string text)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs grep.");
        using var grep = Process.Start("grep", ["-rqa", text, Folder]);
        grep.WaitForExit();
        return grep.ExitCode != 1;
    }
}
