using Trove.Core.Model;
using Trove.Core.Model.Drafts;
using Trove.Tests.Core.History;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Templates;

public sealed class NameTemplateTests : LibraryTest
{
    private const string Fields = "'resistance':{'type':'unit','default_unit':'Ω'},'package':{'type':'string'}";
    private const string Template = "{{ resistance | convert: 'kΩ' }} {{ package }}";

    [Fact]
    public async Task A_link_to_the_item_itself_has_the_name_that_the_same_edit_made()
    {
        var schema = await Library.SetTemplate(await Library.AddSchema("'a':{'type':'string'}, 'twin':{'type':'link'}"), "{{ a }}");
        var item = await Library.AddItem(schema, "", "{'a':'Old'}");
        item = await Library.SetValues(item, $"{{'a':'New','twin':{{'uuid':'{item.Uuid}'}}}}");
        Assert.Equal($"New [{item.Uuid}]", item.Text("twin"));
    }

    [Fact]
    public async Task A_made_name_is_sorted_and_searched_however_the_item_arrives()
    {
        var schema = await Library.SetTemplate(await Library.AddSchema(Fields), Template);
        var item = await Library.AddItem(schema, "Passed over", "{'resistance':10000,'package':'0603'}");
        await Library.Import("resistance,package\n2000,0805\n", ImportShortcuts.Into(schema));
        (await Library.Import("name,resistance,package\nMine,3000,1206\n", ImportShortcuts.Into(schema))).Warns("template", "not used");
        await Library.SetValues(item, "{'package':'0402'}");
        Assert.Equal("2 kΩ 0805,3 kΩ 1206,10 kΩ 0402", Library.Found());
        Assert.Equal(("", "10 kΩ 0402"), (Library.Found("passed"), Library.Found("\"10 kΩ\"")));
        await Library.RequireSound();
    }

    [Fact]
    public async Task A_new_template_renames_the_items_as_the_dry_run_said_and_undo_brings_the_typed_names_back()
    {
        var schema = await Library.AddSchema(Fields);
        var item = await Library.AddItem(schema, "Pull-up", "{'resistance':10000,'package':'0603'}");
        await Library.AddItem(schema, "Mystery");
        var effect = Assert.Single(Library.Schemas.Preview(Me, schema.GroupId, schema.Id, Library.WithTemplate(schema, Template)).Fields);
        Assert.Equal((true, 1, 1, "Pull-up → 10 kΩ 0603"), (effect.IsItemName, effect.Converted, effect.Removed, effect.Examples.Single()));
        Assert.Equal("Mystery,Pull-up", Library.Found());

        var templated = await Library.Did(Library.SetTemplate(schema, Template));
        var first = await Library.Did(Library.SetValues(item, "{'resistance':22000}"));
        await Library.SetValues(item, "{'package':'0805'}");
        await Library.Undo(first);
        Assert.Equal("10 kΩ 0805", Library.Reload(item).Name);
        await Library.Undo(templated);
        Assert.Equal("Mystery,Pull-up", Library.Found());
        await Library.RequireSound();
    }

    [Fact]
    public async Task Templates_follow_a_renamed_field_and_keep_it_from_being_removed()
    {
        var schema = await Library.AddSchema(Fields + ",'mpn':{'type':'string','link_template':'https://example.org/{{ package }}'}");
        await Library.SetTemplate(schema, Template);
        await Library.SetTemplate(schema, "{{ name }}\n{{ package }}", SchemaTemplates.LabelKey);
        var item = await Library.AddItem(schema, "", "{'resistance':1000,'package':'0603'}");
        await Library.Schemas.RenameFieldAsync(Me, schema.GroupId, schema.Id, "package", "Case size");
        var renamed = Library.Reload(item);
        Assert.Equal((item.Name, item.Version), (renamed.Name, renamed.Version));
        Assert.Equal(3, renamed.Schema.Definition.Json.ToString().Split("['Case size']").Length - 1);

        var draft = SchemaDraft.Of("Part", renamed.Schema.Definition);
        var field = draft.Fields.Single(each => each.Name == "Case size");
        field.TypedName = "name";
        draft.SettleNames();
        Assert.Equal("{{ name }}\n{{ ['name'] }}", draft.Text(SchemaTemplates.LabelKey));
        Assert.Equal(0, new DraftCheck(draft).Count);
        draft.Remove(field);
        Assert.Contains("no such field", Assert.Single(new DraftCheck(draft).ProblemsOfTemplate(SchemaTemplates.NameKey)));
    }

    [Fact]
    public async Task Made_names_reach_the_links_to_their_items_and_the_names_made_from_those()
    {
        var schema = await Library.AddSchema("'word':{'type':'string'},'parent':{'type':'link'}");
        var leaf = await Library.AddItem(schema, "3", "{'word':'c'}");
        var root = await Library.AddItem(schema, "1", "{'word':'a'}");
        var branch = await Library.AddItem(schema, "2", $"{{'word':'b','parent':{{'uuid':'{root.Uuid}'}}}}");
        await Library.SetValues(leaf, $"{{'parent':{{'uuid':'{branch.Uuid}'}}}}");
        await Library.SetTemplate(schema, "{{ parent }}/{{ word }}");
        Assert.Equal("/a,/a/b,/a/b/c", Library.Found());
        var edit = await Library.Did(Library.SetValues(root, "{'word':'z'}"));
        Assert.Equal("/z,/z/b,/z/b/c", Library.Found());
        await Library.Undo(edit);
        Assert.Equal("/a,/a/b,/a/b/c", Library.Found());
        await Library.RequireSound();

        // A circle of links has no right answer, but it has an end.
        Assert.Equal("/a/b/c/a", (await Library.SetValues(root, $"{{'parent':{{'uuid':'{leaf.Uuid}'}}}}")).Name);
        var names = Library.Found();
        await Library.SetValues(root, $"{{'parent':{{'uuid':'{leaf.Uuid}'}}}}");
        await Library.Items.UpdateAsync(Actor.Local, branch.Uuid, new ItemEdit { AddTags = ["gift"] });
        await Library.RequireSound();
        Assert.Equal(names, Library.Found());

        await Library.SetTemplate(schema, "");
        await Library.RequireSound();
    }

    [Fact]
    public async Task A_bundle_whose_templates_are_wrong_arrives_without_them()
    {
        var report = await Library.Import("""
            {"schemas":[{"id":1,"name":"Part","definition":{"name_template":"{{ gone }}",
            "sections":{"S":{"mpn":{"type":"string","link_template":"file:///{{ value }}"}}}}}],
            "items":[{"name":"Kept","data":{"mpn":"a"}}]}
            """);
        report.Warns("name_template", "'gone'");
        report.Warns("'mpn'", "no longer a link");
        Assert.Equal("Kept", Library.Found());
    }
}
