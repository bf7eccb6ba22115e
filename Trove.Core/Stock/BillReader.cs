using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Stock;

/// <summary>Reads bills with their costs, as far as an actor may see their parts.</summary>
internal sealed class BillReader(Session db, Actor actor)
{
    private const int DeepestPriced = 100;
    private const int CostDecimals = 4;

    private static readonly string[] PriceNames = ["unit cost", "cost", "unit price", "purchase price", "price"];

    private readonly Dictionary<long, Cost?> assemblies = [];

    public Bill Read(Item product, int depth = 0)
    {
        var lines = (
            from row in db.Bills.Of(product.Id)
            from stored in db.Items.FindMany([row.PartId])
            let part = db.AsSeenBy(actor, stored)
            let shows = db.Shows(actor, part)
            where shows || actor.Role >= Role.Viewer
            let inStock = shows ? part.Schema.Definition.Stock?.LevelOf(part) : 0
            let cost = Times(PriceOf(part) ?? CostOfParts(part, depth), row.Quantity)
            select new BillLine(part, row.Quantity, inStock, !shows, cost)).ToList();
        return new Bill(lines, Total(lines));
    }

    /// <summary>A field named like a cost or a price, or else the first that holds money.</summary>
    private static Cost? PriceOf(Item part)
    {
        var named = PriceNames.Select(part.Schema.Definition.Find).OfType<Field>();
        var priced = part.Schema.Fields.Where(field => field.DefaultUnit?.Category.IsMoney == true).Take(1);
        return named.Concat(priced).Select(field => part[field] switch
        {
            QuantityValue { Quantity: { Unit.Category.IsMoney: true } money } => new Cost(money.Value, money.Unit),
            NumberValue number => new Cost(number.Number, null),
            _ => null,
        }).FirstOrDefault(cost => cost is not null);
    }

    // Both factors are within the limit of a quantity, so the product and the sum of a whole bill fit a decimal.
    private static Cost? Times(Cost? cost, decimal quantity) =>
        cost is null || Math.Abs(cost.Amount) > StockSettings.MaxQuantity ? null : cost with { Amount = cost.Amount * quantity };

    private Cost? CostOfParts(Item part, int depth) => assemblies.TryGetValue(part.Id, out var known)
        ? known
        : assemblies[part.Id] = depth < DeepestPriced ? Read(part, depth + 1).Cost : null;

    /// <summary>In the currency that most lines use.</summary>
    private Cost? Total(List<BillLine> lines)
    {
        var costs = lines.Select(line => line.Cost).OfType<Cost>().ToList();
        var currency = costs.Select(cost => cost.Currency).OfType<Unit>().CountBy(unit => unit).OrderByDescending(each => each.Value)
            .FirstOrDefault().Key;
        var amounts = costs.ConvertAll(cost => cost.Currency is null || cost.Currency == currency
            ? cost.Amount
            : new Quantity(cost.Amount, cost.Currency).To(currency, db.Settings.Rates)?.Value is { } converted
                && Math.Abs(converted) <= StockSettings.MaxQuantity ? decimal.Round(converted, CostDecimals) : (decimal?)null);
        return costs is [] ? null : new Cost(
            amounts.Sum() ?? 0,
            currency,
            costs.Exists(cost => cost.IsApproximate || (cost.Currency ?? currency) != currency),
            costs.Count < lines.Count || amounts.Contains(null) || costs.Exists(cost => cost.IsPartial));
    }
}
