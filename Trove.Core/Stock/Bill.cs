using System.Globalization;
using Trove.Core.Model;
using Trove.Core.Units;

namespace Trove.Core.Stock;

/// <summary>What something costs.</summary>
/// <param name="Amount">How much.</param>
/// <param name="Currency">Null where the prices are plain numbers.</param>
/// <param name="IsApproximate">Whether money was converted at the table's rates.</param>
/// <param name="IsPartial">Whether some part has no price, and was left out.</param>
public sealed record Cost(decimal Amount, Unit? Currency, bool IsApproximate = false, bool IsPartial = false)
{
    public string Display(CultureInfo culture) =>
        (IsApproximate ? "≈ " : "") + (Currency is null
            ? Amount.ToString("#,0.####", culture)
            : new Quantity(Amount, Currency).Display(culture));
}

/// <summary>One part of a product.</summary>
/// <param name="Part">The part.</param>
/// <param name="Quantity">How much of it one product takes.</param>
/// <param name="InStock">Null if its schema does not track stock, so that it limits no build. Zero if it is in the trash.</param>
/// <param name="IsDeleted">Whether it is in the trash.</param>
/// <param name="Cost">Of the whole quantity. Null if the part has no price.</param>
public sealed record BillLine(Item Part, decimal Quantity, decimal? InStock, bool IsDeleted, Cost? Cost);

/// <summary>A product's parts, and what one product costs.</summary>
public sealed record Bill(IReadOnlyList<BillLine> Lines, Cost? Cost)
{
    /// <summary>How many the stock is enough for. Null if no part's stock is tracked.</summary>
    public decimal? Buildable => Lines.Min(line => (line.InStock - (line.InStock % line.Quantity)) / line.Quantity) is { } most
        ? decimal.Round(most)
        : null;

    /// <summary>The counted parts that there is too little of for so many products.</summary>
    public IReadOnlyList<Shortage> ShortagesFor(decimal products) => Math.Abs(products) > StockSettings.MaxQuantity ? [] :
    [
        .. from line in Lines
           let needed = Decimals.Trim(line.Quantity * products)
           where needed > line.InStock
           select new Shortage(line.Part, needed, line.InStock ?? 0),
    ];
}

/// <summary>A product that takes some quantity of a part.</summary>
public sealed record PartUse(Item Product, decimal Quantity);

public sealed record Shortage(Item Part, decimal Needed, decimal Available);

/// <summary>A build was refused, and these are all the parts that there is too little of.</summary>
public sealed class ShortageException(IReadOnlyList<Shortage> shortages) : TroveException(
    Refusal.Conflict,
    "There is not enough in stock: " + string.Join("; ", shortages.Select(each =>
        FormattableString.Invariant($"{ItemRules.Quoted(each.Part)} needs {each.Needed} and has {each.Available}"))) + ".")
{
    public IReadOnlyList<Shortage> Shortages { get; } = shortages;
}
