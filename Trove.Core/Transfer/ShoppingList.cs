using System.Globalization;
using Trove.Core.Stock;

namespace Trove.Core.Transfer;

/// <summary>The low-stock list as a file to shop with.</summary>
public static class ShoppingList
{
    /// <summary>CSV in which no user's text can act as a spreadsheet's formula. Write it as UTF-8.</summary>
    public static string ToCsv(IEnumerable<LowItem> items) => "\uFEFFname,sku,collection,in_stock,reorder_point,to_buy\r\n" + string.Concat(
        items.Select(low => string.Create(
            CultureInfo.InvariantCulture,
            $"{Cell(low.Item.Title)},{Cell(low.Sku)},{Cell(low.Collection)},{low.Level},{low.ReorderPoint},{low.ToBuy}\r\n")));

    private static string Cell(string text) => $"\"{InertText.Make(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
