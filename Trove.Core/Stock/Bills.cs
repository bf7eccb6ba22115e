using Trove.Core.Changes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Units;

namespace Trove.Core.Stock;

/// <summary>Bills of materials, and the builds that turn parts into products.</summary>
public sealed class Bills
{
    private readonly Database database;
    private readonly ChangeRunner changes;

    internal Bills(Database database, ChangeRunner changes) => (this.database, this.changes) = (database, changes);

    public Bill Get(Actor actor, Guid product) => database.Read(db => new BillReader(db, actor).Read(db.GetItem(actor, product)));

    /// <summary>The products whose bills list a part.</summary>
    public IReadOnlyList<PartUse> UsedIn(Actor actor, Guid part) => database.Read(db => (
        from use in db.Bills.Using(db.GetItem(actor, part).Id)
        from product in db.Items.FindMany([use.ProductId])
        where db.Shows(actor, product)
        select new PartUse(db.AsSeenBy(actor, product), use.Quantity)).ToList());

    /// <summary>A product's builds, newest first.</summary>
    public IReadOnlyList<Build> Builds(Actor actor, Guid product)
    {
        actor.Require(Role.Viewer);
        return database.Read(db => db.Bills.BuildsOf(db.GetItem(actor, product).Id).OrderByDescending(build => build.Id).ToList());
    }

    /// <summary>
    /// Replaces a product's bill. A part in the trash may stay on it, and cannot join it. With the <c>basis</c> that the editor saw,
    /// only what differs from that is written, and someone else's change to the same line refuses the edit.
    /// </summary>
    public Task<Bill> SetAsync(
        Actor actor, Guid product, IReadOnlyList<(Guid Part, decimal Quantity)> lines, Bill? basis = null,
        CancellationToken cancel = default) =>
        changes.RunAsync(
            actor,
            change =>
            {
                var (db, item) = (change.Db, change.Db.GetItem(actor, product));
                var listed = db.Bills.Of(item.Id).Select(line => line.PartId).ToHashSet();
                Item Part(Guid uuid) => db.Items.Find(uuid) is { } part && (db.Shows(actor, part) || listed.Contains(part.Id))
                    ? part
                    : throw TroveException.About("part", $"There is no item with the uuid {uuid}.");
                var wanted = basis is null ? lines : BillMerge.Of(basis, lines, new BillReader(db, actor).Read(item));
                change.Bills.Save(item, [.. wanted.Take(BillWriter.MaxLines + 1).Select(line => (Part(line.Part), line.Quantity))]);
                change.Describe("bill.updated", $"Edited the parts of {ItemRules.Quoted(item)}", item.GroupId);
                return new BillReader(db, actor).Read(item);
            },
            cancel);

    /// <summary>Adds a quantity of each of some items to a product's bill, and gives the product.</summary>
    /// <param name="actor">Who asks.</param>
    /// <param name="product">Null makes a new one, in a collection named Products.</param>
    /// <param name="name">The name of a new product.</param>
    /// <param name="partIds">A part that the bill lists already is taken that much more of.</param>
    /// <param name="quantity">Of each.</param>
    /// <param name="cancel">Stops the change.</param>
    public Task<Item> AddPartsAsync(
        Actor actor, Guid? product, string name, IEnumerable<long> partIds, decimal quantity, CancellationToken cancel = default) =>
        changes.RunAsync(
            actor,
            change =>
            {
                var db = change.Db;
                var item = product is { } uuid ? db.GetItem(actor, uuid) : change.Items.Add(
                    new Item { Name = Names.Require(name, "product"), Schema = OwnCollection.Products.SchemaIn(change) }, OnMisfit.Keep);
                var parts = db.Items.FindMany(partIds.Distinct()).Where(part => db.Shows(actor, part))
                    .Take(BillWriter.MaxLines + 1).ToList();
                change.Bills.Add(item, [.. parts.Select(part => (part, quantity))]);
                change.Describe("bill.updated", $"Added {Names.Count(parts.Count, "part")} to {ItemRules.Quoted(item)}", item.GroupId);
                return item;
            },
            cancel);

    /// <summary>Takes the parts of so many products from stock and adds the products, wherever stock is tracked, in one change.</summary>
    /// <exception cref="ShortageException">There is too little of some parts.</exception>
    public Task<Build> BuildAsync(Actor actor, Guid product, decimal quantity, string notes = "", CancellationToken cancel = default) =>
        changes.RunAsync(
            actor,
            change =>
            {
                var item = change.Db.GetItem(actor, product);
                if ((quantity <= 0 ? "The quantity must be above zero." : StockSettings.RefuseSize(quantity)) is { } problem)
                {
                    throw TroveException.About("quantity", problem);
                }

                if (item.Schema.Definition.Stock?.Field is IntField && quantity != decimal.Truncate(quantity))
                {
                    throw TroveException.About("quantity", $"Only a whole number of {ItemRules.Quoted(item)} can be built.");
                }

                var bill = new BillReader(change.Db, actor).Read(item);
                if (bill.Lines is [])
                {
                    throw new TroveException(Refusal.Invalid, $"{ItemRules.Quoted(item)} has no parts. Give it a bill of materials first.");
                }

                if (bill.ShortagesFor(quantity) is [_, ..] shortages)
                {
                    throw new ShortageException(shortages);
                }

                change.Items.Mention(item);
                var build = change.Db.Bills.Insert(
                    item.Id, new Build(0, quantity, Names.RequireNote(notes, "notes"), actor.Name, change.Now));
                var entry = new StockEntry(StockEntryType.Build, quantity, item.Title, build.Notes) { BuildId = build.Id };
                foreach (var line in bill.Lines)
                {
                    Move(change, line.Part.Id, entry with { Quantity = -Decimals.Trim(line.Quantity * quantity) });
                }

                Move(change, item.Id, entry with { Reference = "" });
                change.Describe(
                    "build.recorded", FormattableString.Invariant($"Built {quantity} of {ItemRules.Quoted(item)}"), item.GroupId);
                return build;
            },
            cancel);

    /// <summary>Puts back what a build took and takes away what it made, with new entries. It stays listed, as undone.</summary>
    public Task<Build> UndoBuildAsync(Actor actor, Guid product, long buildId, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            var item = change.Db.GetItem(actor, product);
            var build = change.Db.Bills.BuildsOf(item.Id).Find(each => each.Id == buildId)
                ?? throw TroveException.NotFound($"build {buildId} of this item");
            if (build.UndoneAt is not null)
            {
                throw new TroveException(Refusal.Conflict, $"Build {buildId} is undone already.");
            }

            change.Items.Mention(item);
            change.Db.Stock.OfBuild(buildId)
                .ForEach(entry => Move(change, entry.ItemId, entry with { Quantity = -entry.Quantity, Notes = "Undone" }));
            change.Db.Bills.MarkUndone(buildId, change.Now);
            change.Describe(
                "build.undone", FormattableString.Invariant($"Took apart {build.Quantity} of {ItemRules.Quoted(item)}"), item.GroupId);
            return build with { UndoneAt = change.Now };
        },
        cancel);

    private static void Move(ChangeScope change, long itemId, StockEntry entry)
    {
        if (change.Db.Items.Find(itemId) is { Schema.Definition.Stock: not null } item)
        {
            change.Stock.Move(item, entry);
        }
    }
}
