using System.Globalization;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Transfer;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Places;

public sealed class PlaceTests : IAsyncLifetime
{
    private static readonly Actor Me = Actor.Local;

    private readonly TestLibrary test = new();
    private Item room;
    private Item shelf;
    private Item box;
    private Item screw;

    private TroveLibrary Library => test.Library;

    public async ValueTask InitializeAsync()
    {
        var (places, things) = (await Library.AddSchema("", "Rooms"), await Library.AddSchema("'in':{'type':'string'}"));
        room = await Library.AddItem(places, "Room");
        shelf = await Library.Put(await Library.AddItem(places, "Shelf Ä"), room);
        box = await Library.Put(await Library.AddItem(things, "Box"), shelf, "b2");
        screw = await Library.Put(await Library.AddItem(things, "Screw", "{'in':'steel'}"), box, "A1");
    }

    public ValueTask DisposeAsync()
    {
        test.Dispose();
        return default;
    }

    [Fact]
    public async Task A_box_goes_neither_inside_itself_nor_inside_its_contents()
    {
        await Library.Put(box, box).Refused(Refusal.Invalid, "inside itself");
        await Library.Put(room, screw).Refused(Refusal.Invalid, "inside itself");
        await Library.Places.MoveAsync(Me, [screw.Id, box.Id, room.Id], shelf.Uuid).Refused(Refusal.Invalid, "'Room'");

        Assert.Equal("Room/Shelf Ä/Box", Library.PathOf(screw));
    }

    [Fact]
    public async Task Contents_go_along_with_a_moved_box()
    {
        Assert.Equal("Box,Screw", Library.Found("in:\"shelf a\""));

        var moved = await Library.Items.UpdateAsync(Me, box.Uuid, new ItemEdit { Inside = room.Uuid });

        Assert.Equal(("Room/Box", 0, box.Version), (Library.PathOf(screw), moved.Cells.Count, moved.Version));
        Assert.Equal("", Library.Found("in:\"shelf a\""));
        var revision = Library.History.Revisions(Me, box.Uuid)[0];
        Assert.Equal(new("Place", "Shelf Ä B2", "Room"), Assert.Single(revision.Differences(CultureInfo.InvariantCulture)));
    }

    [Fact]
    public async Task A_deleted_boxs_contents_move_up_a_level_and_undo_puts_them_back()
    {
        var before = Library.Dump();
        var deletion = await Library.Did(Library.Items.DeleteAsync(Me, box.Uuid));
        Assert.Equal(("Room/Shelf Ä", "B2"), (Library.PathOf(screw), Library.Reload(screw).Cells.Single()));

        await Library.Undo(deletion);

        Assert.Equal(before, Library.Dump());
    }

    [Fact]
    public async Task What_comes_back_from_the_trash_goes_to_the_nearest_container_that_is_left()
    {
        await Library.Items.DeleteAsync(Me, screw.Uuid);
        await Library.Items.DeleteManyAsync(Me, [box.Id, shelf.Id]);

        await Library.Trash.RestoreAsync(Me, TrashKind.Item, screw.Id);
        Assert.Equal("Room", Library.PathOf(screw));

        await Library.Groups.DeleteAsync(Me, room.GroupId);
        await Library.Trash.EmptyAsync(Me);
        Assert.Null(Library.Reload(screw).Inside);
    }

    [Fact]
    public async Task An_undo_makes_no_circle_and_takes_away_no_box_that_was_filled_since()
    {
        var takenOut = await Library.Did(Library.Put(box, null));
        await Library.Put(shelf, box);
        await Library.Undo(takenOut).Refused(Refusal.Conflict, "inside itself", "First undo");

        var bag = await Library.AddItem(box.Schema, "Bag");
        var added = Library.NewestChange();
        await Library.Put(screw, bag);
        await Library.Undo(added).Refused(Refusal.Conflict, "'Screw' has been put in 'Bag'");
    }

    [Theory]
    [InlineData("in:room", "Box,Screw,Shelf Ä")]
    [InlineData("in:\"Shelf A > Box\"", "Screw")]
    [InlineData("in:\"Room > Box\"", "")]
    [InlineData("in:nowhere,box", "Screw")]
    [InlineData("-in:room", "Room")]
    [InlineData("\"in\":steel", "Screw")]
    public void In_finds_what_is_anywhere_inside_a_place(string query, string found)
    {
        Assert.Equal(found, Library.Found(query));
        Assert.Equal(found, Library.Found(Library.Search.Parse(Me, new() { Text = query }).Value.ToString()));
    }

    [Fact]
    public void The_facet_and_the_tree_count_every_depth()
    {
        var found = Library.Search.Find(
            Me, new SearchRequest { GroupId = box.GroupId, Text = "in:\"Room > Shelf Ä > Box\"", WithFacets = true });

        Assert.Equal([new("Room", 2), new("Room > Shelf Ä", 2), new FacetOption("Room > Shelf Ä > Box", 1, true)], found.Places);
        var top = Assert.Single(Library.Places.Tree(Me));
        Assert.Equal((3, 2, "Box"), (top.Count, top.Children[0].Count, top.Children[0].Children.Single().Item.Name));
        Assert.Equal("Box", Library.Places.Recent(Me)[0].Name);
    }

    [Fact]
    public async Task A_count_is_what_ticking_finds_when_one_path_ends_like_another()
    {
        await Library.Put(await Library.AddItem(box.Schema, "Nail"), await Library.AddItem(box.Schema, "box"));

        Assert.All(Library.Search.Find(Me, new SearchRequest { WithFacets = true }).Places, place =>
            Assert.Equal(Library.Found($"in:\"{place.Value}\"").Split(',').Length, place.Count));
        Assert.Equal("Nail,Screw", Library.Found("in:box"));
    }

