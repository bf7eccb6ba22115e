using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Units;

namespace Trove.Core.Changes.Undo;

/// <summary>Holds the rules of places, stock and bills once an undo has put its rows back.</summary>
internal sealed class InventoryUndo(Undoing undo)
{
    private readonly List<long> moved = [];
    private readonly List<long> divided = [];
    private readonly List<long> counted = [];
    private readonly List<Item> removedContainers = [];

    private Session Db => undo.Change.Db;

    /// <summary>The items whose ledgers the reversed change wrote to.</summary>
    private HashSet<long> Entered => field ??= [.. Column(StockTable.Name, "item_id")];

    /// <summary>Whether a value follows from the ledger, so that later purchases and sales do not stand in the undo's way.</summary>
    public bool Recounts(Item item, Schema target, string fieldId) =>
        item.Schema.Definition.Stock?.Field.Id == fieldId && target.Definition.Stock?.Field.Id == fieldId && Entered.Contains(item.Id);

    /// <summary>Takes note of an item that the undo wrote, and what it was before that.</summary>
    public void Note(Item item, Item? was)
    {
        if ((was is null ? item.Inside is not null : !item.IsPlacedAs(was))
            || (item.TrashedAt != was?.TrashedAt && (item.Inside is not null || item.TrashedAt is not null)))
        {
            moved.Add(item.Id);
        }

        if (item.Grid is not null && item.Grid != was?.Grid)
        {
            divided.Add(item.Id);
        }

        if (item.Schema.Definition.Stock is not null)
        {
            counted.Add(item.Id);
        }
    }

    public void NoteRemoved(Item item)
    {
        if (Db.Places.Contents(item.Uuid) is not [])
        {
            removedContainers.Add(item);
        }
    }

    public void Finish()
    {
        SettlePlaces();
        SettleStock();
        foreach (var product in Db.Items.FindMany(Column(BillTable.Name, "product_id").Distinct()))
        {
            if (Db.Bills.Of(product.Id).Exists(line => Db.Bills.Needs(line.PartId, product.Id)))
            {
                var later = Db.Past.LastChangeTo(BillTable.Name, undo.Target.Id, undo.Latest);
                throw undo.Refuse($"{ItemRules.Quoted(product)} would be a part of itself", Db.Changes.Find(later ?? 0));
            }
        }
    }

    private IEnumerable<long> Column(string table, string column) =>
        undo.Touched(table).Select(id => Db.Past.After(table, id, undo.Target.Id - 1)?.Number(column) ?? 0);

    private void SettlePlaces()
    {
        foreach (var container in removedContainers)
        {
            if (Db.Items.FindMany(Db.Places.Contents(container.Uuid)).FirstOrDefault() is { } held)
            {
                var blamed = undo.Blame(ItemTable.Name, held.Id, row => row["inside"]);
                throw undo.Refuse($"{ItemRules.Quoted(held)} has been put in {ItemRules.Quoted(container)} since", blamed);
            }
        }

        var places = undo.Change.Places;
        if (Db.Items.FindMany(moved).FirstOrDefault(places.IsInsideItself) is { } looped)
        {
            var later = Db.Places.Outwards(looped.Inside).Select(step => Db.Items.Find(step.Uuid)).OfType<Item>()
                .Select(item => undo.Blame(ItemTable.Name, item.Id, row => row["inside"])).MaxBy(change => change?.Id);
            throw undo.Refuse($"{ItemRules.Quoted(looped)} would be inside itself", later);
        }

        foreach (var item in Db.Items.FindMany(moved))
        {
            if (item.TrashedAt is not null)
            {
                places.Empty(item);
            }
            else if (places.OutOfTheTrash(item) is var lifted && !lifted.IsPlacedAs(item))
            {
                Db.Items.Update(item, lifted);
            }
        }

        foreach (var container in Db.Items.FindMany(divided))
        {
            if (places.FirstOffTheGrid(container) is var (held, cell))
            {
                throw undo.Refuse($"{ItemRules.Quoted(held)} has been put in {cell} since", ItemTable.Name, held.Id, row => row["cells"]);
            }
        }
    }

    /// <summary>Where entries went or came back, the quantity follows the ledger. Anywhere else the ledger follows the quantity.</summary>
    private void SettleStock()
    {
        foreach (var item in Db.Items.FindMany(Entered.Union(counted).Order()))
        {
            if (item.Schema.Definition.Stock is not { } stock
                || (Decimals.Trim(Db.Stock.Sum(item.Id)) is var sum && sum == stock.LevelOf(item)))
            {
                continue;
            }

            bool CountedAfter(long change) => Db.Past.SchemaAfter(item.Schema.Id, change)?.Definition.Stock?.Field.Id == stock.Field.Id;
            if (!Entered.Contains(item.Id) || item[stock.Field] is Misfit || !CountedAfter(undo.Target.Id) || !CountedAfter(undo.Latest))
            {
                undo.Change.Stock.Reconcile(item, stock);
            }
            else if (sum < 0 || !stock.Field.Check(new NumberValue(sum)).Ok)
            {
                var what = sum < 0 ? "go below zero" : "not fit its field";
                throw undo.Refuse($"the stock of {ItemRules.Quoted(item)} would {what}", ItemTable.Name, item.Id, row => row["data"]);
            }
            else
            {
                undo.Change.Items.Save(item, item.With(stock.Field, new NumberValue(sum)), OnMisfit.Keep);
            }
        }

        foreach (var schema in undo.Touched(SchemaTable.Name).Select(Db.Schemas.Find).OfType<Schema>().ToList())
        {
            undo.Change.Stock.Open(schema);
        }
    }
}
