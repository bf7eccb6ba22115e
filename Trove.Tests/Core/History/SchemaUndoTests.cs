using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Support;

namespace Trove.Tests.Core.History;

public sealed class SchemaUndoTests : LibraryTest
{
    [Fact]
    public async Task A_view_that_a_redo_brought_back_is_not_taken_for_one_that_was_saved_later()
    {
        var schema = await Library.AddSchema("'a':{'type':'int'}");
        var saving = await Library.Did(Library.Views.CreateAsync(Me, schema.GroupId, "V", LibraryShortcuts.Json("{'query':'b>1'}")));
        var renaming = await Library.Did(Library.Schemas.RenameFieldAsync(Me, schema.GroupId, schema.Id, "a", "b"));
        await Library.Undo(saving);
        await Library.History.RedoAsync(Me, saving);
        await Library.Undo(renaming);
        Assert.Equal("b>1", Library.Views.List(Me, schema.GroupId)[0].Definition.GetProperty("query").GetString());
    }

    [Fact]
    public async Task Values_written_after_a_conversion_follow_the_field_back_to_its_old_type()
    {
        var schema = await Library.AddSchema("'n':{'type':'float'}");
        var (untouched, edited) = (await Library.AddItem(schema, "a", "{'n':7.50}"), await Library.AddItem(schema, "b", "{'n':1}"));
        var conversion = await Library.Did(Library.Redefine(schema, "'n':{'type':'string'}"));
        await Library.SetValues(edited, "{'n':'15'}");
        var newer = await Library.AddItem(schema, "c", "{'n':'a few'}");

        var undo = await Library.Undo(conversion);
        Assert.Equal("7.50", Library.Reload(untouched).Text("n"));
        Assert.Equal(new NumberValue(15), Library.Reload(edited).Value("n"));
        Assert.Equal("a few", Assert.IsType<Misfit>(Library.Reload(newer).Value("n")).Text);
        await Library.Undo(undo.Id);
        Assert.Equal(new TextValue("a few"), Library.Reload(newer).Value("n"));
    }

    [Fact]
    public async Task An_edit_undone_after_a_conversion_comes_back_in_the_new_type()
    {
        var schema = await Library.AddSchema("'n':{'type':'string'}");
        var item = await Library.AddItem(schema, "a", "{'n':'12'}");
        var edit = await Library.Did(Library.SetValues(item, "{'n':'a few'}"));
        await Library.Redefine(schema, "'n':{'type':'int'}");
        await Library.Undo(edit);
        Assert.Equal(new NumberValue(12), Library.Reload(item).Value("n"));
    }

    [Fact]
    public async Task An_edit_of_a_field_that_has_gone_waits_for_the_field()
    {
        var schema = await Library.AddSchema("'n':{'type':'int'}");
        var edit = await Library.Did(Library.SetValues(await Library.AddItem(schema, "a", "{'n':1}"), "{'n':2}"));
        var removal = await Library.Did(Library.Redefine(schema, "'other':{'type':'int'}"));
        await Library.Redefine(schema, "'other':{'type':'float'}");
        await UndoIsRefused(edit, removal);
    }

    [Fact]
    public async Task A_new_field_that_has_been_filled_in_stays()
    {
        var schema = await Library.AddSchema("'a':{'type':'int'}");
        var added = await Library.Did(Library.Redefine(schema, "'a':{'type':'int'}, 'b':{'type':'int'}"));
        Assert.Contains("would be lost", await UndoIsRefused(added, await Library.Did(Library.AddItem(schema, "x", "{'b':1}"))));
    }

    [Fact]
    public async Task A_removed_field_comes_back_in_its_place_with_its_values_though_others_changed_since()
    {
        var schema = await Library.AddSchema("'a':{'type':'int'}, 'b':{'type':'string'}, 'c':{'type':'int'}");
        var item = await Library.AddItem(schema, "x", "{'a':1,'b':'kept','c':3}");
        var removal = await Library.Did(Library.Redefine(schema, "'a':{'type':'int'}, 'c':{'type':'int'}"));
        await Library.Redefine(schema, "'a':{'type':'string'}, 'c':{'type':'int'}, 'd':{'type':'int'}");
        await Library.SetValues(item, "{'d':4}");

        await Library.Undo(removal);
        item = Library.Reload(item);
        Assert.Equal(["a", "b", "c", "d"], item.Schema.Fields.Select(field => field.Name));
        Assert.Equal([new TextValue("1"), new TextValue("kept"), new NumberValue(3), new NumberValue(4)], item.DataByName().Values);
    }

