using Trove.Core.Catalog;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Core.Units;
using Trove.Tests.Support;

namespace Trove.Tests.Core.History;

public sealed class UndoTests : LibraryTest
{
    private const string TwoNumbers = "'a':{'type':'int'}, 'b':{'type':'int'}, 'sum':{'type':'computed','formula':'a + b'}";

    [Fact]
    public async Task Undoing_one_field_keeps_a_later_edit_of_another_and_works_formulas_out_again()
    {
        var item = await Library.AddItem(await Library.AddSchema(TwoNumbers), "x", "{'a':1,'b':2}");
        var edit = await Library.Did(Library.SetValues(item, "{'a':10}"));
        await Library.SetValues(item, "{'b':20}");
        var undo = await Library.Undo(edit);
        item = Library.Reload(item);
        Assert.Equal(("1", "20", "21", 4), (item.Text("a"), item.Text("b"), item.Text("sum"), item.Version));
        Assert.Equal(("Undid: Edited 'x'", edit), (undo.Summary, undo.Undoes));
    }

    [Fact]
    public async Task An_undo_that_would_overwrite_names_the_change_to_that_field_and_works_once_that_is_undone()
    {
        var item = await Library.AddItem(await Library.AddSchema(TwoNumbers), "x", "{'a':1}");
        var edit = await Library.Did(Library.SetValues(item, "{'a':2}"));
        var later = await Library.Did(Library.SetValues(item, "{'a':3}"));
        await Library.SetValues(item, "{'b':1}");
        await Library.Undo(await Library.Did(Library.SetValues(item, "{'a':4}")));
        Assert.Contains("'A' of 'x' has changed since", await UndoIsRefused(edit, later));
        await Library.Undo(later);
        await Library.Undo(edit);
        Assert.Equal("1", Library.Reload(item).Text("a"));
    }

    [Fact]
    public async Task A_change_is_undone_and_redone_any_number_of_times_but_never_twice_in_a_row()
    {
        var item = await Library.AddItem(await Library.AddSchema(TwoNumbers), "x");
        var added = Library.NewestChange();
        for (var round = 0; round < 2; round++)
        {
            await Assert.ThrowsAsync<TroveException>(() => Library.History.RedoAsync(Me, added));
            await UndoIsRefused(added, (await Library.Undo(added)).Id);
            Assert.Null(Library.Items.Find(Me, item.Uuid));
            Assert.Equal("Redid: Added 'x'", (await Library.History.RedoAsync(Me, added)).Summary);
            Assert.Equal(item.Id, Library.Reload(item).Id);
        }
    }

    [Fact]
    public async Task An_import_is_not_undone_from_under_an_item_added_or_edited_since()
    {
        var empty = Library.Dump();
        var import = await Library.Did(Library.ImportText("name,tins\nSencha,2\nAssam,3\n", new ImportOptions { Name = "Tea" }));
        var schema = Library.Schemas.List(Me, Library.Groups.List(Me)[0].Id)[0];
        var added = await Library.Did(Library.AddItem(schema, "Mine"));
        await UndoIsRefused(import, added);
        await Library.Undo(added);

        var edited = await Library.Did(Library.Items.UpdateManyAsync(Me, [1], new ItemEdit { AddTags = ["gift"] }));
        await UndoIsRefused(import, edited);
        await Library.Undo(edited);

        var removed = await Library.Undo(import);
        Assert.Equal(empty, Library.Dump());
        await UndoIsRefused(added + 1, removed.Id);
    }

    [Fact]
    public async Task An_item_that_is_linked_to_since_stays()
    {
        var schema = await Library.AddSchema("'twin':{'type':'link'}");
        var (first, second) = (await Library.AddItem(schema, "first"), await Library.AddItem(schema, "second"));
        var added = Library.NewestChange();
        await UndoIsRefused(added, await Library.Did(Library.SetValues(first, $"{{'twin':{{'uuid':'{second.Uuid}'}}}}")));
    }

    [Fact]
    public async Task Undoing_a_rename_reaches_links_made_since()
    {
        var schema = await Library.AddSchema("'twin':{'type':'link'}");
        var target = await Library.AddItem(schema, "old");
        var rename = await Library.Did(Library.Items.UpdateAsync(Me, target.Uuid, new ItemEdit { Name = "new" }));
        var linking = await Library.AddItem(schema, "x", $"{{'twin':{{'uuid':'{target.Uuid}'}}}}");
        await Library.Undo(rename);
        Assert.Equal(new LinkValue(target.Uuid, "old"), Library.Reload(linking).Value("twin"));
    }

