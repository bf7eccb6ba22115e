using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Changes;

/// <summary>Holds the rules of places: nothing is inside itself or inside the trash, and a grid has its contents' cells.</summary>
internal sealed class PlaceWriter(ChangeScope change)
{
    public const int MaxDepth = 100;

    private Session Db => change.Db;

    /// <summary>The item as it may be stored. Where nobody is there to mend a wrong place or grid, it keeps the one that it had.</summary>
    public Item Admit(Item item, Item? before, OnMisfit onMisfit)
    {
        if (item is { Inside: null, Cells: [], Grid: null })
        {
            return item;
        }

        if (before is { TrashedAt: not null } && item.TrashedAt is null)
        {
            return OutOfTheTrash(item);
        }

        if (item.Grid is { } grid && grid != before?.Grid && RefuseGrid(item, grid) is { } unfit)
        {
            item = onMisfit == OnMisfit.Refuse ? throw TroveException.About("grid", unfit) : item with { Grid = before?.Grid };
        }

        if (!item.IsPlacedAs(before) && RefusePlace(item) is { } refusal)
        {
            item = onMisfit == OnMisfit.Refuse ? throw refusal : item with { Inside = before?.Inside, Cells = before?.Cells ?? [] };
        }

        return item;
    }

    /// <summary>Moves a deleted container's contents up a level, into the cells that it had.</summary>
    public void Empty(Item container)
    {
        foreach (var item in Db.Items.FindMany(Db.Places.Contents(container.Uuid)))
        {
            Db.Items.Update(item, OutOfTheTrash(item with { Inside = container.Inside, Cells = container.Cells }));
        }
    }

    /// <summary>The item in the nearest of its containers that is not in the trash, and in no cell that has gone.</summary>
    public Item OutOfTheTrash(Item item)
    {
        var nearest = Db.Places.Outwards(item.Inside).FirstOrDefault(step => !step.IsTrashed)?.Uuid;
        return nearest != item.Inside ? item with { Inside = nearest, Cells = [] }
            : item.Cells is not [] && nearest is { } uuid && Db.Items.Find(uuid)?.Grid is { } grid
                ? item with { Cells = [.. item.Cells.Where(cell => grid.FirstLacking([cell]) is null)] }
            : item;
    }

    public bool IsInsideItself(Item item) => Db.Places.Outwards(item.Inside).Any(step => step.Uuid == item.Uuid);

    /// <summary>An item in a container that has a cell which the container's grid lacks.</summary>
    public (Item Held, string Cell)? FirstOffTheGrid(Item container) => (
        from held in Db.Items.FindMany(Db.Places.Contents(container.Uuid))
        let cell = container.Grid?.FirstLacking(held.Cells)
        where cell is not null && Db.Shows(change.Actor, held)
        select ((Item, string)?)(held, cell)).FirstOrDefault();

    private string? RefuseGrid(Item item, PlaceGrid grid) => grid.Refuse()
        ?? (FirstOffTheGrid(item) is var (held, cell)
            ? $"{ItemRules.Quoted(held)} is in {cell}, which this grid lacks. Move it first."
            : null);

    private TroveException? RefusePlace(Item item)
    {
        if (item.Inside is not { } uuid)
        {
            return item.Cells is [] ? null : TroveException.About("cells", "An item has cells only inside a container.");
        }

        if (uuid == item.Uuid || IsInsideItself(item))
        {
            return TroveException.About("inside", $"{ItemRules.Quoted(item)} cannot go inside itself, or inside something that it holds.");
        }

        if (Db.Items.Find(uuid) is not { } container || !Db.Shows(change.Actor, container))
        {
            return TroveException.About("inside", $"There is no item with the uuid {uuid}.");
        }

        if (Db.Places.Outwards(uuid).Count() + Db.Places.LevelsIn(item.Uuid, MaxDepth) >= MaxDepth)
        {
            return TroveException.About("inside", $"Places go at most {MaxDepth} deep.");
        }

        if (item.Cells.FirstOrDefault(cell => GridArea.Read(cell)?.Name != cell) is { } unread)
        {
            return TroveException.About("cells", $"{Problem.Quote(unread)} is not a cell. Give a row's letter and a column's number: B3.");
        }

        return container.Grid?.FirstLacking(item.Cells) is { } cell
            ? TroveException.About("cells", $"{ItemRules.Quoted(container)} has no cell {cell}.")
            : null;
    }
}
