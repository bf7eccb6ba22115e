using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Changes;

/// <summary>Stores bills of materials: each part once, some of it, and no product among its own parts at any depth.</summary>
internal sealed class BillWriter(ChangeScope change)
{
    public const int MaxLines = 2_000;

    public void Save(Item product, IReadOnlyList<(Item Part, decimal Quantity)> lines)
    {
        if (Refuse(product, lines) is { } refusal)
        {
            throw refusal;
        }

        if (!Has(product, lines))
        {
            change.Items.Mention(product);
            change.Db.Bills.Replace(product.Id, RowsOf(lines));
        }
    }

    /// <summary>Whether a product's bill is exactly these lines.</summary>
    public bool Has(Item product, IReadOnlyList<(Item Part, decimal Quantity)> lines) =>
        RowsOf(lines).SequenceEqual(change.Db.Bills.Of(product.Id));

    /// <summary>Puts more lines on a bill. The quantities of a part that it lists already are added up.</summary>
    public void Add(Item product, IReadOnlyList<(Item Part, decimal Quantity)> lines)
    {
        if (Refuse(product, lines) is { } refusal)
        {
            throw refusal;
        }

        var all = LinesOf(product).Concat(lines).GroupBy(line => line.Part.Id);
        Save(product, [.. all.Select(same => (same.First().Part, same.Sum(line => line.Quantity)))]);
    }

    public void Copy(Item original, Item copy) => Save(copy, [.. LinesOf(original)]);

    public TroveException? Refuse(Item product, IReadOnlyList<(Item Part, decimal Quantity)> lines)
    {
        var seen = new HashSet<long>();
        foreach (var (part, quantity) in lines)
        {
            var refusal = !seen.Add(part.Id)
                ? TroveException.About("part", $"{ItemRules.Quoted(part)} is listed twice. Add its quantities up.")
                : seen.Count > MaxLines ? TroveException.About("part", $"A bill has at most {Names.Count(MaxLines, "part")}.")
                : quantity <= 0 ? TroveException.About("quantity", $"The quantity of {ItemRules.Quoted(part)} must be above zero.")
                : StockSettings.RefuseSize(quantity) is { } problem ? TroveException.About("quantity", problem)
                : part.Id == product.Id ? TroveException.About("part", $"{ItemRules.Quoted(part)} cannot be a part of itself.")
                : change.Db.Bills.Needs(part.Id, product.Id)
                    ? TroveException.About(
                        "part", $"{ItemRules.Quoted(part)} is made with {ItemRules.Quoted(product)}, so it cannot be a part of it.")
                : null;
            if (refusal is not null)
            {
                return refusal;
            }
        }

        return null;
    }

    private static List<BillRow> RowsOf(IEnumerable<(Item Part, decimal Quantity)> lines) =>
        [.. lines.Select(line => new BillRow(line.Part.Id, line.Quantity))];

    private IEnumerable<(Item Part, decimal Quantity)> LinesOf(Item product) =>
        from row in change.Db.Bills.Of(product.Id)
        from part in change.Db.Items.FindMany([row.PartId])
        select (part, row.Quantity);
}
