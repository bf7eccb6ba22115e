using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>Puts a table's items where their rows say. Without a change it is a preview, and makes no container.</summary>
internal sealed class RowPlaces(Session db, Actor actor, ChangeScope? change)
{
    public const string Refused = "Items were not placed as their rows say where the container lacks the cells, or is inside them";
    public const string WereMoved = "Items were moved to where the file has them";
    public const string Kept = "Items that changed in Trove after this file was exported were not moved to where it has them";
    public const string Outdated = "Items stayed where they are, since a container in their path was moved, renamed or deleted";

    private readonly List<(long Line, long Id, IReadOnlyList<string> Path, IReadOnlyList<string> Cells)> waiting = [];
    private readonly Lazy<PlaceMaker> maker = new(() => new PlaceMaker(db, actor, change));
    private long firstNewId = long.MaxValue;

    /// <summary>Takes note of a new item. It is placed at the end, because its container may be a later row.</summary>
    public void Added(Draft draft, Item item)
    {
        // Only in Trove's own exports is a row with a place's name likely to be that place.
        firstNewId = draft.Uuid is null ? firstNewId : Math.Min(firstNewId, item.Id);
        if (change is not null && draft.Place is [_, ..] path)
        {
            waiting.Add((draft.Line, item.Id, path, draft.Cells ?? []));
        }
    }

    /// <summary>Whether a row has an existing item somewhere else.</summary>
    public bool Moves(Draft draft, Item item) => draft.Place is { } path
        && (!IsAt(item, path) || (item.Inside is not null && draft.Cells?.SequenceEqual(item.Cells) == false));

    /// <summary>Whether an exported row has an old path to where its item is. Following that would make its containers twice.</summary>
    public bool IsOutdated(Draft draft, Item item) => draft is { Uuid: not null, Place: { } path } && !IsAt(item, path)
        && (!maker.Value.Knows(path) || !IsAt(item with { Inside = maker.Value.Find(path) }, path)) && db.Places.OnceLedTo(path, item);

    /// <summary>An existing item as its row places it. This makes the containers that are missing.</summary>
    public Item Moved(Draft draft, Item item)
    {
        var inside = draft.Place is { } path && !IsAt(item, path) ? maker.Value.Find(path) : item.Inside;
        var cells = inside is null ? [] : draft.Cells ?? (inside == item.Inside ? item.Cells : []);
        return item with { Inside = inside, Cells = cells };
    }

    /// <summary>Places the new items from the outside in, so that each container among them is known before its contents.</summary>
    public void Finish(IEnumerable<Schema> schemas, Notes notes, CancellationToken cancel)
    {
        if (change is null || waiting is [])
        {
            return;
        }

        var names = waiting.SelectMany(row => row.Path).Distinct().Select(Folding.Fold).ToHashSet();
        var placed = waiting.Select(row => row.Id).ToHashSet();
        bool MayHold(Item item) => item.Id >= firstNewId && names.Contains(Folding.Fold(item.Name.Trim()));
        foreach (var outermost in schemas.SelectMany(schema => db.Items.Scan(schema.Id, withTrash: false))
            .Where(item => !placed.Contains(item.Id) && MayHold(item)).ToList())
        {
            maker.Value.Know(outermost);
        }

        foreach (var (line, id, path, cells) in waiting.OrderBy(row => row.Id >= firstNewId ? row.Path.Count : 0))
        {
            cancel.ThrowIfCancellationRequested();
            var before = db.Items.Find(id) ?? throw new InvalidOperationException("An item that was just added is there.");
            var wanted = before with { Inside = maker.Value.Find(path), Cells = cells };
            var after = change.Places.Admit(wanted, before, OnMisfit.Keep);
            if (!after.IsPlacedAs(wanted))
            {
                notes.Add(line, Refused);
                after = change.Places.Admit(wanted with { Cells = [] }, before, OnMisfit.Keep);
            }

            db.Items.Update(before, after);
            if (MayHold(after))
            {
                maker.Value.Know(after);
            }
        }
    }

    /// <summary>Two containers may have one path, so a true path moves nothing.</summary>
    private bool IsAt(Item item, IReadOnlyList<string> path) =>
        path.Select(Folding.Fold).SequenceEqual(OwnColumns.SplitPlace(OwnColumns.PlaceOf(db, actor, item.Inside)).Select(Folding.Fold));
}
