using Trove.Core;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Stock;
using Trove.Core.Transfer;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Stock;

public sealed class StockTests : IAsyncLifetime
{
    private static readonly Actor Me = Actor.Local;

    private readonly TestLibrary test = new();
    private Schema parts;
    private Item led;
    private Item wire;
    private Item lamp;

    private TroveLibrary Library => test.Library;

    public async ValueTask InitializeAsync()
    {
        parts = await Library.AddStockSchema();
        led = await Library.AddItem(parts, "LED", "{'sku':'=L1','quantity':10,'reorder':4,'price':0.25}");
        wire = await Library.AddItem(parts, "Wire", "{'quantity':2.5,'price':2}");
        lamp = await Library.AddItem(parts, "Lamp");
        await Library.SetBill(lamp, (led, 2), (wire, 0.5m));
    }

    public ValueTask DisposeAsync()
    {
        test.Dispose();
        return default;
    }

    [Fact]
    public async Task A_product_that_is_counted_in_pieces_is_built_in_pieces()
    {
        var kits = await Library.SetStock(await Library.AddSchema("'n':{'type':'int'}", "Kits"), "{'field':'n'}");
        var kit = await Library.AddItem(kits, "Kit");
        await Library.SetBill(kit, (led, 2));
        await Library.Bills.BuildAsync(Me, kit.Uuid, 1.5m).Refused(Refusal.Invalid, "Only a whole number of 'Kit'");
    }

    [Fact]
    public async Task Adding_a_tenth_and_two_tenths_then_taking_three_leaves_exactly_nothing()
    {
        await Library.Stock.RecordAsync(Me, lamp.Uuid, StockEntryType.Purchase, 0.1m, "PO 7", "First");
        await Library.Adjust(lamp, 0.2m);
        await Library.Stock.RecordAsync(Me, lamp.Uuid, StockEntryType.Sale, 0.3m);

        Assert.Equal((0, "0"), (Library.Level(lamp), Library.Reload(lamp).Text("quantity")));
        Assert.Equal([0, 0.3m, 0.1m], Library.Stock.Entries(Me, lamp.Uuid).Select(entry => entry.Level));
        await Library.Adjust(lamp, -0.001m).Refused(Refusal.Conflict, "has 0 in stock");
        await Library.Adjust(lamp, decimal.MaxValue).Refused(Refusal.Invalid, "at most");
        await Library.Stock.RecordAsync(Me, led.Uuid, StockEntryType.Sale, -1).Refused(Refusal.Invalid, "above zero");
    }

    [Fact]
    public async Task Every_way_of_writing_the_quantity_records_an_adjustment()
    {
        var first = Library.NewestChange();
        await Library.SetValues(led, "{'quantity':7}");
        await Library.Items.UpdateManyAsync(Me, [led.Id], new ItemEdit { Values = LibraryShortcuts.Inputs("{'quantity':null}") });
        await Library.Import("name,quantity\nLED,30\nFuse,-2\nDiode,5\n", ImportShortcuts.Into(parts, "name"));
        await Library.History.RestoreAsync(Me, led.Uuid, first);

        Assert.Equal([-20, 30, -7, -3, 10], Library.Stock.Entries(Me, led.Uuid).Select(entry => entry.Quantity));
        Assert.Equal([10, 2.5m, 0, 0, 5], Library.StoredItems(parts).Select(Library.Level));
        Assert.Equal("Fuse", Library.Found("is:misfit"));
        await Library.SetValues(led, "{'quantity':-1}").Refused(Refusal.Invalid, "below zero");
        await Library.SetValues(wire, "{'sku':'=L1'}").Refused(Refusal.Conflict);
    }

