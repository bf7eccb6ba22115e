using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Changes;

/// <summary>Holds the rule of stock: an item's quantity is the sum of its ledger, and never below zero.</summary>
internal sealed class StockWriter(ChangeScope change)
{
    private const string Opening = "Opening stock";

    private Session Db => change.Db;

    public static StockSettings SettingsOf(Item item) => item.Schema.Definition.Stock ?? throw new TroveException(
        Refusal.Invalid,
        $"{ItemRules.Quoted(item)} has no stock. Count it first, "
            + $"or choose a stock field in the schema {Problem.Quote(item.Schema.Name)}.");

    /// <summary>Records an adjustment for whatever a stored item's quantity differs from its ledger by.</summary>
    public void Follow(Item item, Item? before)
    {
        if (item.Schema.Definition.Stock is { } stock
            && (before?.Schema.Id != item.Schema.Id || stock.LevelOf(before) != stock.LevelOf(item)))
        {
            Adjust(item, stock.LevelOf(item) - (before is null ? 0 : Db.Stock.Sum(item.Id)), before is null ? Opening : "Quantity edited");
        }
    }

    /// <summary>Brings the ledgers of a stored schema's items in step, after its stock field was chosen or its values converted.</summary>
    public void Open(Schema schema)
    {
        if (schema.Definition.Stock is { } stock)
        {
            foreach (var item in Db.Items.Scan(schema.Id, withTrash: true))
            {
                Reconcile(item, stock);
            }
        }
    }

    /// <summary>Makes the ledger follow the quantity. A quantity that cannot be stock is kept as a misfit.</summary>
    public void Reconcile(Item item, StockSettings stock)
    {
        change.Cancel.ThrowIfCancellationRequested();
        if (StockSettings.RefuseLevel(item[stock.Field]) is { } reason)
        {
            item = change.Items.Save(
                item, item.With(stock.Field, new Misfit(stock.Field.Format(item[stock.Field]), reason)), OnMisfit.Keep);
        }

        var sum = Db.Stock.Sum(item.Id);
        Adjust(item, stock.LevelOf(item) - sum, sum == 0 ? Opening : "The schema changed");
    }

    /// <summary>Adds an entry to a stored item's ledger, and changes its quantity to match.</summary>
    public StockEntry Move(Item item, StockEntry entry)
    {
        var stock = SettingsOf(item);
        var level = Decimals.Trim(stock.LevelOf(item) + entry.Quantity);
        if (item[stock.Field] is Misfit misfit)
        {
            throw new TroveException(
                Refusal.Conflict,
                $"The stock of {ItemRules.Quoted(item)} says {Problem.Quote(misfit.Text)}. {misfit.Reason} Mend that first.");
        }

        if (level < 0)
        {
            throw new TroveException(Refusal.Conflict, FormattableString.Invariant(
                $"{ItemRules.Quoted(item)} has {stock.LevelOf(item)} in stock, so {-entry.Quantity} cannot be taken."));
        }

        var value = stock.Field.Check(new NumberValue(level));
        if ((StockSettings.RefuseSize(level) ?? value.Problem) is { } problem)
        {
            throw TroveException.About("quantity", $"The stock of {ItemRules.Quoted(item)} cannot change by that much. {problem}");
        }

        entry = Insert(item, entry);
        change.Items.Save(item, item.With(stock.Field, new NumberValue(level)), OnMisfit.Refuse);
        return entry with { Level = level };
    }

    /// <summary>Brings a stored item to a counted level, turning stock on in its schema if need be. Null if it was at that level.</summary>
    public StockEntry? Count(Item item, decimal level, StockEntry entry)
    {
        if (StockSettings.RefuseLevel(new NumberValue(level)) is { } problem)
        {
            throw TroveException.About("quantity", $"{ItemRules.Quoted(item)} was not counted. {problem}");
        }

        if (item.Schema.Definition.Stock is null)
        {
            change.Schemas.Save(item.Schema, item.Schema with { Definition = StockSettings.AddTo(item.Schema.Definition) });
            item = Db.GetItem(change.Actor, item.Uuid);
        }

        // A count replaces a misfit, and tells none from nothing known.
        var stock = SettingsOf(item);
        if (item[stock.Field] is not NumberValue)
        {
            item = change.Items.Save(item, item.With(stock.Field, new NumberValue(0)), OnMisfit.Refuse);
        }

        return level == stock.LevelOf(item) ? null : Move(item, entry with { Quantity = level - stock.LevelOf(item) });
    }

    /// <summary>Gives an item that this change added the ledger that it had elsewhere. What that leaves unexplained is adjusted.</summary>
    public void Bring(Item item, IReadOnlyList<StockEntry> entries)
    {
        Db.Stock.Of(item.Id).ForEach(opening => Db.Rows.Delete(StockTable.Name, opening.Id));
        var rest = (item.Schema.Definition.Stock?.LevelOf(item) - entries.Sum(entry => entry.Quantity)) ?? 0;
        var first = new StockEntry(StockEntryType.Adjustment, rest, Notes: Opening) { Actor = change.Actor.Name, At = entries[0].At };
        foreach (var entry in rest > 0 ? entries.Prepend(first) : entries)
        {
            Db.Stock.Insert(entry with { ItemId = item.Id });
        }

        Adjust(item, Math.Min(rest, 0), "Quantity imported");
    }

    private void Adjust(Item item, decimal difference, string notes)
    {
        if (difference != 0)
        {
            Insert(item, new StockEntry(StockEntryType.Adjustment, difference, Notes: notes));
        }
    }

    private StockEntry Insert(Item item, StockEntry entry) =>
        Db.Stock.Insert(
            entry with { ItemId = item.Id, Quantity = Decimals.Trim(entry.Quantity), Actor = change.Actor.Name, At = change.Now });
}
