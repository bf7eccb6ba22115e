using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Core.Transfer.Importing;
using Trove.Tests.Support;
using static Trove.Tests.Support.ImportShortcuts;

namespace Trove.Tests.Core.Transfer.Exporting;

public class PlacesInTablesTests : ImportTest
{
    // The tin is a row of its own, after what it holds.
    private const string Things = """
        id,name,tags,_place,_cells,_uuid
        1,Screw,,Shed > Shelf A / B > Tin,"A1, A2",0190a000-0000-7000-8000-000000000001
        2,Tin,,Shed > Shelf A / B,,0190a000-0000-7000-8000-000000000002
        3,Hat,,,,0190a000-0000-7000-8000-000000000003
        """;

    private static readonly string[] Placed = ["Screw: Shed > Shelf A / B > Tin A1 A2", "Tin: Shed > Shelf A / B", "Hat:"];

    [Theory]
    [InlineData(ExportFormat.Csv)]
    [InlineData(ExportFormat.Xlsx)]
    public async Task A_table_carries_places_to_another_Trove_and_moves_nothing_when_it_comes_back(ExportFormat format)
    {
        var schema = (await Library.Import(Things)).Schemas[0];
        var file = new MemoryStream();
        using (var export = Library.Exports.Open(Actor.Local, new ExportOptions(format) { GroupId = schema.GroupId }))
        {
            await export.WriteAsync(file);
        }

        Assert.Equal(3, (await Library.Import(file.ToArray(), Into(schema, "uuid"))).Unchanged);

        using var other = new TestLibrary();
        var copy = (await other.Library.Import(file.ToArray())).Schemas[0];
        Assert.Equal(Placed, PlacesOf(other.Library, copy));
        var items = other.Library.StoredItems(copy);
        Assert.Equal(items[1].Uuid, items[0].Inside);
    }

    [Fact]
    public async Task An_edited_path_moves_its_item_unless_that_would_put_it_inside_itself()
    {
        var schema = (await Library.Import(Things)).Schemas[0];
        var report = await Library.Import(
            Things.Replace("Hat,,", "Hat,,Hall").Replace("Tin,,Shed > Shelf A / B", "Tin,,Shed > Shelf A / B > Tin"), Into(schema, "uuid"));
        Assert.Equal([.. Placed[..2], "Hat: Hall"], PlacesOf(Library, schema));
        report.Warns("not placed", "line 3");
    }

    [Theory]
    [InlineData("storage_location", false, "", "Bolt: Room 1 > Box 2")]
    [InlineData("storage_location", true, "storage_location:hierarchy", "Bolt:")]
    [InlineData("category", false, "category:hierarchy", "Bolt:")]
    public async Task Paths_under_a_header_about_storage_are_places(string header, bool declines, string types, string placed)
    {
        var option = declines ? ImportOptions.NoPlaces : null;
        var report = await Library.Import($"name,{header}\nBolt,Room 1->Box 2", new() { PlaceColumn = option });
        Assert.Equal((types, placed), (report.Types(), PlacesOf(Library, report.Schemas[0])[0]));
    }

    private static List<string> PlacesOf(TroveLibrary library, Schema schema) => library.Database.Read(db => library.StoredItems(schema)
        .ConvertAll(item => $"{item.Name}: {OwnColumns.PlaceOf(db, Actor.Local, item.Inside)} {string.Join(' ', item.Cells)}".Trim()));
}