    [Fact]
    public async Task A_removed_field_does_not_come_back_over_a_new_one_of_its_name()
    {
        var schema = await Library.AddSchema("'a':{'type':'int'}, 'b':{'type':'int'}");
        var removal = await Library.Did(Library.Redefine(schema, "'a':{'type':'int'}"));
        await UndoIsRefused(removal, await Library.Did(Library.Redefine(schema, "'a':{'type':'int'}, 'b':{'type':'date'}")));
    }

    [Fact]
    public async Task A_formula_written_since_follows_a_field_back_to_its_old_name()
    {
        var schema = await Library.AddSchema("'old':{'type':'int'}");
        var item = await Library.AddItem(schema, "x", "{'old':2}");
        var rename = await Library.Did(Library.Schemas.RenameFieldAsync(Me, schema.GroupId, schema.Id, "old", "new"));
        await Library.Redefine(schema, "'new':{'type':'int'}, 'twice':{'type':'computed','formula':'new * 2'}");
        await Library.Undo(rename);
        Assert.Equal("6", (await Library.SetValues(item, "{'old':3}")).Text("twice"));
    }

    [Fact]
    public async Task Views_saved_before_and_since_follow_a_field_back_to_its_old_name()
    {
        var schema = await Library.AddSchema("'old':{'type':'int'}");
        await Library.Views.CreateAsync(Me, schema.GroupId, "Before", LibraryShortcuts.Json("{'sort':'old'}"));
        var rename = await Library.Did(Library.Schemas.RenameFieldAsync(Me, schema.GroupId, schema.Id, "old", "new"));
        await Library.Views.CreateAsync(Me, schema.GroupId, "Since", LibraryShortcuts.Json("{'sort':'new'}"));
        await Library.Undo(rename);
        Assert.Equal(
            ["old", "old"], Library.Views.List(Me, schema.GroupId).Select(view => view.Definition.GetProperty("sort").GetString()));
    }

    [Fact]
    public async Task A_field_does_not_become_unique_again_over_repeats_made_since()
    {
        var schema = await Library.AddSchema("'code':{'type':'string','unique':true}");
        await Library.AddItem(schema, "x", "{'code':'A'}");
        var loosened = await Library.Did(Library.Redefine(schema, "'code':{'type':'string'}"));
        await UndoIsRefused(loosened, await Library.Did(Library.AddItem(schema, "y", "{'code':'A'}")));
    }

    [Fact]
    public async Task A_later_conversion_is_no_edit_so_the_import_before_it_can_be_undone_and_redone()
    {
        var schema = await Library.AddSchema("'n':{'type':'int'}");
        var rows = "name,n\n" + string.Concat(Enumerable.Range(1, 1200).Select(n => $"Item {n},{n}\n"));
        var import = await Library.Did(Library.ImportText(rows, new ImportOptions { GroupId = schema.GroupId, SchemaId = schema.Id }));
        await Library.Redefine(schema, "'n':{'type':'string'}");
        var converted = Library.Dump();

        await Library.Undo(import);
        Assert.Equal(0, Library.Schemas.CountItems(Me, schema.GroupId, schema.Id));
        await Library.History.RedoAsync(Me, import);
        Assert.Equal(converted, Library.Dump());
    }

    [Fact]
    public async Task A_link_in_the_trash_gets_back_the_name_that_it_had_and_catches_up_when_restored()
    {
        var schema = await Library.AddSchema("'n':{'type':'int'}, 'twin':{'type':'link'}");
        var target = await Library.AddItem(schema, "Old");
        var linking = await Library.AddItem(schema, "x", $"{{'n':1,'twin':'{target.Uuid}'}}");
        await Library.Items.DeleteAsync(Me, linking.Uuid);
        await Library.Items.UpdateAsync(Me, target.Uuid, new ItemEdit { Name = "New" });
        var before = Library.Dump();

        await Library.Undo(await Library.Did(Library.Redefine(schema, "'n':{'type':'string'}, 'twin':{'type':'link'}")));
        Assert.Equal(before, Library.Dump());
        await Library.Trash.RestoreAsync(Me, TrashKind.Item, linking.Id);
        Assert.Equal($"New [{target.Uuid}]", Library.Reload(linking).Text("twin"));
    }
}