    [Fact]
    public async Task Turning_stock_on_opens_the_ledger_and_the_setting_follows_its_field()
    {
        var schema = await Library.AddSchema("'n':{'type':'float'},'word':{'type':'string'}", "Tins");
        var (some, owed) = (await Library.AddItem(schema, "Some", "{'n':2.5}"), await Library.AddItem(schema, "Owed", "{'n':-1}"));
        await Library.SetStock(schema, "{'field':'word'}").Refused(Refusal.Invalid, "number");
        var before = Library.Dump();
        await Library.Undo(await Library.Did(Library.SetStock(schema, "{'field':'n'}")));
        Assert.Equal(before, Library.Dump());

        await Library.SetStock(schema, "{'field':'n'}");
        await Library.Schemas.RenameFieldAsync(Me, schema.GroupId, schema.Id, "n", "tins");
        Assert.Equal((2.5m, 0, "-1"), (Library.Level(some), Library.Level(owed), ((Misfit)Library.Reload(owed).Value("tins")).Text));

        var json = Library.Reload(some).Schema.Definition.Json.GetRawText();
        await Library.Schemas.UpdateAsync(
            Me, schema.GroupId, schema.Id, new() { Definition = LibraryShortcuts.Json(json.Replace("float", "int")) });
        Assert.Equal(0, Library.Level(some));
        await Library.Undo(Library.NewestChange());
        Assert.Equal(2.5m, Library.Level(some));

        var removed = LibraryShortcuts.Json("{'sections':{},'stock':{'field':'tins'}}");
        Assert.Null(
            (await Library.Schemas.UpdateAsync(Me, schema.GroupId, schema.Id, new() { Definition = removed })).Schema.Definition.Stock);
    }