    [Fact]
    public async Task Places_go_a_hundred_deep_counting_what_a_moved_box_holds()
    {
        var deep = await Library.Store(Enumerable.Range(0, 98).Select(n => new Item
        {
            Schema = box.Schema,
            Uuid = new Guid(n + 1, 0, 0, new byte[8]),
            Inside = n == 0 ? null : new Guid(n, 0, 0, new byte[8]),
        }));

        await Library.Put(shelf, deep[^1]).Refused(Refusal.Invalid, "100 deep");
        await Library.Put(box, deep[^1]);
        Assert.Equal(99, Library.Places.Path(Me, screw.Uuid).Count);
    }

    [Fact]
    public async Task A_grid_has_rows_of_their_own_widths_and_merged_cells()
    {
        var grid = (await Library.Divide(box, [3, 3, 2], "A2:B3")).Grid;
        await Library.Put(screw, box, "A1", "C2");

        Assert.Equal("A1 A2:B3 B1 C1 C2", string.Join(' ', grid.Areas()));
        await Library.Put(screw, box, "C3").Refused(Refusal.Invalid, "no cell C3");
        await Library.Put(screw, box, "top").Refused(Refusal.Invalid, "not a cell");
        await Library.Divide(box, [3, 3]).Refused(Refusal.Invalid, "'Screw' is in C2");
        await Library.Divide(box, [3, 3, 2], "B1:C1").Refused(Refusal.Invalid, "same number of columns");
        await Library.Divide(box, [3, 3, 2], "A1:A2", "A2:B2").Refused(Refusal.Invalid, "overlap");
        await Library.Divide(box, [0]).Refused(Refusal.Invalid, "1 to 50 columns");
        Assert.Null((await Library.Divide(box, [])).Grid);
    }

    [Fact]
    public async Task A_visitor_sees_no_private_container_or_contents()
    {
        await Library.Publish(box.GroupId);
        var found = Library.Search.Find(Actor.Visitor, new SearchRequest { WithFacets = true });

        Assert.Equal(("Box", null), (Library.PathOf(screw, Actor.Visitor), Library.Items.Get(Actor.Visitor, box.Uuid).Inside));
        Assert.Equal(["Box"], found.Places.Select(place => place.Value));
        Assert.Equal(0, Library.Search.Find(Actor.Visitor, new SearchRequest { Text = "in:Room" }).Total);

        await Library.Publish(box.GroupId, isPublic: false);
        await Library.Publish(room.GroupId);
        Assert.Equal(0, Library.Places.Contents(Actor.Visitor, shelf.Uuid).Total);
        Assert.Equal(1, Library.Places.Tree(Actor.Visitor).Single().Count);
    }

    [Fact]
    public async Task An_imported_column_becomes_places_and_uses_those_that_are_there()
    {
        var before = Library.Dump();
        const string File = "name,where\nNut,Room 1->Shelf 1->Box 2\nBolt,room 1 > Shelf 1\nWasher,Room->Shelf Ä\nRivet,\n";
        await Library.Preview(File, new ImportOptions { PlaceColumn = "where" });
        var report = await Library.Import(File, new ImportOptions { PlaceColumn = "where" });
        var (schema, import) = (report.Schemas[0], Library.NewestChange());
        Assert.Equal(["Room 1/Shelf 1/Box 2", "Room 1/Shelf 1", "Room/Shelf Ä", ""], Library.StoredItems(schema)
            .Select(item => Library.PathOf(item)));
        Assert.Equal((2, 0), (Library.Places.Tree(Me).Count, schema.Fields.Count));

        await Library.Import("name,where\nNut,Room\n", ImportShortcuts.Into(schema, "name") with { PlaceColumn = "where" });
        Assert.Equal("Room", Library.PathOf(Library.StoredItems(schema)[0]));

        await Library.Undo(Library.NewestChange());
        await Library.Undo(import);
        Assert.Equal(before, Library.Dump());
    }

    [Fact]
    public async Task A_loan_is_out_then_overdue_until_it_is_taken_back()
    {
        await Library.Publish(box.GroupId);
        await Library.Loans.LendAsync(Me, box.Uuid, "Next door", Library.Loans.Today);
        await Library.Loans.LendAsync(Me, screw.Uuid, "The school", Library.Loans.Today.AddDays(-2));

        Assert.Equal(("Box,Screw", "Screw"), (Library.Found("is:lent"), Library.Found("is:overdue")));
        Assert.Equal(["Screw", "Box"], Library.Loans.Out(Me).Select(lent => lent.Item.Name));
        Assert.Equal(0, Library.Search.Find(Actor.Visitor, new SearchRequest { Text = "is:lent" }).Total);
        await Library.Loans.LendAsync(Me, box.Uuid, "The club", null).Refused(Refusal.Conflict, "Next door");
        await Library.Loans.LendAsync(Me, room.Uuid, " ", null).Refused(Refusal.Invalid, "needs a name");

        var back = await Library.Did(Library.Loans.TakeBackAsync(Me, screw.Uuid));
        Assert.Equal("", Library.Found("is:overdue"));
        Assert.Contains("back from", Library.History.Revisions(Me, screw.Uuid)[0].Change.Summary);
        await Library.Loans.TakeBackAsync(Me, screw.Uuid).Refused(Refusal.Conflict, "not lent");

        var again = await Library.Did(Library.Loans.LendAsync(Me, screw.Uuid, "The club", null));
        await Library.Undo(back).Refused(Refusal.Conflict);
        await Library.Undo(again);
        await Library.Undo(back);
        Assert.Equal("Screw", Library.Found("is:overdue"));
    }
}