    [Fact]
    public async Task A_unique_value_or_a_name_taken_meanwhile_refuses()
    {
        var schema = await Library.AddSchema("'code':{'type':'string','unique':true}");
        var deleted = await Library.Did(Library.Items.DeleteAsync(Me, (await Library.AddItem(schema, "x", "{'code':'A1'}")).Uuid));
        await UndoIsRefused(deleted, await Library.Did(Library.AddItem(schema, "y", "{'code':'A1'}")));

        deleted = await Library.Did(Library.Groups.DeleteAsync(Me, schema.GroupId));
        var taken = await Library.Did(Library.Groups.CreateAsync(Me, "THINGS"));
        await Library.Groups.UpdateAsync(Me, Library.Groups.List(Me)[0].Id, new GroupEdit(Description: "New"));
        await UndoIsRefused(deleted, taken);
    }

    [Fact]
    public async Task Tags_and_pictures_go_back_one_by_one()
    {
        var item = await Library.AddItem(await Library.AddSchema("'front':{'type':'image'}"), "x", "{}", "old");
        var tagged = await Library.Did(Library.Items.UpdateAsync(Me, item.Uuid, new ItemEdit { Tags = ["new"] }));
        var first = (await Library.AddPicture(item, 8)).Images[0];
        await Library.SetValues(item, $"{{'front':{first.Id}}}");
        await UndoIsRefused(tagged + 1, tagged + 2);

        var removed = await Library.Did(Library.Images.RemoveAsync(Me, item.Uuid, first.Id));
        await Library.AddPicture(item, 9);
        await Library.Items.UpdateAsync(Me, item.Uuid, new ItemEdit { AddTags = ["later"] });
        await Library.Undo(removed);
        await Library.Undo(tagged);
        item = Library.Reload(item);
        Assert.Equal(["8.png", "9.png"], item.Images.Select(image => image.Picture.OriginalName));
        Assert.Equal(new ImageValue(first.Id), item.Value("front"));
        Assert.Equal(["old", "later"], item.Tags);
    }

    [Fact]
    public async Task Undoing_the_rates_needs_an_owner_and_reaches_items_added_since()
    {
        Task<long> SetRate(decimal euros) =>
            Library.Did(Library.Rates.SetAsync(Me, new CurrencyRates(default, new Dictionary<string, decimal> { ["EUR"] = euros })));
        const string Dollars = "{'type':'unit','unit_category':'currency','default_unit':'USD'}";
        var schema = await Library.AddSchema($"'a':{Dollars}, 'b':{Dollars}, 'sum':{{'type':'computed','formula':'a + b'}}");
        await SetRate(2);
        var change = await SetRate(4);
        var item = await Library.AddItem(schema, "x", "{'a':'1 USD','b':'8 EUR'}");

        var refused = await Assert.ThrowsAsync<TroveException>(() => Library.History.UndoAsync(new Actor("Ed", Role.Editor), change));
        Assert.Equal(Refusal.Forbidden, refused.Refusal);
        await Library.Undo(change);
        Assert.Equal(5, Assert.IsType<QuantityValue>(Library.Reload(item).Value("sum")).Quantity.Value);
    }

    [Fact]
    public async Task A_table_that_undo_never_heard_of_is_undone_guarded_by_its_keys_and_open_to_a_rule()
    {
        await Library.Sql(
            "CREATE TABLE tallies (id INTEGER PRIMARY KEY AUTOINCREMENT, item_id INTEGER NOT NULL REFERENCES items, n INTEGER) STRICT");
        var item = await Library.AddItem(await Library.AddSchema(TwoNumbers), "x");
        var added = Library.NewestChange();
        Task<long> Tally(int n) => Library.Did(Library.Changes.RunAsync(
            Me,
            change =>
            {
                change.Db.Log.Inserted(
                    "tallies", change.Db.Connection.Insert("INSERT INTO tallies (item_id, n) VALUES ($1, $2)", item.Id, n));
                change.Describe("tally.added", $"Counted {n}", item.GroupId);
                return n;
            },
            default));
        Library.History.UndoRules.Add(undo =>
        {
            if (undo.Change.Db.Connection.Number("SELECT sum(n) FROM tallies") < 0)
            {
                throw undo.Refuse("the count would go below zero", "tallies", 2);
            }
        });

        var bought = await Tally(5);
        await UndoIsRefused(added, bought);
        var (before, sold) = (Library.Dump(), await Tally(-2));
        Assert.Contains("below zero", await UndoIsRefused(bought, sold));
        await Library.Undo(sold);
        Assert.Equal(before, Library.Dump());
        await Library.History.RedoAsync(Me, sold);
        Assert.Contains($"tallies: 2 | {item.Id} | -2", Library.Dump());
    }
}