    [Fact]
    public async Task An_undo_takes_out_its_own_entry_whatever_came_later_unless_that_goes_below_zero()
    {
        var bought = await Library.Did(Library.Adjust(led, 5));
        var sold = await Library.Did(Library.Adjust(led, -12));
        await Library.Undo(bought).Refused(Refusal.Conflict, "below zero", $"change {sold}");

        await Library.Adjust(led, 100);
        await Library.Undo(bought);
        Assert.Equal(98, Library.Level(led));
        await Library.History.RedoAsync(Me, bought);
        Assert.Equal(103, Library.Level(led));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task No_mix_of_writes_and_undos_parts_a_quantity_from_its_ledger(int seed)
    {
        var (random, start) = (new Random(seed), Library.NewestChange());
        Item[] items = [led, wire, lamp];
        for (var step = 0; step < 100; step++)
        {
            var (item, past) = (items[random.Next(3)], random.NextInt64(start + 1, Library.NewestChange() + 2));
            var failure = await Record.ExceptionAsync(() => random.Next(9) switch
            {
                0 or 1 => Library.Adjust(item, random.Next(-60, 90) / 10m),
                2 => Library.SetValues(item, $"{{'quantity':{random.Next(-2, 20)}}}"),
                3 => Library.Bills.BuildAsync(Me, lamp.Uuid, 1),
                4 => Library.SetStock(
                    parts, random.GetItems(["null", "{'field':'quantity'}", "{'field':'quantity'}", "{'field':'reorder'}"], 1)[0]),
                5 => Library.History.RestoreAsync(Me, item.Uuid, past),
                6 => Library.Bills.UndoBuildAsync(Me, lamp.Uuid, random.Next(1, 4)),
                _ => (Task)Library.Undo(past),
            });

            Assert.True(failure is null or TroveException, failure?.ToString());
            Assert.All(items.Where(each => Library.Reload(each).Schema.Definition.Stock is not null), each =>
                Assert.True(Library.Level(each) >= 0));
        }

        await Library.RequireSound();
    }

    [Fact]
    public async Task What_is_at_or_below_its_reorder_point_is_low_and_goes_on_the_shopping_list()
    {
        await Library.SetValues(lamp, "{'reorder':0}");
        Assert.Equal("Lamp", Library.Found("is:low"));

        await Library.Adjust(led, -6);

        Assert.Equal("Lamp,LED", Library.Found("is:low"));
        Assert.EndsWith("to_buy\r\n\"LED\",\"'=L1\",\"Parts\",4,4,1\r\n", ShoppingList.ToCsv(Library.Stock.Low(Me, query: "led OR wire")));
    }

    [Fact]
    public async Task A_bill_has_a_cost_at_every_depth_and_no_cycle()
    {
        var chandelier = await Library.AddItem(await Library.AddSchema("", "Products"), "Chandelier");
        await Library.SetBill(chandelier, (lamp, 6), (wire, 1));

        var bill = Library.Bills.Get(Me, lamp.Uuid);
        Assert.Equal((1.5m, "EUR", 5), (bill.Cost.Amount, bill.Cost.Currency.Symbol, bill.Buildable));
        Assert.Equal((11, 0), (Library.Bills.Get(Me, chandelier.Uuid).Cost.Amount, Library.Bills.Get(Me, chandelier.Uuid).Buildable));
        Assert.Equal(["Lamp", "Chandelier"], Library.Bills.UsedIn(Me, wire.Uuid).Select(use => use.Product.Name));
        await Library.SetBill(led, (chandelier, 1)).Refused(Refusal.Invalid, "is made with 'LED'");
        await Library.SetBill(led, (led, 1)).Refused(Refusal.Invalid, "itself");
        await Library.SetBill(lamp, (led, 1), (led, 1)).Refused(Refusal.Invalid, "twice");
        await Library.SetBill(lamp, (led, 0)).Refused(Refusal.Invalid, "above zero");

        var cleared = await Library.Did(Library.SetBill(lamp));
        await Library.SetBill(led, (lamp, 1));
        await Library.Undo(cleared).Refused(Refusal.Conflict, "part of itself");

        await Library.Publish(chandelier.GroupId);
        Assert.Equal((0, null),
            (Library.Bills.Get(Actor.Visitor, chandelier.Uuid).Lines.Count, Library.Bills.Get(Actor.Visitor, chandelier.Uuid).Cost));
    }

    [Fact]
    public async Task Two_edits_of_one_bill_merge_unless_they_differ_on_the_same_part()
    {
        var (seen, screw) = (Library.Bills.Get(Me, lamp.Uuid), await Library.AddItem(parts, "Screw"));
        await Library.SetBill(lamp, (led, 3), (wire, 0.5m), (screw, 4));

        await Library.Bills.SetAsync(Me, lamp.Uuid, [(led.Uuid, 5)], seen).Refused(Refusal.Conflict, "3 of 'LED'");
        var merged = await Library.Bills.SetAsync(Me, lamp.Uuid, [(led.Uuid, 2)], seen);

        Assert.Equal([("LED", 3), ("Screw", 4)], merged.Lines.Select(line => (line.Part.Name, line.Quantity)));
        await Library.Bills.SetAsync(Me, lamp.Uuid, [(led.Uuid, 2), (wire.Uuid, 1)], seen).Refused(Refusal.Conflict, "taken 'Wire' off");
    }

    [Fact]
    public async Task Of_twenty_simultaneous_builds_with_parts_for_five_five_succeed()
    {
        var failures = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ =>
            Task.Run(async () => await Record.ExceptionAsync(() => Library.Bills.BuildAsync(Me, lamp.Uuid, 1)))));

