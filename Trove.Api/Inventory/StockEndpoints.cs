using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Stock;
using Trove.Core.Transfer;

namespace Trove.Api.Inventory;

internal sealed record StockRequest(string? Type, decimal? Quantity, string? Reference, string? Notes);

internal sealed record StockReply(
    long Id, string Type, decimal Quantity, decimal Level, string Reference, string Notes, long? BuildId, string Actor, DateTime At)
{
    public static StockReply Of(StockEntry entry) => new(
        entry.Id, entry.Type.ToString().ToLowerInvariant(), entry.Quantity, entry.Level, entry.Reference, entry.Notes, entry.BuildId,
        entry.Actor, entry.At);
}

internal sealed record CountLine(Guid? Item, decimal? Quantity);

internal sealed record CountRequest(List<CountLine?>? Counts, string? Reference, string? Notes);

internal sealed record LowReply(Guid Uuid, long GroupId, string Name, string Sku, decimal InStock, decimal ReorderPoint, decimal ToBuy);

internal sealed record BillLineRequest(Guid? Part, decimal? Quantity);

internal sealed record CostReply(decimal Value, string? Unit, bool Approximate, bool Partial)
{
    public static CostReply? Of(Cost? cost) =>
        cost is null ? null : new(cost.Amount, cost.Currency?.Symbol, cost.IsApproximate, cost.IsPartial);
}

internal sealed record BillLineReply(
    Guid Part, decimal Quantity, string Name, long GroupId, decimal? InStock, bool Deleted, CostReply? Cost)
{
    public static BillLineReply Of(BillLine line) =>
        new(line.Part.Uuid, line.Quantity, line.Part.Name, line.Part.GroupId, line.InStock, line.IsDeleted, CostReply.Of(line.Cost));
}

internal sealed record BillSummaryReply(CostReply? Cost, decimal? Buildable);

internal sealed record PartUseReply(Guid Product, decimal Quantity, string Name, long GroupId);

internal sealed record BuildRequest(decimal? Quantity, string? Notes);

internal sealed record ShortageReply(Guid Part, string Name, decimal Needed, decimal Available)
{
    public static ShortageReply Of(Shortage shortage) => new(shortage.Part.Uuid, shortage.Part.Name, shortage.Needed, shortage.Available);
}

internal static class StockEndpoints
{
    public static void MapStock(this RouteGroupBuilder api)
    {
        var stock = api.MapGroup("").WithTags("Stock");
        stock.MapGet("/stock/low", Low).WithSummary("Lists the items that are at or below their reorder points");
        stock.MapGet("/stock/shopping-list", Shop).WithSummary("Gives the same list as CSV");
        stock.MapPost("/stock/counts", Count).WithSummary("Brings items to counted quantities, turning stock on where it is off");
        var item = stock.MapGroup("/items/{uuid:guid}");
        item.MapGet("/stock", Ledger).WithSummary("Gives an item's ledger, newest first");
        item.MapPost("/stock", Record).WithSummary("Records a purchase, a sale or an adjustment");
        item.MapGet("/bom", Bill).WithSummary("Lists a product's parts");
        item.MapPut("/bom", SetBill).WithSummary("Replaces a product's parts");
        item.MapGet("/bom/summary", Summary).WithSummary("Says what a product costs, and how many can be built");
        item.MapGet("/used-in", UsedIn).WithSummary("Lists the products that take a part");
        item.MapGet("/builds", Builds).WithSummary("Lists a product's builds, newest first");
        item.MapPost("/builds", Build).WithSummary("Turns parts into products, or lists every shortage");
        item.MapPost("/builds/{id:long}/undo", UndoBuild).WithSummary("Puts a build's parts back, and takes its products away");
    }

    private static decimal Required(decimal? quantity) => quantity ?? throw TroveException.About("quantity", "A quantity is required.");

