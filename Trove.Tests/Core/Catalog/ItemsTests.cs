using Trove.Core;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Tests.Support;
using static Trove.Tests.Support.LibraryShortcuts;

namespace Trove.Tests.Core.Catalog;

public sealed class ItemsTests : IDisposable
{
    private readonly TestLibrary test = new();

    private TroveLibrary Library => test.Library;

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task Zero_and_false_satisfy_required()
    {
        var schema = await Library.AddSchema("'n': {'type':'int','required':true}, 'b': {'type':'boolean','required':true}");
        var item = Library.Reload(await Library.AddItem(schema, "x", "{'n':0,'b':false}"));
        Assert.Equal(("0", "false"), (item.Text("n"), item.Text("b")));
    }

    [Fact]
    public async Task A_refusal_names_every_wrong_field_and_stores_nothing()
    {
        var schema = await Library.AddSchema("'tins': {'type':'int'}, 'kind': {'type':'string','required':true}");
        var refused = await Assert.ThrowsAsync<TroveException>(() => Library.AddItem(schema, "x", "{'tins':'a few','Tins':1}"));
        Assert.Equal(Refusal.Invalid, refused.Refusal);
        Assert.Equal(["tins", "Tins", "kind"], refused.Errors.Keys);
        Assert.Contains("Did you mean 'tins'?", refused.Message);
        Assert.Equal(0, Library.Schemas.CountItems(Actor.Local, schema.GroupId, schema.Id));
    }

    [Fact]
    public async Task A_default_fills_only_what_was_left_out()
    {
        var schema = await Library.AddSchema("'a': {'type':'int','default':3}, 'b': {'type':'int','default':4}");
        var item = await Library.AddItem(schema, "x", "{'b':null}");
        Assert.Equal(("3", ""), (item.Text("a"), item.Text("b")));
    }

    [Fact]
    public async Task Any_text_can_name_a_field()
    {
        var schema = await Library.AddSchema(
            "'No. of discs': {'type':'int'}, 'Caffeinated?': {'type':'boolean'}, 'größe': {'type':'int'}, 'name': {'type':'string'},"
            + "'all': {'type':'computed','formula':'if([Caffeinated?], [No. of discs] + größe, 0)'}");
        var item = Library.Reload(
            await Library.AddItem(schema, "Outer", "{'No. of discs':2,'Caffeinated?':true,'größe':40,'name':'Inner'}"));
        Assert.Equal(("Outer", "Inner", "42"), (item.Name, item.Text("name"), item.Text("all")));
    }

    [Fact]
    public async Task A_German_number_saved_twice_stays_the_same()
    {
        var (schema, german) = (await Library.AddSchema("'price': {'type':'float'}"), new TextStyle(','));
        var item = await Library.AddItem(schema, "x");
        var typed = "12,50";
        for (var save = 0; save < 2; save++)
        {
            await Library.Items.UpdateAsync(Actor.Local, item.Uuid, new ItemEdit { Values = [FieldInput.Text("price", typed, german)] });
            Assert.Equal("12.50", Library.Reload(item).Text("price"));
            typed = schema.Fields[0].Format(Library.Reload(item).Value("price"), german);
        }
    }

    [Fact]
    public async Task An_edit_that_changes_nothing_leaves_no_trace()
    {
        var item = await Library.AddItem(await Library.AddSchema("'p': {'type':'float'}"), "x", "{'p':12.5}");
        var changes = new List<Change>();
        var actor = Actor.Local.Watching(changes.Add);
        Assert.Equal(1, (await Library.Items.UpdateAsync(actor, item.Uuid, new ItemEdit { Values = Inputs("{'p':12.5}") })).Version);
        Assert.Equal(2, (await Library.Items.UpdateAsync(actor, item.Uuid, new ItemEdit { Values = Inputs("{'p':12.50}") })).Version);
        Assert.Equal("Edited 'x'", Assert.Single(changes).Summary);
    }

