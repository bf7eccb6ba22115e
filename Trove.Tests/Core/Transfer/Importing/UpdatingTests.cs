using System.Text;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Support;
using static Trove.Tests.Support.ImportShortcuts;

namespace Trove.Tests.Core.Transfer.Importing;

/// <summary>An import with a key changes what the file means to change, and says what else it did or declined.</summary>
public class UpdatingTests : ImportTest
{
    // Old dates, so that whatever a test does to the items is plainly later.
    private const string Parts = """
        id,name,tags,sku,qty,price,_place,_uuid,_updated_at
        1,LED,red,L-1,10,2,Bench > Tray,0190a000-0000-7000-8000-000000000001,2024-01-01T00:00:00.5Z
        2,Lamp,,P-1,2,20,Bench > Tray,0190a000-0000-7000-8000-000000000002,2024-01-01T00:00:00.5Z
        """;

    private Schema schema;
    private Item led;
    private Item lamp;

    [Theory]
    [InlineData(ExportFormat.Csv)]
    [InlineData(ExportFormat.Xlsx)]
    [InlineData(ExportFormat.Json)]
    public async Task An_old_export_does_not_take_back_a_later_move_unless_told_to(ExportFormat format)
    {
        var file = await StartAsync(format);
        await Library.Put(led, lamp);

        var report = await Library.Import(file, Into(schema, "uuid"));
        Assert.Equal(("Bench/Tray/Lamp", 2), (Library.PathOf(led), report.Unchanged));
        report.Warns("changed in Trove after this file was exported were not moved");

        report = await Library.Import(file, Into(schema, "uuid") with { OverwriteEdited = true });
        Assert.Equal(("Bench/Tray", 1), (Library.PathOf(led), report.Unchanged));
        report.Warns("Items were moved");
    }

    [Theory]
    [InlineData("moved", "Attic/Tray")]
    [InlineData("renamed", "Bench/Bowl")]
    [InlineData("deleted", "Bench")]
    public async Task An_old_export_leaves_items_in_a_container_that_has_changed_since(string what, string path)
    {
        var file = await StartAsync(ExportFormat.Csv);
        var tray = Library.Items.Get(Actor.Local, Library.Reload(led).Inside.Value);
        await (what switch
        {
            "moved" => Library.Put(tray, await Library.AddItem(tray.Schema, "Attic")),
            "renamed" => Library.Items.UpdateAsync(Actor.Local, tray.Uuid, new ItemEdit { Name = "Bowl" }),
            _ => Library.Items.DeleteAsync(Actor.Local, tray.Uuid),
        });
        var before = NewestChange;

        (await Library.Import(file, Into(schema, "uuid"))).Warns("a container in their path was moved, renamed or deleted", "lines 2–3");
        Assert.Equal((path, before), (Library.PathOf(led), NewestChange));
    }

    [Fact]
    public async Task A_row_that_is_left_out_makes_no_place()
    {
        var file = Encoding.UTF8.GetString(await StartAsync(ExportFormat.Csv)).Replace("10,2,Bench > Tray", "10,2,Attic");
        await Library.SetValues(led, "{'qty':7}");
        var before = NewestChange;

        Assert.Equal(1, (await Library.Import(file, Into(schema, "uuid"))).Skipped);
        Assert.Equal(before, NewestChange);
    }

    [Fact]
    public async Task An_old_export_does_not_take_back_a_later_bill_or_grid_unless_told_to()
    {
        await StartAsync(ExportFormat.Json);
        await Library.SetBill(lamp, (led, 2));
        await Library.Divide(led, [2]);
        var file = await Library.Export(schema, ExportFormat.Json);
        await Library.SetBill(lamp, (led, 4));
        await Task.Delay(5);
        await Library.Divide(led, [3]);
        (decimal, int) Stored() =>
            (Library.Database.Read(db => db.Bills.Of(lamp.Id).Single().Quantity), Library.Reload(led).Grid.Rows[0]);

        var report = await Library.Import(file, Into(schema, "uuid"));
        Assert.Equal(((4, 3), 2), (Stored(), report.Unchanged));
        report.Warns("kept their own bills");
        report.Warns("kept their grids");

        report = await Library.Import(file, Into(schema, "uuid") with { OverwriteEdited = true });
        Assert.Equal(((2, 2), 0), (Stored(), report.Unchanged));
    }

    [Theory]
    [InlineData(ExportFormat.Csv, "uuid")]
    [InlineData(ExportFormat.Csv, "sku")]
    [InlineData(ExportFormat.Json, "uuid")]
    public async Task An_item_that_was_deleted_since_is_reported_and_stays_deleted(ExportFormat format, string key)
    {
        var file = await StartAsync(format);
        await Library.Items.DeleteAsync(Actor.Local, led.Uuid);

        var report = await Library.Import(file, Into(schema, key));
        Assert.Contains("'LED' is in the trash", Assert.Single(report.Problems).ToString());
        Assert.Equal(["Lamp | P-1 | 2 | 20"], Lines());
    }

