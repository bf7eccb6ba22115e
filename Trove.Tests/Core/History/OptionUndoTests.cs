using Trove.Core.Catalog;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Tests.Support;

namespace Trove.Tests.Core.History;

/// <summary>A choice keeps its meaning when it is carried past the renaming of an option, in either direction.</summary>
public sealed class OptionUndoTests : LibraryTest, IAsyncLifetime
{
    private Schema schema;

    public async ValueTask InitializeAsync() => schema = await Library.AddSchema(Fields("'a','b'"));

    public ValueTask DisposeAsync()
    {
        Dispose();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task An_older_edit_is_undone_in_the_new_names()
    {
        var item = await Library.AddItem(schema, "x", "{'k':'a'}");
        var edit = await Library.Did(Library.SetValues(item, "{'k':'b'}"));
        await Rename(Fields("'A1','B1'"), new("k", "a", "A1"), new("k", "b", "B1"));
        await Rename(Fields("'A2','B1'"), new OptionRename("k", "A1", "A2"));
        await Library.Undo(edit);
        Assert.Equal(new TextValue("A2"), Library.Reload(item).Value("k"));
    }

    [Fact]
    public async Task A_version_from_before_a_swap_is_restored_with_its_meaning()
    {
        var item = await Library.AddItem(schema, "x", "{'k':'a'}");
        var first = Library.NewestChange();
        await Library.SetValues(item, "{'k':null}");
        await Rename(Fields("'a','b'"), new("k", "a", "b"), new("k", "b", "a"));
        Assert.Equal(new TextValue("b"), (await Library.History.RestoreAsync(Me, item.Uuid, first)).Value("k"));
    }

    [Fact]
    public async Task Later_items_and_views_follow_a_renaming_back_and_forth_past_that_of_another_field()
    {
        var renaming = await Rename(Fields("'A1','b'"), new OptionRename("k", "a", "A1"));
        await Rename(Fields("'A1','b'", "'Y'"), new OptionRename("other", "x", "Y"));
        var item = await Library.AddItem(schema, "x", "{'k':'A1','other':'Y'}");
        var view = await Library.Views.CreateAsync(Me, schema.GroupId, "V", LibraryShortcuts.Json("{'query':'k:A1'}"));
        (string, string) State() =>
            (Library.Reload(item).Line(), Library.Views.Get(Me, schema.GroupId, view.Id).Definition.GetProperty("query").GetString());

        await Library.Undo(renaming);
        Assert.Equal(("x | a | Y", "k:a"), State());
        await Library.History.RedoAsync(Me, renaming);
        Assert.Equal(("x | A1 | Y", "k:A1"), State());
    }

    [Fact]
    public async Task A_merge_that_is_undone_leaves_later_items_with_the_option_that_stayed()
    {
        var older = await Library.AddItem(schema, "older", "{'k':'a'}");
        var merge = await Rename(Fields("'b'"), new OptionRename("k", "a", "b"));
        var later = await Library.AddItem(schema, "later", "{'k':'b'}");
        await Library.Undo(merge);
        Assert.Equal(("a", "b"), (Library.Reload(older).Text("k"), Library.Reload(later).Text("k")));
    }

    [Fact]
    public async Task A_misspelling_that_was_mended_does_not_spread_to_later_items()
    {
        const string Open = "'k':{'type':'dropdown'}";
        await Library.Redefine(schema, Open);
        var older = await Library.AddItem(schema, "older", "{'k':'Shrit'}");
        var mending = await Rename(Open, new OptionRename("k", "Shrit", "Shirt"));
        var later = await Library.AddItem(schema, "later", "{'k':'Shirt'}");
        await Library.Undo(mending);
        Assert.Equal(("Shrit", "Shirt"), (Library.Reload(older).Text("k"), Library.Reload(later).Text("k")));
    }

    [Fact]
    public async Task A_form_that_was_opened_before_a_renaming_sees_no_clash_in_it()
    {
        var seen = await Library.AddItem(schema, "x", "{'k':'a'}");
        await Rename(Fields("'A1','b'"), new OptionRename("k", "a", "A1"));
        var edit = new ItemEdit { Basis = seen, Values = LibraryShortcuts.Inputs("{'k':'b'}") };
        Assert.Equal("b", (await Library.Items.UpdateAsync(Me, seen.Uuid, edit)).Text("k"));
    }

    private static string Fields(string options, string others = "'x'") =>
        $"'k':{{'type':'dropdown','options':[{options}]}}, 'other':{{'type':'dropdown','options':[{others}]}}";

    private Task<long> Rename(string fields, params OptionRename[] renames) => Library.Did(Library.Schemas.UpdateAsync(
        Me, schema.GroupId, schema.Id, new SchemaEdit { Definition = LibraryShortcuts.Definition(fields), RenamedOptions = renames }));
}
