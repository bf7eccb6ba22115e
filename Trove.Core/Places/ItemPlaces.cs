using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Places;

/// <summary>A container, how many items it holds at any depth, and the containers among them.</summary>
public sealed record PlaceNode(Item Item, int Count, IReadOnlyList<PlaceNode> Children);

/// <summary>One page of what a container holds directly, and how many items that is in all.</summary>
public sealed record PlaceContents(int Total, IReadOnlyList<Item> Items);

/// <summary>Where some items are to go. With neither a container nor a path, that is out of their places.</summary>
public sealed record Placement
{
    public Guid? Container { get; init; }

    /// <summary>Names the container by a path such as <c>Shelf 1 > Box 2</c>. What is missing of it is made.</summary>
    public string? Path { get; init; }

    /// <summary>Divides the container first.</summary>
    public PlaceGrid? Grid { get; init; }

    public IReadOnlyList<string> Cells { get; init; } = [];

    /// <summary>Gives each item in turn one of the <see cref="Cells"/>, or of the free ones if none are named.</summary>
    public bool OnePerCell { get; init; }
}

/// <summary>Where items are. Any item can be inside another, in any collection. To place one item, edit it.</summary>
public sealed class ItemPlaces
{
    public const int MaxLimit = 2_000;

    private readonly Database database;
    private readonly ChangeRunner changes;

    internal ItemPlaces(Database database, ChangeRunner changes) => (this.database, this.changes) = (database, changes);

    /// <summary>Whether places are worth offering to the actor.</summary>
    public bool InUse(Actor actor) => database.Read(db => actor.Role >= Role.Viewer && db.Places.Any);

    /// <summary>The containers around an item, from the outside in, as far as the actor may see them.</summary>
    public IReadOnlyList<Item> Path(Actor actor, Guid uuid) => database.Read(db =>
        db.Places.PathTo(actor, db.GetItem(actor, uuid).Inside).ConvertAll(step => db.GetItem(actor, step.Uuid)));

    /// <summary>What is directly in an item, oldest first.</summary>
    public PlaceContents Contents(Actor actor, Guid uuid, int offset = 0, int limit = 50) => database.Read(db =>
    {
        if (offset < 0 || limit is < 0 or > MaxLimit)
        {
            throw new TroveException(Refusal.Unreadable, $"The offset is 0 or more, and the limit is from 0 to {MaxLimit}.");
        }

        var ids = db.Places.Contents(db.GetItem(actor, uuid).Uuid).FindAll(id => db.Places.Shows(actor, db.Items.Measure(id).SchemaId));
        return new PlaceContents(ids.Count, [.. db.Items.FindMany(ids.Skip(offset).Take(limit)).Select(item => db.AsSeenBy(actor, item))]);
    });

    /// <summary>The outermost containers, with those in them, by name.</summary>
    public IReadOnlyList<PlaceNode> Tree(Actor actor) => database.Read(db =>
    {
        var counts = db.Places.Counts().Where(each => db.Places.Shows(actor, each.SchemaId))
            .ToLookup(each => each.Container, each => each.Count);
        var containers = Shown(db, actor, counts.Select(each => each.Key)).ToDictionary(item => item.Uuid);
        var children = containers.Values.OrderBy(item => item.Title, NaturalOrder.Comparer)
            .ToLookup(item => item.Inside is { } parent && containers.ContainsKey(parent) ? item.Inside : null);
        List<PlaceNode> Within(Guid? parent) =>
        [
            .. from item in children[parent]
               let inner = Within(item.Uuid)
               select new PlaceNode(item, counts[item.Uuid].Sum() + inner.Sum(node => node.Count), inner),
        ];
        return Within(null);
    });

    /// <summary>The containers whose contents were last moved or edited, the latest first.</summary>
    public IReadOnlyList<Item> Recent(Actor actor, int limit = 8)
    {
        actor.Require(Role.Viewer);
        return database.Read(db => Shown(db, actor, db.Places.Recent(Math.Clamp(limit, 0, MaxLimit))).ToList());
    }

    /// <summary>The container at a path such as <c>Shelf 1 > Box 2</c>, or null if moving something there would make it.</summary>
    public Item? At(Actor actor, string path)
    {
        actor.Require(Role.Viewer);
        return database.Read(db => new PlaceMaker(db, actor, null).Find(PlaceMaker.Split(path)) is { } uuid ? db.Items.Find(uuid) : null);
    }

    /// <summary>The first cell of each compartment of a grid that would be empty in a container, were some items taken out.</summary>
    public IReadOnlyList<string> FreeCells(Actor actor, Guid container, PlaceGrid grid, IEnumerable<long> without)
    {
        actor.Require(Role.Viewer);
        return database.Read(db => db.Places.FreeCells(actor, container, grid, without));
    }

    /// <summary>Puts items in a container, or in none, all or none of them; and gives how many moved. Their contents go along.</summary>
    public Task<int> MoveAsync(
        Actor actor, IEnumerable<long> ids, Guid? container, IReadOnlyList<string>? cells = null, CancellationToken cancel = default) =>
        ArrangeAsync(actor, ids, new Placement { Container = container, Cells = cells ?? [] }, cancel);

    /// <summary>As <see cref="MoveAsync"/>, and in the same change makes or divides the container, or spreads the items over it.</summary>
    public Task<int> ArrangeAsync(Actor actor, IEnumerable<long> ids, Placement placement, CancellationToken cancel = default) =>
        changes.RunAsync(actor, change => new Arranging(change, placement).Run([.. ids.Distinct()]), cancel);

    private static IEnumerable<Item> Shown(Session db, Actor actor, IEnumerable<Guid> uuids) =>
        uuids.Select(db.Items.Find).OfType<Item>().Where(item => db.Shows(actor, item)).Select(item => db.AsSeenBy(actor, item));
}
