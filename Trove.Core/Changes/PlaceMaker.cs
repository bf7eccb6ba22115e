using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Changes;

/// <summary>
/// Turns paths such as <c>Room 1->Shelf 1->Box 2</c> into containers. It uses those that are there, and makes the others
/// in a collection named Places.
/// </summary>
internal sealed class PlaceMaker
{
    private static readonly string[] Arrows = ["->", "→", ">", " / "];

    private readonly ChangeScope? change;
    private readonly Dictionary<(Guid? Parent, string Name), Guid> known = [];
    private Schema? schema;

    public PlaceMaker(Session db, Actor actor, ChangeScope? change)
    {
        this.change = change;
        var own = OwnCollection.Places.FindGroup(db) is { } group
            ? db.Schemas.Live(group.Id).SelectMany(each => db.Items.Scan(each.Id, withTrash: false))
            : [];
        var containers = db.Places.Counts().Select(each => each.Container).Distinct().Select(db.Items.Find).OfType<Item>();
        foreach (var item in containers.Concat(own).Where(item => db.Shows(actor, item)))
        {
            Know(item);
        }
    }

    public static string[] Split(string path) => path.Split(Arrows, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public static string? Refuse(IReadOnlyList<string>? path) =>
        path is not null && (path.Count >= PlaceWriter.MaxDepth || path.Any(name => name.Length > Names.MaxItemNameLength))
            ? $"A place is less than {PlaceWriter.MaxDepth} deep, with names of up to {Names.Count(Names.MaxItemNameLength, "character")}."
            : null;

    /// <summary>The innermost container of a path; null for an empty one.</summary>
    public Guid? Find(IReadOnlyList<string> path) => path.Aggregate((Guid?)null, (parent, name) =>
        known.TryGetValue((parent, Folding.Fold(name)), out var uuid)
            ? uuid
            : known[(parent, Folding.Fold(name))] = change is null
                ? Guid.NewGuid()
                : change.Items.Add(
                    new Item { Schema = schema ??= OwnCollection.Places.SchemaIn(change), Name = name, Inside = parent },
                    OnMisfit.Keep).Uuid);

    /// <summary>Whether every container of a path is there.</summary>
    public bool Knows(IReadOnlyList<string> path) => path.Aggregate((Guid?)null, (parent, name) =>
        known.GetValueOrDefault((parent, Folding.Fold(name)))) != Guid.Empty;

    /// <summary>Lets a path lead to an item that may hold nothing yet, unless it leads to another already.</summary>
    public void Know(Item container) => known.TryAdd((container.Inside, Folding.Fold(container.Name.Trim())), container.Uuid);
}