    private static IEnumerable<LowReply> Low(TroveLibrary library, Actor actor, long? group_id, string? q, CancellationToken cancel) =>
        library.Stock.Low(actor, group_id, q, cancel: cancel)
            .Select(low => new LowReply(low.Item.Uuid, low.Item.GroupId, low.Item.Name, low.Sku, low.Level, low.ReorderPoint, low.ToBuy));

    private static FileContentHttpResult Shop(TroveLibrary library, Actor actor, long? group_id, string? q, CancellationToken cancel) =>
        TypedResults.File(
            Encoding.UTF8.GetBytes(ShoppingList.ToCsv(library.Stock.Low(actor, group_id, q, cancel: cancel))),
            "text/csv; charset=utf-8",
            "shopping-list.csv");

    private static IEnumerable<StockReply> Ledger(TroveLibrary library, Actor actor, Guid uuid) =>
        library.Stock.Entries(actor, uuid).Select(StockReply.Of);

    private static async Task<Created<StockReply>> Record(
        TroveLibrary library, Actor actor, Guid uuid, StockRequest body, CancellationToken cancel)
    {
        var type = body.Type?.ToLowerInvariant() switch
        {
            "purchase" => StockEntryType.Purchase,
            "sale" => StockEntryType.Sale,
            "adjustment" => StockEntryType.Adjustment,
            _ => throw TroveException.About("type", "The type is purchase, sale or adjustment."),
        };
        var entry = await library.Stock.RecordAsync(
            actor, uuid, type, Required(body.Quantity), body.Reference ?? "", body.Notes ?? "", cancel);
        return TypedResults.Created((string?)null, StockReply.Of(entry));
    }

    private static async Task<IEnumerable<StockReply>> Count(TroveLibrary library, Actor actor, CountRequest body, CancellationToken cancel)
    {
        var counts = (body.Counts ?? throw TroveException.About("counts", "Send the counts, each with an item and a quantity.")).ConvertAll(
            line => (line?.Item ?? throw TroveException.About("item", "Each count needs an item's uuid."), Required(line.Quantity)));
        return (await library.Stock.CountAsync(actor, counts, body.Reference ?? "", body.Notes ?? "", cancel)).Select(StockReply.Of);
    }

    private static IEnumerable<BillLineReply> Bill(TroveLibrary library, Actor actor, Guid uuid) =>
        library.Bills.Get(actor, uuid).Lines.Select(BillLineReply.Of);

    private static async Task<IEnumerable<BillLineReply>> SetBill(
        TroveLibrary library, Actor actor, Guid uuid, List<BillLineRequest?> body, CancellationToken cancel)
    {
        var lines = body.ConvertAll(
            line => (line?.Part ?? throw TroveException.About("part", "Each line needs a part's uuid."), Required(line.Quantity)));
        return (await library.Bills.SetAsync(actor, uuid, lines, cancel: cancel)).Lines.Select(BillLineReply.Of);
    }

    private static BillSummaryReply Summary(TroveLibrary library, Actor actor, Guid uuid)
    {
        var bill = library.Bills.Get(actor, uuid);
        return new(CostReply.Of(bill.Cost), bill.Buildable);
    }

    private static IEnumerable<PartUseReply> UsedIn(TroveLibrary library, Actor actor, Guid uuid) =>
        library.Bills.UsedIn(actor, uuid)
            .Select(use => new PartUseReply(use.Product.Uuid, use.Quantity, use.Product.Name, use.Product.GroupId));

    private static IReadOnlyList<Build> Builds(TroveLibrary library, Actor actor, Guid uuid) => library.Bills.Builds(actor, uuid);

    private static async Task<Created<Build>> Build(
        TroveLibrary library, Actor actor, Guid uuid, BuildRequest body, CancellationToken cancel) =>
        TypedResults.Created((string?)null, await library.Bills.BuildAsync(actor, uuid, Required(body.Quantity), body.Notes ?? "", cancel));

    private static Task<Build> UndoBuild(TroveLibrary library, Actor actor, Guid uuid, long id, CancellationToken cancel) =>
        library.Bills.UndoBuildAsync(actor, uuid, id, cancel);
}