    [Theory]
    [InlineData("{}", true)]
    [InlineData("{'n':''}", true)]
    [InlineData("{'n':null}", false)]
    [InlineData("{'n':3}", false)]
    public async Task A_misfit_stays_until_its_field_is_sent_a_value_or_null(string data, bool stays)
    {
        var schema = await Library.AddSchema("'n': {'type':'string'}");
        var item = await Library.AddItem(schema, "x", "{'n':'a few'}");
        await Library.Redefine(schema, "'n': {'type':'int'}");
        item = await Library.Items.UpdateAsync(Actor.Local, item.Uuid, new ItemEdit { Values = Inputs(data), ReplacesValues = true });
        Assert.Equal(stays, item.HasMisfits);
    }

    [Fact]
    public async Task A_unique_value_is_refused_until_its_holder_lets_it_go()
    {
        var schema = await Library.AddSchema("'sku': {'type':'string','unique':true}");
        var first = await Library.AddItem(schema, "First", "{'sku':'AB-1'}");
        var refused = await Assert.ThrowsAsync<TroveException>(() => Library.AddItem(schema, "Second", "{'sku':'ab-1'}"));
        Assert.Equal(Refusal.Conflict, refused.Refusal);
        Assert.Contains("'First' already has", refused.Errors["sku"][0]);
        Assert.Equal("", (await Library.Items.DuplicateAsync(Actor.Local, first.Uuid)).Text("sku"));
        await Library.Items.DeleteAsync(Actor.Local, first.Uuid);
        Assert.Equal("ab-1", (await Library.AddItem(schema, "Second", "{'sku':'ab-1'}")).Text("sku"));
    }

    [Fact]
    public async Task A_link_carries_the_current_name_and_shows_from_the_other_end()
    {
        var pots = await Library.AddSchema("", "Pots");
        var teas = await Library.AddSchema($"'pot': {{'type':'link','link_schema_id':{pots.Id}}}", "Teas");
        var pot = await Library.AddItem(pots, "Kyusu");
        var tea = await Library.AddItem(teas, "Sencha", $"{{'pot':{{'uuid':'{pot.Uuid}','name':'stale'}}}}");
        Assert.Equal(new LinkValue(pot.Uuid, "Kyusu"), tea.Value("pot"));

        await Library.Items.UpdateAsync(Actor.Local, pot.Uuid, new ItemEdit { Name = "Kyūsu" });
        Assert.Equal((new LinkValue(pot.Uuid, "Kyūsu"), 1), (Library.Reload(tea).Value("pot"), Library.Reload(tea).Version));
        Assert.Equal("Sencha", Assert.Single(Library.Items.LinkingTo(Actor.Local, pot.Uuid)).Name);

        Assert.Contains("not a 'Pots' item", (await Assert.ThrowsAsync<TroveException>(
            () => Library.SetValues(tea, $"{{'pot':'{tea.Uuid}'}}"))).Message);
        Assert.Contains(
            "no item", (await Assert.ThrowsAsync<TroveException>(() => Library.SetValues(tea, $"{{'pot':'{Guid.NewGuid()}'}}"))).Message);
    }

    [Fact]
    public async Task Edits_to_different_fields_merge_and_a_clash_gives_both_values()
    {
        var schema = await Library.AddSchema("'a': {'type':'int'}, 'b': {'type':'int'}");
        var seen = await Library.AddItem(schema, "x", "{'a':1,'b':1}", "old");
        await Library.Items.UpdateAsync(Actor.Local, seen.Uuid, new ItemEdit { Values = Inputs("{'a':2}"), AddTags = ["theirs"] });

        var merged = await Library.Items.UpdateAsync(
            Actor.Local, seen.Uuid, new ItemEdit { Basis = seen, Values = Inputs("{'a':1,'b':3}"), Tags = ["mine"] });
        Assert.Equal(("2", "3", "theirs,mine"), (merged.Text("a"), merged.Text("b"), string.Join(',', merged.Tags)));

        var clash = await Assert.ThrowsAsync<EditClashException>(
            () => Library.Items.UpdateAsync(Actor.Local, seen.Uuid, new ItemEdit { Basis = seen, Values = Inputs("{'a':9}") }));
        Assert.Equal((new NumberValue(9), new NumberValue(2)), (Assert.Single(clash.Clashes).Yours, clash.Clashes[0].Theirs));
    }

