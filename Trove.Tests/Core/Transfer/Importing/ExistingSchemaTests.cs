using System.Text;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer;
using Trove.Tests.Support;
using static Trove.Tests.Support.ImportShortcuts;

namespace Trove.Tests.Core.Transfer.Importing;

public class ExistingSchemaTests : ImportTest
{
    [Fact]
    public async Task Headers_find_their_fields_and_a_column_that_the_schema_lacks_is_added()
    {
        var schema = await Library.AddSchema(
            "'unit_price': {'type':'float'}, 'Weight': {'type':'unit','default_unit':'g'}, 'n': {'type':'int','default':1}, 'Kind': "
                + "{'type':'string','required':true}");
        var report = await Library.Import("NAME, Unit Price ,Weight (kg),Colour\nPan,$5.48,1.5,Red\nPot,n/a,300 g,Blue", Into(schema));
        Assert.Equal(
            ["Pan | 5.48 | 1.5 kg | 1 |  | Red", "Pot |  | 300 g | 1 |  | Blue"], Library.StoredItems(schema).Select(item => item.Line()));
        Assert.Equal([false, false, false, true], report.Columns.Select(column => column.IsNewField));
        report.Warns("new ones", "'Colour'");
        report.Warns("without their currency", "line 2");
        report.Warns("required 'Kind'", "lines 2–3");
    }

    [Fact]
    public async Task A_row_of_units_under_the_header_gives_bare_numbers_their_unit()
    {
        var schema = await Library.AddSchema("'Weight': {'type':'unit','default_unit':'g'}");
        Assert.Equal(["Pan | 2 kg"], (await Library.Import("name,Weight\n,kg\nPan,2", Into(schema))).Lines());
    }

    [Fact]
    public async Task A_preview_foresees_the_misfits_and_writes_nothing()
    {
        var schema = await Library.AddSchema(
            "'n': {'type':'int'}, 'sku': {'type':'string','unique':true}, 'twice': {'type':'computed','formula':'n*2'}");
        const string Text = "name,n,sku,twice,extra\nPan,2,A,9,x\nPot,a few,A,9,y";
        var before = NewestChange;
        var preview = await Library.Preview(Text, Into(schema));
        Assert.Equal(before, NewestChange);

        var report = await Library.Import(Text, Into(schema));
        Assert.Equal(before + 1, NewestChange);
        Assert.Equal(["Pan | 2 | A | 4 | x", "Pot | !a few | !A |  | y"], report.Lines());
        Assert.Equal(report.Lines(), preview.Lines());
        Assert.Equal([("n", 1, 3L, "a few"), ("sku", 1, 3L, "A")], preview.Misfits.Select(each =>
            (each.Field, each.Count, each.Examples[0].Line, each.Examples[0].Text)));
    }

    [Fact]
    public async Task Each_column_can_be_renamed_retyped_skipped_mapped_or_given_a_role()
    {
        var schema = await Library.AddSchema("'Maker': {'type':'string'}");
        var choices = new Dictionary<int, ColumnChoice>
        {
            [0] = new() { Field = "Maker" },
            [1] = new() { Role = ColumnRole.Name },
            [2] = new() { Role = ColumnRole.Tags },
            [3] = new() { Role = ColumnRole.Skip },
            [4] = new() { Field = "Stars", Type = "rating" },
            [5] = new() { Unit = "kg" },
            [6] = new() { DateOrder = DateOrder.MonthFirst },
        };
        var report = await Library.Import("name,b,c,d,e,f,g\nAcme,Pan,new,x,8,2,04/03/2024", Into(schema) with { Columns = choices });
        Assert.Equal("Maker:string Stars:rating f:unit g:date", report.Types());
        Assert.Equal(["Pan #new | Acme | 8 | 2 kg | 2024-04-03"], report.Lines());
    }

    [Fact]
    public async Task Any_column_can_be_given_any_type_without_losing_a_value()
    {
        foreach (var type in FieldType.All.Where(type => type.Name != "computed"))
        {
            var report = await Library.Preview(
                "name,x\nPan,a few\nPot,12", new() { Columns = new Dictionary<int, ColumnChoice> { [1] = new() { Type = type.Name } } });
            Assert.Equal($"x:{type}", report.Types());
            Assert.Contains("a few", report.Lines()[0]);
        }
    }

    [Theory]
    [InlineData("sku")]
    [InlineData("SKU")]
    [InlineData("name")]
    [InlineData("Title")]
    public async Task The_same_file_twice_with_a_key_updates_and_does_not_double(string key)
    {
        var schema = (await Library.Import("Title,sku,n,note\nPan,A1,1,old\nPot,B2,2,kept")).Schemas[0];
        var report = await Library.Import("Title,sku,n\nPan,A1,\nPot,B2,2\nWok,C3,3", Into(schema, key));
        Assert.Equal((1, 2, 1), (report.Imported, report.Updated, report.Unchanged));
        Assert.Equal(
            ["Pan | A1 |  | old", "Pot | B2 | 2 | kept", "Wok | C3 | 3 | "], Library.StoredItems(schema).Select(item => item.Line()));
        Assert.Equal([2, 1, 1], Library.StoredItems(schema).Select(item => item.Version));
    }

