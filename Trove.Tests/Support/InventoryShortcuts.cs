using Trove.Core;
using Trove.Core.Model;

namespace Trove.Tests.Support;

/// <summary>Short ways to place, count and assemble items.</summary>
public static class InventoryShortcuts
{
    public const string PartFields =
        "'sku':{'type':'string','unique':true},'quantity':{'type':'float'},"
        + "'reorder':{'type':'int'},'price':{'type':'unit','default_unit':'EUR'}";

    public static async Task<Schema> AddStockSchema(this TroveLibrary library, string name = "Parts", long? groupId = null) =>
        await library.SetStock(await library.AddSchema(PartFields, name, groupId), "{'field':'quantity','reorder_field':'reorder'}");

    public static async Task<Schema> SetStock(this TroveLibrary library, Schema schema, string stock)
    {
        var sections = library.Schemas.Get(Actor.Local, schema.GroupId, schema.Id).Definition.Json.GetProperty("sections");
        var definition = LibraryShortcuts.Json($$"""{"sections":{{sections}},"stock":{{LibraryShortcuts.Json(stock).GetRawText()}}}""");
        return (await library.Schemas.UpdateAsync(Actor.Local, schema.GroupId, schema.Id, new() { Definition = definition })).Schema;
    }

    public static Task<Item> Put(this TroveLibrary library, Item item, Item container, params string[] cells) =>
        library.Items.UpdateAsync(Actor.Local, item.Uuid, new ItemEdit { Inside = container?.Uuid ?? Guid.Empty, Cells = cells });

    public static Task<Item> Divide(this TroveLibrary library, Item item, int[] rows, params string[] merged) =>
        library.Items.UpdateAsync(Actor.Local, item.Uuid, new ItemEdit { Grid = new PlaceGrid(rows, merged) });

    public static string PathOf(this TroveLibrary library, Item item, Actor actor = null) =>
        string.Join('/', library.Places.Path(actor ?? Actor.Local, item.Uuid).Select(place => place.Name));

    public static Task<StockEntry> Adjust(this TroveLibrary library, Item item, decimal quantity) =>
        library.Stock.RecordAsync(Actor.Local, item.Uuid, StockEntryType.Adjustment, quantity);

    public static Task SetBill(this TroveLibrary library, Item product, params (Item Part, decimal Quantity)[] lines) =>
        library.Bills.SetAsync(Actor.Local, product.Uuid, [.. lines.Select(line => (line.Part.Uuid, line.Quantity))]);

    /// <summary>An item's quantity, once it is seen to equal the sum of its ledger.</summary>
    public static decimal Level(this TroveLibrary library, Item item)
    {
        item = library.Reload(item);
        var level = item.Schema.Definition.Stock.LevelOf(item);
        Assert.Equal(level, library.Stock.Entries(Actor.Local, item.Uuid).Sum(entry => entry.Quantity));
        return level;
    }
}
