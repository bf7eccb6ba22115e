using Trove.Core.Model;
using Trove.Core.Places;
using Trove.Core.Transfer;
using Trove.Tests.Core.History;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Places;

public sealed class ArrangingTests : LibraryTest
{
    private static readonly Placement NewDrawer = new() { Path = "Bench > Drawer", Grid = new([2, 2], ["A1:A2"]), OnePerCell = true };

    private Schema things;
    private Item bolt;
    private Item nut;
    private Item washer;

    [Fact]
    public async Task One_change_makes_a_place_divides_it_and_gives_each_item_a_cell()
    {
        await AddThings();
        var before = Library.Dump();

        var change = await Library.Did(Arrange(NewDrawer, nut, bolt));

        Assert.Equal(("Bench/Drawer", "A1", "B1"), (Library.PathOf(nut), CellsOf(nut), CellsOf(bolt)));
        Assert.Equal(Library.Reload(nut).Inside, Library.Places.At(Me, "bench->DRAWER").Uuid);
        Assert.Null(Library.Places.At(Me, "Bench > Tin"));
        await Library.Undo(change);
        Assert.Equal(before, Library.Dump());
    }

    [Fact]
    public async Task Items_take_free_or_chosen_cells_and_none_moves_if_those_are_too_few()
    {
        await AddThings();
        await Arrange(NewDrawer, nut, bolt);
        var spread = new Placement { Path = "Bench > Drawer", OnePerCell = true };
        var spring = await Library.AddItem(things, "Spring");
        var before = Library.Dump();

        await Arrange(spread, washer, spring).Refused(Refusal.Conflict, "1 free cell for 2 items");
        await Arrange(spread with { Path = "Tin" }, washer).Refused(Refusal.Invalid, "has a grid");
        await Arrange(new() { Path = " > " }, washer).Refused(Refusal.Invalid, "needs a name");
        await Arrange(new() { Grid = PlaceGrid.Usual }, washer).Refused(Refusal.Invalid, "needs a container");
        await Arrange(new() { Path = "Bench > Drawer > Tin" }, Library.Places.At(Me, "Bench")).Refused(Refusal.Invalid, "inside itself");
        Assert.Equal(before, Library.Dump());

        await Arrange(spread, washer, bolt);
        Assert.Equal(("B1", "B2"), (CellsOf(washer), CellsOf(bolt)));
        await Arrange(spread with { Cells = ["B2", "A1"] }, spring, washer);
        Assert.Equal(("B2", "A1"), (CellsOf(spring), CellsOf(washer)));
    }

    [Fact]
    public async Task What_is_in_a_deleted_collection_neither_shows_places_nor_holds_a_cell()
    {
        await AddThings();
        await Arrange(NewDrawer with { Path = "Drawer" }, nut, bolt);
        Assert.True(Library.Places.InUse(Me));

        await Library.Groups.DeleteAsync(Me, things.GroupId);

        Assert.False(Library.Places.InUse(Me));
        Assert.Equal([1], (await Library.Divide(Library.Places.At(Me, "Drawer"), [1])).Grid.Rows);
    }

    [Fact]
    public async Task An_export_of_one_collection_takes_its_places_along_by_name()
    {
        await AddThings();
        await Arrange(NewDrawer, nut, bolt);
        using var elsewhere = Open(Beside("elsewhere"));

        var report = await elsewhere.Import(await Library.Export(things, ExportFormat.Zip));

        Assert.Empty(report.Warnings);
        Assert.Equal(("Bench/Drawer", "B1"), (elsewhere.PathOf(bolt), elsewhere.Reload(bolt).Cells.Single()));
        Assert.Equal(3, elsewhere.Places.Tree(Me).Single().Count);
    }

    private async Task AddThings()
    {
        things = await Library.AddSchema("");
        bolt = await Library.AddItem(things, "Bolt");
        nut = await Library.AddItem(things, "Nut");
        washer = await Library.AddItem(things, "Washer");
    }

    private Task<int> Arrange(Placement placement, params Item[] items) =>
        Library.Places.ArrangeAsync(Me, items.Select(item => item.Id), placement);

    private string CellsOf(Item item) => string.Join(',', Library.Reload(item).Cells);
}
