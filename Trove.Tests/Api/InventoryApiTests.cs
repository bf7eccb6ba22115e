using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Api;

public sealed class InventoryApiTests : HostTest
{
    [Fact]
    public async Task Stock_bills_and_builds_work_over_http()
    {
        var parts = await Library.AddStockSchema();
        var (led, lamp) = (await Library.AddItem(parts, "LED", "{'reorder':3,'price':0.5}"), await Library.AddItem(parts, "Lamp"));
        var (part, product) = ($"/api/items/{led.Uuid}", $"/api/items/{lamp.Uuid}");

        Assert.Equal("5", (await Client.Post($"{part}/stock", "{'type':'purchase','quantity':5,'reference':'PO 1'}")).At("level"));
        await Client.Post($"{part}/stock", "{'type':'sale','quantity':6}", 409);
        await Client.Post($"{part}/stock", "{'type':'gift','quantity':1}", 422);
        await Client.Post($"{part}/stock", "{'type':'sale'}", 422);
        await Client.Put($"{product}/bom", "[null]", 422);
        await Client.Put($"{product}/bom", $"[{{'part':'{led.Uuid}','quantity':2}}]");
        var summary = await Client.Get($"{product}/bom/summary");
        Assert.Equal(("2", "1.0"), (summary.At("buildable"), summary.At("cost/value")));
        Assert.Equal($"{lamp.Uuid}", (await Client.Get($"{part}/used-in")).At("0/product"));

        var refusal = await Client.Post($"{product}/builds", "{'quantity':3}", 409);
        Assert.Equal(($"{led.Uuid}", "6", "5"),
            (refusal.At("shortages/0/part"), refusal.At("shortages/0/needed"), refusal.At("shortages/0/available")));
        var build = await Client.Post($"{product}/builds", "{'quantity':2}");
        Assert.Equal("-4", (await Client.Get($"{part}/stock")).At("0/quantity"));
        Assert.Contains("\"LED\",\"\",\"Parts\",1,3,3", await Client.GetStringAsync("/api/stock/shopping-list"));

        await Client.Post($"{product}/builds/{build.At("id")}/undo", "", 200);
        Assert.Equal(0, (await Client.Get("/api/stock/low")).GetArrayLength());

        await Client.Post("/api/stock/counts", "{'counts':[null]}", 422);
        var counted = await Client.Post("/api/stock/counts", $"{{'counts':[{{'item':'{led.Uuid}','quantity':2}}]}}", 200);
        Assert.Equal(("-3", "2"), (counted.At("0/quantity"), counted.At("0/level")));
    }

    [Fact]
    public async Task An_item_is_placed_beside_its_data_and_lent()
    {
        var schema = await Library.AddSchema("");
        var items = $"/api/groups/{schema.GroupId}/items";
        var box = (await Client.Post(items, $"{{'schema_id':{schema.Id},'name':'Box','grid':{{'rows':[2,1]}}}}")).At("uuid");
        var nut = (await Client.Post(items, $"{{'schema_id':{schema.Id},'name':'Nut','inside':'{box}','cells':['A1','A2']}}")).At("uuid");

        Assert.Equal("""["A1","A2"]""", (await Client.Put($"{items}/{nut}", "{'name':'Wing nut'}")).At("cells"));
        Assert.Equal("Box", (await Client.Get($"/api/items/{nut}/path")).At("0/name"));
        Assert.Equal(nut, (await Client.Get($"/api/items/{box}/contents")).At("0/uuid"));
        Assert.Equal("1", (await Client.Get("/api/query?q=in:box")).At("places/0/count"));
        await Client.Put($"{items}/{box}", $"{{'inside':'{nut}'}}", 422);
        await Client.Put($"{items}/{nut}", "{'inside':7}", 422);
        await Client.Put($"{items}/{box}", "{'grid':{'rows':[2],'merged':[null]}}", 422);
        Assert.Equal("null", (await Client.Put($"{items}/{nut}", "{'inside':null}")).At("inside"));
        Assert.Equal("1", (await Client.Post("/api/places/move", $"{{'items':['{nut}'],'inside':'{box}'}}", 200)).At("moved"));
        Assert.Equal("1", (await Client.Get("/api/places")).At("0/count"));
        await Client.Post("/api/places/move", $"{{'items':['{nut}'],'path':'Shed > Tin','grid':{{'rows':[2]}},'one_per_cell':true}}", 200);
        Assert.Equal("Tin", (await Client.Get($"/api/items/{nut}/path")).At("1/name"));
        Assert.Equal("""["A1"]""", (await Client.Get($"{items}/{nut}")).At("cells"));

        await Client.Post($"/api/items/{nut}/loans", "{'borrower':'Next door','due':'soon'}", 422);
        await Client.Post($"/api/items/{nut}/loans", "{'borrower':'Next door','due':'2020-01-02'}");
        Assert.Equal("true", (await Client.Get("/api/loans")).At("0/overdue"));
        await Client.Put($"/api/items/{nut}/loans/due", "{'due':'2999-01-02'}");
        Assert.Equal("false", (await Client.Get("/api/loans")).At("0/overdue"));
        await Library.Undo(Library.NewestChange());
        await Client.Post($"/api/items/{nut}/loans/return", "", 200);
        Assert.Equal("2020-01-02", (await Client.Get($"/api/items/{nut}/loans")).At("0/due"));
    }