        Assert.Equal(5, failures.Count(failure => failure is null));
        Assert.All(failures.OfType<Exception>(), failure => Assert.Equal(2, Assert.IsType<ShortageException>(failure).Shortages.Count));
        Assert.Equal((0, 0, 5), (Library.Level(led), Library.Level(wire), Library.Level(lamp)));
    }

    [Fact]
    public async Task A_build_is_undone_after_later_work_but_not_once_its_products_are_gone()
    {
        var first = await Library.Did(Library.Bills.BuildAsync(Me, lamp.Uuid, 2));
        var second = await Library.Bills.BuildAsync(Me, lamp.Uuid, 3);
        await Library.Undo(first);
        Assert.Equal((4, 1, 3), (Library.Level(led), Library.Level(wire), Library.Level(lamp)));

        await Library.Adjust(lamp, -1);
        await Library.Bills.UndoBuildAsync(Me, lamp.Uuid, second.Id).Refused(Refusal.Conflict, "has 2 in stock");
        await Library.Adjust(lamp, 1);
        await Library.Bills.UndoBuildAsync(Me, lamp.Uuid, second.Id);

        Assert.Equal((10, 2.5m, 0), (Library.Level(led), Library.Level(wire), Library.Level(lamp)));
        Assert.NotNull(Assert.Single(Library.Bills.Builds(Me, lamp.Uuid)).UndoneAt);
        await Library.Bills.UndoBuildAsync(Me, lamp.Uuid, second.Id).Refused(Refusal.Conflict, "already");

        await Library.Items.DeleteAsync(Me, led.Uuid);
        var refusal = await Assert.ThrowsAsync<ShortageException>(() => Library.Bills.BuildAsync(Me, lamp.Uuid, 1));
        Assert.Contains("'LED' needs 2 and has 0", refusal.Message);
    }

    [Fact]
    public async Task A_bundle_carries_it_all_to_copies_that_name_one_another_and_a_visitors_holds_no_records()
    {
        await Library.Put(led, await Library.Divide(lamp, [2, 2], "B1:B2"), "A2");
        await Library.Bills.BuildAsync(Me, lamp.Uuid, 2);
        await Library.Loans.LendAsync(Me, wire.Uuid, "Next door", new DateOnly(2020, 1, 2));
        await Library.Publish(parts.GroupId);
        var before = Library.Dump();

        var report = await Library.Import(await Library.Export(parts, ExportFormat.Zip));

        var (import, copies) = (Library.NewestChange(), Library.StoredItems(report.Schemas[0]).ToDictionary(item => item.Name));
        Assert.Equal(
            (copies["Lamp"].Uuid, "A2", Library.Reload(lamp).Grid), (copies["LED"].Inside, copies["LED"].Cells[0], copies["Lamp"].Grid));
        Assert.Equal([copies["LED"].Id, copies["Wire"].Id], Library.Bills.Get(Me, copies["Lamp"].Uuid).Lines.Select(line => line.Part.Id));
        Assert.Equal([-4, 10], Library.Stock.Entries(Me, copies["LED"].Uuid).Select(entry => entry.Quantity));
        Assert.Equal("Wire,Wire", Library.Found("is:overdue"));
        await Library.Bills.UndoBuildAsync(Me, copies["Lamp"].Uuid, Library.Bills.Builds(Me, copies["Lamp"].Uuid).Single().Id);
        Assert.Equal((10, 6), (Library.Level(copies["LED"]), Library.Level(led)));

        await Library.Undo(Library.NewestChange());
        await Library.Undo(import);
        Assert.Equal(before, Library.Dump());
        var open = await Library.Export(new ExportOptions(ExportFormat.Json) { GroupId = parts.GroupId }, Actor.Visitor);
        Assert.DoesNotMatch("ledger|Next door|builds", System.Text.Encoding.UTF8.GetString(open));
    }

    [Fact]
    public async Task A_bundle_that_breaks_the_rules_is_imported_within_them_with_warnings()
    {
        var report = await Library.Import("""
            {"format":"trove-bundle","version":1,"group":{"name":"Kit"},
             "schemas":[{"id":1,"name":"Part","definition":{"sections":{"S":{"n":{"type":"int"}}},"stock":{"field":"n"}}}],
             "items":[
              {"id":1,"schema_id":1,"name":"A","data":{"n":5},"inside":2,"bom":[{"part":2,"quantity":1}],
               "ledger":[{"type":"sale","quantity":2}]},
              {"id":2,"schema_id":1,"name":"B","inside":1,"grid":{"rows":[99]},"bom":[{"part":1,"quantity":1}],
               "loans":[{"due":"2020-01-01"}],"ledger":[{"quantity":3},{"quantity":"lots"}]}]}
            """);

        var items = Library.StoredItems(report.Schemas[0]);
        Assert.Equal([("B", 5), ("", 0)], items.Select(item => (Library.PathOf(item), Library.Level(item))));
        Assert.Equal([5, 7], Library.Stock.Entries(Me, items[0].Uuid).Select(entry => entry.Level));
        Assert.All(["not placed", "Grids", "left off a bill", "Loans", "Ledger entries"], words => report.Warns(words));
    }
}
