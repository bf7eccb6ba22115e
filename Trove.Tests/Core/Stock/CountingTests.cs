using Trove.Core.Model;
using Trove.Tests.Core.History;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Stock;

/// <summary>Counts and products that are made from items which knew nothing of stock.</summary>
public sealed class CountingTests : LibraryTest
{
    [Theory]
    [InlineData("", "Quantity", "Reorder point")]
    [InlineData("'qty':{'type':'int'},'reorder_at':{'type':'int'}", "qty", "reorder_at")]
    [InlineData("'quantity':{'type':'string'},'year':{'type':'int'}", "Qty", "Reorder point")]
    public async Task The_first_count_turns_stock_on_in_the_fields_that_suit_and_is_undone_whole(string fields, string stock, string point)
    {
        var schema = await Library.AddSchema(fields);
        var (bolt, nut) = (await Library.AddItem(schema, "Bolt"), await Library.AddItem(schema, "Nut"));
        var before = Library.Dump();

        var change = await Library.Did(Library.Stock.CountAsync(Me, [(bolt.Uuid, 12), (nut.Uuid, 0)]));

        var settings = Library.Reload(bolt).Schema.Definition.Stock;
        Assert.Equal((stock, point), (settings.Field.Name, settings.ReorderField.Name));
        Assert.Equal((12, "0"), (Library.Level(bolt), Library.Reload(nut).Text(stock)));
        await Library.Undo(change);
        Assert.Equal(before, Library.Dump());
    }

    [Fact]
    public async Task A_count_records_the_difference_and_replaces_a_misfit_and_a_wrong_one_changes_nothing()
    {
        var schema = (await Library.Import("name,qty\nBolt,10\nNut,-2\nWasher,5")).Schemas[0];
        var items = Library.StoredItems(schema).ConvertAll(item => item.Uuid);
        var before = Library.Dump();

        await Library.Stock.CountAsync(Me, [(items[0], 7), (items[1], -1)]).Refused(Refusal.Invalid, "'Nut'", "below zero");
        await Library.Stock.CountAsync(Me, [(items[0], 7), (items[0], 1)]).Refused(Refusal.Invalid, "twice");
        await Library.Stock.CountAsync(Me, [(items[0], 7.5m)]).Refused(Refusal.Invalid, "whole number");
        Assert.Equal(before, Library.Dump());

        var entries = await Library.Stock.CountAsync(Me, [(items[0], 7), (items[1], 3), (items[2], 5)]);
        Assert.Equal([(-3, "Counted"), (3, "Counted")], entries.Select(entry => (entry.Quantity, entry.Notes)));
        Assert.Equal([7, 3, 5], Library.StoredItems(schema).Select(Library.Level));
    }

    [Fact]
    public async Task Items_become_the_parts_of_a_new_product_whose_copy_has_them_too_and_no_stock()
    {
        var parts = await Library.AddStockSchema();
        var (led, wire) = (await Library.AddItem(parts, "LED", "{'quantity':10}"), await Library.AddItem(parts, "Wire", "{'quantity':9}"));
        var before = Library.Dump();
        await Library.Bills.AddPartsAsync(Me, null, "Lamp", [led.Id], 0).Refused(Refusal.Invalid, "above zero");
        Assert.Equal(before, Library.Dump());

        var lamp = await Library.Bills.AddPartsAsync(Me, null, "Lamp", [led.Id], 2);
        await Library.Bills.AddPartsAsync(Me, lamp.Uuid, "", [wire.Id, led.Id], 1);
        await Library.Bills.AddPartsAsync(Me, led.Uuid, "", [lamp.Id], 1).Refused(Refusal.Invalid, "is made with");
        await Library.Bills.BuildAsync(Me, lamp.Uuid, 3);
        var copy = await Library.Items.DuplicateAsync(Me, lamp.Uuid);

        Assert.Equal("Products", Library.Groups.Get(Me, lamp.GroupId).Name);
        Assert.Equal([1, 6, 3, 0], new[] { led, wire, lamp, copy }.Select(Library.Level));
        Assert.Equal("Lamp", Library.Stock.Entries(Me, led.Uuid)[0].Reference);
        Assert.Equal([("LED", 3), ("Wire", 1)], Library.Bills.Get(Me, copy.Uuid).Lines.Select(line => (line.Part.Name, line.Quantity)));
    }
}