    [Fact]
    public async Task An_item_that_is_sent_back_as_it_was_fetched_undoes_no_move()
    {
        var schema = await Library.AddSchema("");
        var (box, nut) = (await Library.AddItem(schema, "Box"), await Library.AddItem(schema, "Nut"));
        var path = $"/api/groups/{schema.GroupId}/items/{nut.Uuid}";
        var stale = (await Client.Get(path)).GetRawText();
        await Task.Delay(5);
        await Library.Put(nut, box);

        Assert.Contains("another place", (await Client.Put(path, stale, 409)).At("detail"));
        var fresh = (await Client.Get(path)).GetRawText();
        Assert.Equal("null", (await Client.Put(path, fresh.Replace($"\"{box.Uuid}\"", "null"))).At("inside"));
    }

    [Fact]
    public async Task A_key_that_is_left_out_is_not_taken_for_null()
    {
        var nut = await Library.AddItem(await Library.AddSchema(""), "Nut");
        var loans = $"/api/items/{nut.Uuid}/loans";
        Assert.Contains("where to", (await Client.Post("/api/places/move", $"{{'items':['{nut.Uuid}']}}", 422)).At("detail"));
        await Client.Post("/api/places/move", $"{{'items':['{nut.Uuid}'],'inside':null}}", 200);
        Assert.Contains("needs 'days'", (await Client.Put("/api/history/limit", "{'day':3}", 422)).At("detail"));
        Assert.Contains("a date such as", (await Client.Post(loans, "{'borrower':'Ana','due':'soon'}", 422)).At("detail"));
        await Client.Post(loans, "{'borrower':'Ana','due':'2030-01-01'}");
        Assert.Contains("needs 'due'", (await Client.Put($"{loans}/due", "{}", 422)).At("detail"));
        Assert.Equal("null", (await Client.Put($"{loans}/due", "{'due':null}")).At("due"));
    }

    [Fact]
    public async Task A_list_of_items_comes_back_with_its_places_and_adds_no_field()
    {
        var parts = await Library.AddStockSchema();
        var box = await Library.Divide(await Library.AddItem(await Library.AddSchema("", "Boxes"), "Box"), [2]);
        var led = await Library.Put(await Library.AddItem(parts, "LED", "{'quantity':3}"), box, "A1", "A2");
        await Library.SetBill(await Library.AddItem(parts, "Lamp"), (led, 2));
        await Library.Loans.LendAsync(Actor.Local, led.Uuid, "Ana", null);
        var into = $"group_id={parts.GroupId}&schema_id={parts.Id}";

        var reply = await Client.Upload(
            $"/api/export/import/json?{into}", await Client.GetByteArrayAsync($"/api/export/json?{into}"), "parts.json", 200);
        var copy = Library.StoredItems(parts).Single(item => item.Name == "LED" && item.Uuid != led.Uuid);
        Assert.Equal((led.Line(), box.Uuid, "A1 A2"), (copy.Line(), copy.Inside, string.Join(' ', copy.Cells)));
        Assert.Contains("brings no stock ledgers", reply.At("warnings"));

        await Client.Upload($"/api/import?{into}", await Client.GetByteArrayAsync($"/api/groups/{parts.GroupId}/items"), "a.json", 200);
        Assert.Equal(parts.Fields.Count, Library.Schemas.Get(Actor.Local, parts.GroupId, parts.Id).Fields.Count);
    }
}
