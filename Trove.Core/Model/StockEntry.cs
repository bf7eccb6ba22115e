namespace Trove.Core.Model;

public enum StockEntryType
{
    Purchase,
    Sale,

    /// <summary>A correction either way. Editing or importing the quantity records one.</summary>
    Adjustment,

    /// <summary>What a build took or made.</summary>
    Build,
}

/// <summary>One line of an item's ledger.</summary>
/// <param name="Type">What happened.</param>
/// <param name="Quantity">What it added to the stock: below zero for a sale.</param>
/// <param name="Reference">An order's number, or the like.</param>
/// <param name="Notes">Anything else.</param>
public sealed record StockEntry(StockEntryType Type, decimal Quantity, string Reference = "", string Notes = "")
{
    public long Id { get; init; }

    /// <summary>The stock after it.</summary>
    public decimal Level { get; init; }

    public long? BuildId { get; init; }

    public string Actor { get; init; } = "";

    /// <summary>In UTC.</summary>
    public DateTime At { get; init; }

    internal long ItemId { get; init; }
}

/// <summary>One run of making a product from its bill of materials. Times are in UTC.</summary>
public sealed record Build(long Id, decimal Quantity, string Notes, string Actor, DateTime At, DateTime? UndoneAt = null);

/// <summary>An item in someone else's hands, now or once. Times are in UTC.</summary>
public sealed record Loan(long Id, string Borrower, DateOnly? Due, string Notes, DateTime LentAt, DateTime? ReturnedAt = null)
{
    public bool IsOverdue(DateOnly today) => ReturnedAt is null && Due < today;
}

/// <summary>One line of a bill of materials, as it is stored.</summary>
internal sealed record BillRow(long PartId, decimal Quantity);
