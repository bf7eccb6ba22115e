using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Search.Running;
using Trove.Core.Storage;

namespace Trove.Core.Stock;

/// <summary>An item that is at or below its reorder point.</summary>
public sealed record LowItem(Item Item, string Collection, decimal Level, decimal ReorderPoint)
{
    /// <summary>The least whole number that lifts it above its reorder point.</summary>
    public decimal ToBuy => decimal.Floor(Math.Min(ReorderPoint, StockSettings.MaxQuantity) - Level) + 1;

    /// <summary>The value of its first unique field.</summary>
    public string Sku => Item.Schema.Definition.UniqueFields is [var unique, ..] ? unique.Format(Item[unique]) : "";
}

/// <summary>Purchases, sales and adjustments. Visitors see an item's quantity, and none of its ledger.</summary>
public sealed class StockLedger
{
    private readonly Database database;
    private readonly ChangeRunner changes;
    private readonly SearchEngine search;

    internal StockLedger(Database database, ChangeRunner changes, SearchEngine search) =>
        (this.database, this.changes, this.search) = (database, changes, search);

    /// <summary>Whether any schema that the actor may read has a reorder point, so that there can be a low-stock list.</summary>
    public bool InUse(Actor actor) =>
        database.Read(db =>
            db.Schemas.All().Exists(schema => schema.Definition.Stock?.ReorderField is not null && db.Places.Shows(actor, schema.Id)));

    /// <summary>An item's ledger, newest first.</summary>
    public IReadOnlyList<StockEntry> Entries(Actor actor, Guid uuid)
    {
        actor.Require(Role.Viewer);
        return database.Read(db => db.Stock.Of(db.GetItem(actor, uuid).Id).OrderByDescending(entry => entry.Id).ToList());
    }

    /// <summary>The low items of one collection or of all, by name, among those that a query finds.</summary>
    public IReadOnlyList<LowItem> Low(
        Actor actor, long? groupId = null, string? query = null, int limit = int.MaxValue, CancellationToken cancel = default)
    {
        var asked = new SearchRequest { GroupId = groupId, Text = query, Sort = "name", CorrectSpelling = false };
        var request = asked with { Text = Query.All(search.Parse(actor, asked).OrRefuse(), new InState("low")).ToString() };
        List<LowItem> Read(Session db, IReadOnlyList<long> ids) =>
        [
            .. from item in db.Items.FindMany(ids.Take(limit))
               let stock = StockWriter.SettingsOf(item)
               select new LowItem(
                   db.AsSeenBy(actor, item), db.GetGroup(actor, item.GroupId).Name, stock.LevelOf(item), stock.ReorderPointOf(item) ?? 0),
        ];
        return search.ReadMatches(actor, request, Read, cancel);
    }

    /// <summary>Adds an entry. The quantity of a purchase or a sale is above zero; that of an adjustment has a sign.</summary>
    /// <exception cref="TroveException">A conflict, if the stock would go below zero.</exception>
    public Task<StockEntry> RecordAsync(
        Actor actor, Guid uuid, StockEntryType type, decimal quantity, string reference = "", string notes = "",
        CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            var item = change.Db.GetItem(actor, uuid);
            if (type is not (StockEntryType.Purchase or StockEntryType.Sale or StockEntryType.Adjustment))
            {
                throw TroveException.About("type", "The type is purchase, sale or adjustment.");
            }

            if ((quantity == 0 ? "The quantity cannot be zero."
                : quantity < 0 && type != StockEntryType.Adjustment ? "The quantity of a purchase or a sale is above zero."
                : StockSettings.RefuseSize(quantity)) is { } problem)
            {
                throw TroveException.About("quantity", problem);
            }

            var entry = change.Stock.Move(item, new StockEntry(
                type, type == StockEntryType.Sale ? -quantity : quantity, Names.RequireNote(reference, "reference"),
                Names.RequireNote(notes, "notes")));
            var verb = type == StockEntryType.Purchase ? "Bought" : type == StockEntryType.Sale ? "Sold" : quantity > 0 ? "Added" : "Took";
            change.Describe(
                "stock.recorded",
                FormattableString.Invariant($"{verb} {Math.Abs(entry.Quantity)} of {ItemRules.Quoted(item)}, making {entry.Level}"),
                item.GroupId);
            return entry;
        },
        cancel);

    /// <summary>
    /// Takes stock: brings each item to the quantity that was counted, with an adjustment, all or none of them.
    /// Where an item's schema has no stock, this turns it on, with the fields that <see cref="StockSettings.FieldOf"/> tells of.
    /// </summary>
    /// <returns>The entries, one for each item whose count differed.</returns>
    public Task<IReadOnlyList<StockEntry>> CountAsync(
        Actor actor, IReadOnlyList<(Guid Item, decimal Quantity)> counts, string reference = "", string notes = "",
        CancellationToken cancel = default) => changes.RunAsync<IReadOnlyList<StockEntry>>(
        actor,
        change =>
        {
            var note = Names.RequireNote(notes, "notes") is [_, ..] given ? given : "Counted";
            var entry = new StockEntry(StockEntryType.Adjustment, 0, Names.RequireNote(reference, "reference"), note);
            var (entries, counted) = (new List<StockEntry>(), new Dictionary<Guid, Item>());
            foreach (var (uuid, quantity) in counts)
            {
                var item = change.Db.GetItem(actor, uuid);
                if (!counted.TryAdd(uuid, item))
                {
                    throw TroveException.About("item", $"{ItemRules.Quoted(item)} is listed twice. Add its counts up.");
                }

                if (change.Stock.Count(item, quantity, entry) is { } made)
                {
                    entries.Add(made);
                }
            }

            var groups = counted.Values.Select(item => item.GroupId).Distinct().ToList();
            var summary = counts is [var only]
                ? FormattableString.Invariant($"Counted {only.Quantity} of {ItemRules.Quoted(counted[only.Item])}")
                : $"Counted the stock of {Names.Count(counts.Count, "item")}";
            change.Describe("stock.recorded", summary, groups is [var group] ? group : null);
            return entries;
        },
        cancel);
}