    [Theory]
    [InlineData("name,tags,sku,qty,_uuid,_version")]
    [InlineData("id,name,qty,_uuid,_version,_updated_at")]
    [InlineData("_uuid,qty,name,_version")]
    [InlineData("name,id,qty,_uuid,_version")]
    [InlineData("qty,_uuid")]
    public async Task An_export_still_updates_when_columns_were_deleted_or_moved(string headers)
    {
        await StartAsync(ExportFormat.Csv);
        var cells = new Dictionary<string, object>
        {
            ["id"] = led.Id,
            ["name"] = "LED",
            ["tags"] = "red",
            ["sku"] = "L-1",
            ["qty"] = 11,
            ["_uuid"] = led.Uuid,
            ["_version"] = 1,
            ["_updated_at"] = "2024-01-01T00:00:00.5Z",
        };
        var file = $"{headers}\n{string.Join(',', headers.Split(',').Select(header => cells[header]))}";

        await Library.Import(file, Into(schema, "uuid"));
        Assert.Equal(["LED #red | L-1 | 11 | 2", "Lamp | P-1 | 2 | 20"], Lines());

        await Library.SetValues(Library.Reload(led), "{'qty':7}");
        Assert.Equal(headers.Contains("_version") ? 1 : 0, (await Library.Import(file, Into(schema, "uuid"))).Skipped);
    }

    [Fact]
    public async Task A_JSON_record_changes_only_the_keys_that_it_has()
    {
        await StartAsync(ExportFormat.Csv);
        var report = await Library.Import(
            """[{"sku":"L-1","qty":7}, {"sku":"P-1","name":"Light","tags":["new"],"price":null,"place":"Hall"}]""",
            Into(schema, "sku") with { PlaceColumn = "place" });

        Assert.Equal(["LED #red | L-1 | 7 | 2", "Light #new | P-1 | 2 | "], Lines());
        Assert.Equal(("Bench/Tray", "Hall"), (Library.PathOf(led), Library.PathOf(lamp)));
        report.Warns("Values of 'price' were cleared");
    }

    [Fact]
    public async Task An_empty_name_keeps_the_name_and_a_dash_is_no_place()
    {
        await StartAsync(ExportFormat.Csv);
        var report = await Library.Import("name,sku,qty,place\n,L-1,9,-", Into(schema, "sku") with { PlaceColumn = "place" });

        Assert.Equal(("LED #red | L-1 | 9 | 2", ""), (Lines()[0], Library.PathOf(led)));
        report.Warns("name no place", "line 2");

        var export = Encoding.UTF8.GetString(await Library.Export(schema, ExportFormat.Csv));
        await Library.Import(export.Replace(",Lamp,", ",,"), Into(schema, "uuid"));
        Assert.Equal("Lamp", Library.Reload(lamp).Name);
    }

    [Theory]
    [InlineData("0603", "603", "0603")]
    [InlineData("1.10", "1.1", "1.10")]
    [InlineData("9780441172719", "9.78044E+12", "9780441172719")]
    [InlineData("1234567890123456", "1234567890123460", "1234567890123456")]
    [InlineData("1E5", "1.00E+05", "1E5")]
    [InlineData("603", "0603", "0603")]
    [InlineData("0603", "805", "805")]
    public async Task A_code_that_a_spreadsheet_took_for_a_number_is_kept(string code, string cell, string stored)
    {
        schema = await Library.AddSchema("'code':{'type':'string'}");
        await Library.AddItem(schema, "R", $"{{'code':'{code}'}}");

        var report = await Library.Import($"name,code\nR,{cell}", Into(schema, "name"));
        Assert.Equal([$"R | {stored}"], Lines());
        Assert.Equal(stored != cell, report.Warnings.Any(warning => warning.Contains("Codes in 'code' were kept")));
    }

    [Theory]
    [InlineData(ExportFormat.Csv)]
    [InlineData(ExportFormat.Json)]
    public async Task An_export_that_comes_back_with_no_key_is_said_to_double_its_items(ExportFormat format)
    {
        var file = await StartAsync(format);
        (await Library.Preview(file, Into(schema))).Warns("here already were added again");
        (await Library.Import(file, Into(schema))).Warns("here already were added again");
    }

    [Fact]
    public async Task A_name_that_one_item_has_becomes_a_link_to_it()
    {
        var pots = await Library.AddSchema("", "Pots");
        var (kyusu, cup) = (await Library.AddItem(pots, "Kyūsu"), await Library.AddItem(pots, "Cup"));
        await Library.AddItem(pots, "Jug");
        await Library.AddItem(pots, "jug");
        schema = await Library.AddSchema($"'pots':{{'type':'link','max_count':0,'link_schema_id':{pots.Id}}}", "Teas");

        await Library.Import($"name,pots\nA,\"kyusu, {cup.Uuid}\"\nB,Jug\nC,Urn", Into(schema));
        Assert.Equal([$"A | Kyūsu [{kyusu.Uuid}], Cup [{cup.Uuid}]", "B | !Jug", "C | !Urn"], Lines());
    }

    private async Task<byte[]> StartAsync(ExportFormat format)
    {
        schema = (await Library.Import(Parts)).Schemas[0];
        (led, lamp) = (Library.StoredItems(schema)[0], Library.StoredItems(schema)[1]);
        return await Library.Export(schema, format);
    }

    private string[] Lines() =>
        [.. Library.StoredItems(Library.Schemas.Get(Actor.Local, schema.GroupId, schema.Id)).Select(item => item.Line())];
}
