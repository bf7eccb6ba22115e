using Trove.Core.Model;
using Trove.Core.Search.Columns;

namespace Trove.Core.Search.Running;

/// <summary>The rows that are low on stock, lent or overdue.</summary>
internal static class InventoryStates
{
    private static readonly Number None = new(0);

    /// <summary>As <see cref="StockSettings.IsLow"/>, over the columns.</summary>
    public static RowSet Low(SearchScope scope, Part part, RowSet rows)
    {
        if (part.Schema.Definition.Stock is not { ReorderField: { } reorderField } stock)
        {
            return new RowSet(rows.Rows);
        }

        var (levels, points) = (part.Table.Fields[stock.Field.Id], part.Table.Fields[reorderField.Id]);
        var (levelCodes, pointCodes) = (levels.Codes, points.Codes);
        return rows.Where(row => points.Numbers[pointCodes[row]] is [var point]
            && (levels.Numbers[levelCodes[row]] is [var level] ? level : None).CompareTo(point) <= 0);
    }

    public static RowSet Lent(SearchScope scope, Part part, RowSet rows) => OnLoan(scope, part, rows, _ => true);

    public static RowSet Overdue(SearchScope scope, Part part, RowSet rows) =>
        OnLoan(scope, part, rows, loan => loan.IsOverdue(scope.Bounds.Today));

    private static RowSet OnLoan(SearchScope scope, Part part, RowSet rows, Func<Loan, bool> test)
    {
        var lent = new RowSet(rows.Rows);
        foreach (var (itemId, loan) in scope.OpenLoans)
        {
            if (test(loan) && part.Table.RowOf(itemId) is >= 0 and var row)
            {
                lent.Add(row);
            }
        }

        return rows.And(lent);
    }
}
