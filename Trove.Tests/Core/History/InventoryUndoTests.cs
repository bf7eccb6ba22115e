using Trove.Tests.Support;

namespace Trove.Tests.Core.History;

public sealed class InventoryUndoTests : LibraryTest
{
    [Fact]
    public async Task A_sale_undone_after_another_field_became_the_stock_leaves_that_field_alone()
    {
        var schema = await Library.SetStock(await Library.AddSchema("'q':{'type':'int'}, 'other':{'type':'int'}"), "{'field':'q'}");
        var item = await Library.AddItem(schema, "x", "{'q':20,'other':4}");
        var sale = await Library.Did(Library.Adjust(item, -2));
        await Library.SetStock(schema, "{'field':'other'}");
        await Library.Undo(sale);
        Assert.Equal(("x | 20 | 4", 4), (Library.Reload(item).Line(), Library.Level(item)));
    }

    [Fact]
    public async Task An_item_comes_back_without_the_cells_that_have_gone()
    {
        var schema = await Library.AddSchema("");
        var box = await Library.Divide(await Library.AddItem(schema, "Box"), [2, 2]);
        var deleted = await Library.Put(await Library.AddItem(schema, "Nut"), box, "A1", "B2");
        var moved = await Library.Put(await Library.AddItem(schema, "Bolt"), box, "B1");
        var deletion = await Library.Did(Library.Items.DeleteAsync(Me, deleted.Uuid));
        var move = await Library.Did(Library.Put(moved, box, "A1"));
        await Library.Divide(box, [1]);

        await Library.Undo(deletion);
        await Library.Undo(move);
        Assert.Equal(["A1"], Library.Reload(deleted).Cells);
        Assert.Equal(("Box", 0), (Library.PathOf(moved), Library.Reload(moved).Cells.Count));
    }

    [Fact]
    public async Task A_larger_grid_stays_while_its_new_cells_are_in_use()
    {
        var schema = await Library.AddSchema("");
        var (box, nut) = (await Library.Divide(await Library.AddItem(schema, "Box"), [1]), await Library.AddItem(schema, "Nut"));
        var larger = await Library.Did(Library.Divide(box, [2, 2]));
        Assert.Contains("'Nut' has been put in B2", await UndoIsRefused(larger, await Library.Did(Library.Put(nut, box, "B2"))));
    }
}