    [Fact]
    public async Task A_key_that_does_not_single_out_an_item_is_reported()
    {
        var schema = (await Library.Import("name,n\nPan,1\nPan,2\nPot,3")).Schemas[0];
        var report = await Library.Import("name,n\nPan,7\nPot,8\npot,9", Into(schema, "name"));
        Assert.Equal(["Pan | 1", "Pan | 2", "Pot | 8"], Library.StoredItems(schema).Select(item => item.Line()));
        Assert.Equal([(2L, true), (4L, true)], report.Problems.Select(problem => (problem.Line, problem.IsSkipped)));
        await Library.Import("name,n\nPan,7", Into(schema, "sku")).Refused(Refusal.Invalid, "'sku'");
    }

    [Fact]
    public async Task An_item_edited_since_the_export_is_reported_and_not_overwritten()
    {
        var schema = await Library.AddSchema("'n': {'type':'int'}");
        var (pan, pot) = (await Library.AddItem(schema, "Pan", "{'n':1}"), await Library.AddItem(schema, "Pot", "{'n':2}"));
        var export = $"id,name,tags,n,_uuid,_version\n{pan.Id},Pan,,10,{pan.Uuid},1\n{pot.Id},Big pot,,20,{pot.Uuid},1";
        await Library.SetValues(pan, "{'n':5}");

        var report = await Library.Import(export, Into(schema, "id"));
        Assert.Equal(["Pan | 5", "Big pot | 20"], Library.StoredItems(schema).Select(item => item.Line()));
        Assert.Contains("Line 2: 'Pan' was edited", Assert.Single(report.Problems).ToString());

        await Library.Import(export, Into(schema, "uuid") with { OverwriteEdited = true });
        Assert.Equal("Pan | 10", Library.Reload(pan).Line());
    }

    [Fact]
    public async Task An_export_imported_twice_into_another_schema_finds_its_own_copies()
    {
        var (source, copy) = (await Library.AddSchema("'n': {'type':'int'}"), await Library.AddSchema("'n': {'type':'int'}", "Copy"));
        var pan = await Library.AddItem(source, "Pan", "{'n':1}");
        await Library.Import($"id,name,tags,n,_uuid\n{pan.Id},Pan,,2,{pan.Uuid}", Into(copy, "id"));
        await Library.Import($"id,name,tags,n,_uuid\n{pan.Id},Pan,,3,{pan.Uuid}", Into(copy, "id"));
        Assert.Equal(("Pan | 1", "Pan | 3"), (Library.Reload(pan).Line(), Assert.Single(Library.StoredItems(copy)).Line()));
    }

    [Fact]
    public async Task Open_Troves_CSV_has_JSON_in_its_cells()
    {
        const string Text = """"
            id,name,tags,Flavours,amount,Steep,Steps
            2,Gyokuro,"gift,spring","[""Floral"", ""Sweet, malty""]","{""value"": 1.234, ""unit"": ""kg""}","{""min"": 1, ""max"": 2}","[{""text"": ""Warm"", ""checked"": true}]"
            """";
        var report = await Library.Import(Text);
        Assert.Equal("Flavours:multiselect amount:unit Steep:range Steps:checklist", report.Types());
        Assert.Equal(["Gyokuro #gift #spring | Floral, \"Sweet, malty\" | 1.234 kg | 1–2 | [x] Warm"], report.Lines());
        Assert.Equal(report.Lines(), (await Library.Import(Text, Into(report.Schemas[0]))).Lines());
    }

    [Fact]
    public async Task A_cancelled_import_leaves_nothing()
    {
        var text = "name\n" + string.Concat(Enumerable.Range(0, 3000).Select(n => $"Item {n}\n"));
        using var file = await ImportFile.ReceiveAsync(new MemoryStream(Encoding.UTF8.GetBytes(text)), "a.csv");
        using var cancel = new CancellationTokenSource();
        var progress = new Watcher(step => step is { Stage: ImportStage.Importing, Count: > 0 }, cancel);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Library.Imports.RunAsync(Actor.Local, file, new(), progress, cancel.Token));
        Assert.Equal(0, NewestChange);
        Assert.Empty(Library.Groups.List(Actor.Local));

        progress = new Watcher(_ => false, cancel);
        Assert.Equal(3000, (await Library.Imports.RunAsync(Actor.Local, file, new(), progress)).Imported);
        Assert.Equal(progress.Fractions.Order(), progress.Fractions);
        Assert.Equal(1, progress.Fractions[^1]);
    }

    [Fact]
    public async Task Only_an_editor_may_import_and_only_to_a_place_that_exists()
    {
        using var file = await ImportFile.ReceiveAsync(new MemoryStream("name\nPan"u8.ToArray()), "board_games.csv");
        await Library.Imports.PreviewAsync(new Actor("Vi", Role.Viewer), file, new()).Refused(Refusal.Forbidden);
        await Library.Imports.RunAsync(Actor.Local, file, new() { GroupId = 9 }).Refused(Refusal.NotFound);
        Assert.Equal("Board games", (await Library.Imports.RunAsync(Actor.Local, file, new())).Groups[0].Name);
        await Library.Imports.RunAsync(Actor.Local, file, new() { Name = "board games" }).Refused(Refusal.Conflict);
    }

    private sealed class Watcher(Func<ImportProgress, bool> isTime, CancellationTokenSource cancel) : IProgress<ImportProgress>
    {
        public List<double> Fractions { get; } = [];

        public void Report(ImportProgress value)
        {
            Fractions.Add(value.Fraction);
            if (isTime(value))
            {
                cancel.Cancel();
            }
        }
    }
}