    [Fact]
    public async Task A_bulk_edit_lands_whole_or_not_at_all()
    {
        var schema = await Library.AddSchema("'sku': {'type':'string','unique':true}");
        Item[] items = [await Library.AddItem(schema, "a"), await Library.AddItem(schema, "b")];
        var ids = items.Select(item => item.Id).ToList();
        await Assert.ThrowsAsync<TroveException>(
            () => Library.Items.UpdateManyAsync(Actor.Local, ids, new ItemEdit { Values = Inputs("{'sku':'1'}") }));
        Assert.All(items, item => Assert.Empty(Library.Reload(item).Values));
        Assert.Equal(2, await Library.Items.UpdateManyAsync(Actor.Local, ids, new ItemEdit { AddTags = ["gift"] }));
        Assert.Equal(2, await Library.Items.DeleteManyAsync(Actor.Local, ids));
        Assert.Null(Library.Items.Find(Actor.Local, items[0].Uuid));
    }

    [Fact]
    public async Task Merged_tags_become_one()
    {
        var schema = await Library.AddSchema("");
        var item = await Library.AddItem(schema, "x", "{}", " Gift ", "spring", "present", "gift");
        Assert.Equal(["Gift", "spring", "present"], item.Tags);
        Assert.Equal(1, await Library.Items.RenameTagsAsync(Actor.Local, schema.GroupId, ["gift", "present"], "Gifts"));
        Assert.Equal(["Gifts", "spring"], Library.Reload(item).Tags);
    }

    [Fact]
    public async Task An_item_moves_to_another_schema_only_if_every_value_has_a_place()
    {
        var from = await Library.AddSchema("'n': {'type':'string'}, 'only': {'type':'int'}");
        var move = new ItemEdit { SchemaId = (await Library.AddSchema("'n': {'type':'int'}", "Other", from.GroupId)).Id };
        var item = await Library.AddItem(from, "x", "{'n':'7','only':1}");
        Assert.Equal(["only"], (await Assert.ThrowsAsync<TroveException>(
            () => Library.Items.UpdateAsync(Actor.Local, item.Uuid, move))).Errors.Keys);
        await Library.SetValues(item, "{'only':null}");
        await Library.Items.UpdateAsync(Actor.Local, item.Uuid, move);
        Assert.Equal(new NumberValue(7), Library.Reload(item).Value("n"));
    }

    [Fact]
    public async Task Core_decides_who_may_read_and_write()
    {
        var schema = await Library.AddSchema("");
        var item = await Library.AddItem(schema, "x");
        var viewer = new Actor("Guest", Role.Viewer);
        Assert.Equal("x", Library.Items.Get(viewer, item.Uuid).Name);
        Assert.Equal(
            Refusal.Forbidden, (await Assert.ThrowsAsync<TroveException>(() => Library.Items.DeleteAsync(viewer, item.Uuid))).Refusal);
        Assert.Equal(Refusal.SignInNeeded, Assert.Throws<TroveException>(() => Library.Items.Get(Actor.Visitor, item.Uuid)).Refusal);
        using var readOnly = TroveLibrary.Open(new LibraryOptions(test.Folder) { ReadOnly = true });
        Assert.Contains(
            "read-only", (await Assert.ThrowsAsync<TroveException>(() => readOnly.Items.DeleteAsync(Actor.Local, item.Uuid))).Message);
    }
}
