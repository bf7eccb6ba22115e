using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Places;

/// <summary>Carries out one <see cref="Placement"/>.</summary>
internal sealed class Arranging(ChangeScope change, Placement placement)
{
    private Session Db => change.Db;

    /// <summary>Gives how many items moved.</summary>
    public int Run(List<long> ids)
    {
        var container = Container();
        if (placement.Grid is not null)
        {
            container = Save(
                container ?? throw TroveException.About("grid", "A grid needs a container to divide."),
                new ItemEdit { Grid = placement.Grid });
        }

        var cells = placement.OnePerCell ? OneEach(container, ids) : null;
        var (count, what, groups) = (0, "", new HashSet<long>());
        foreach (var (index, item) in Movable(cells is null ? ids.Order() : ids).Index())
        {
            var edit = new ItemEdit { Inside = container?.Uuid ?? Guid.Empty, Cells = cells is null ? placement.Cells : [cells[index]] };
            if (!ReferenceEquals(Save(item, edit), item))
            {
                what = ++count == 1 ? ItemRules.Quoted(item) : Names.Count(count, "item");
                groups.Add(item.GroupId);
            }
        }

        var summary = container is null ? $"Took {what} out of {(count == 1 ? "its place" : "their places")}"
            : count == 0 ? $"Set up the place {ItemRules.Quoted(container)}"
            : $"Moved {what} into {ItemRules.Quoted(container)}";
        change.Describe("items.updated", summary, groups.Count == 1 ? groups.Single() : null);
        return count;
    }

    private IEnumerable<Item> Movable(IEnumerable<long> ids) => Db.Items.FindMany(ids).Where(item => Db.Shows(change.Actor, item));

    private Item Save(Item item, ItemEdit edit) => change.Items.Save(item, ItemEditor.Apply(item, edit), OnMisfit.Refuse);

    private Item? Container()
    {
        var uuid = placement.Container;
        if (placement.Path is { } text)
        {
            var path = PlaceMaker.Split(text);
            var problem = uuid is not null ? "Give a container or a path, and not both."
                : path is [] ? "A place needs a name."
                : PlaceMaker.Refuse(path);
            uuid = problem is null ? new PlaceMaker(Db, change.Actor, change).Find(path) : throw TroveException.About("path", problem);
        }

        return uuid is not { } some ? null
            : Db.Items.Find(some) is { } container && Db.Shows(change.Actor, container) ? container
            : throw TroveException.About("inside", $"There is no item with the uuid {some}.");
    }

    private IReadOnlyList<string> OneEach(Item? container, List<long> ids)
    {
        if (container?.Grid is not { } grid)
        {
            throw TroveException.About("cells", "Items go one to a cell only in a container that has a grid.");
        }

        var cells = placement.Cells is [] ? Db.Places.FreeCells(change.Actor, container.Uuid, grid, ids) : placement.Cells;
        var (needed, kind) = (Movable(ids).Count(), placement.Cells is [] ? "free cell" : "chosen cell");
        return needed <= cells.Count ? cells : throw TroveException.About(
            "cells",
            $"{ItemRules.Quoted(container)} has {Names.Count(cells.Count, kind)} for {Names.Count(needed, "item")}.",
            Refusal.Conflict);
    }
}
