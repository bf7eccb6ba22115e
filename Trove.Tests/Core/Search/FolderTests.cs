using Trove.Core.Catalog;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Search;

public class FolderTests : SearchTest
{
    private const string Fields = """
        'season': {'id': 'a', 'type': 'multiselect', 'options': ['Spring', 'Summer', 'Fall']}, 'brand': {'id': 'b', 'type': 'string'},
        'origin': {'id': 'c', 'type': 'hierarchy'}, 'year': {'id': 'd', 'type': 'int'}
        """;

    [Theory]
    [InlineData("{'group_by': ['season', 'brand']}", "V 3 [Spring 2 [Acme 1, Zenith 1], Fall 1 [Zenith 1], No Season 1 [No Brand 1]]")]
    [InlineData("{'group_by': ['origin'], 'query': 'has:origin'}", "V 2 [Japan 2 [Uji 1]]")]
    [InlineData("{'group_by': 'year'}", "V 3 [1999 1, 2001 1, No Year 1]")]
    [InlineData("{'query': 'has:season', 'children': {'Old': {'filter': [{'field': 'year', 'op': '<', 'value': 2000}]}}}", "V 2 [Old 1]")]
    [InlineData("{'query': 'shirt OR scarf', 'children': {'Z': {'query': 'zen'}}}", "V 2 [Z 1]")]
    public async Task Each_folder_has_the_count_and_the_items_of_its_query(string definition, string tree)
    {
        var schema = await Fill();
        var (counted, listed) = (Resolve(schema, definition), Resolve(schema, definition, withIds: true));

        Assert.Equal((tree, tree), (Show(counted), Show(listed)));
        Assert.All(
            Leaves(listed),
            folder => Assert.Equal(Library.Search.FindIds(Actor.Local, new() { Text = folder.Query.ToString() }), folder.ItemIds));
    }

    [Fact]
    public async Task A_folder_whose_field_is_gone_is_empty_and_says_why()
    {
        var root = Resolve(
            await Fill(), "{'group_by': ['size'], 'children': {'Red': {'filter': {'field': 'colour', 'value': 'red'}}, 'All': {}}}");

        Assert.Equal("V 3 [Red 0, All 3]", Show(root));
        Assert.Equal(("There is no field 'size' to group by.", "There is no field 'colour'."), (root.Problem, root.Children[0].Problem));
    }

    [Fact]
    public async Task A_view_follows_renamed_fields_and_options()
    {
        var schema = await Fill();
        var view = await Library.Views.CreateAsync(Actor.Local, schema.GroupId, "V", LibraryShortcuts.Json("""
            {'query': 'season:spring year>1', 'sort': '-year', 'group_by': ['brand'], 'layout': 'grid',
             'children': {'S': {'filter': {'field': 'season', 'op': 'contains', 'value': 'Spring'}}}}
            """));
        var before = Show(Library.Search.Resolve(Actor.Local, view));
        await Library.Schemas.UpdateAsync(Actor.Local, schema.GroupId, schema.Id, new SchemaEdit
        {
            Definition =
                LibraryShortcuts.Definition(
                    Fields.Replace("season", "Time of year").Replace("Spring", "Early").Replace("'year'", "'x'").Replace("brand", "year")
                        .Replace("'x'", "'brand'")),
            RenamedOptions = [new OptionRename("Time of year", "Spring", "Early")],
        });
        view = Library.Views.Get(Actor.Local, schema.GroupId, view.Id);

        Assert.Equal(before, Show(Library.Search.Resolve(Actor.Local, view)));
        Assert.Equal(
            """{"query":"\"Time of year\":Early brand>1","sort":"-brand","group_by":["year"],"layout":"grid","children":"""
                + """{"S":{"filter":{"field":"Time of year","op":"contains","value":"Early"}}}}""",
            view.Definition.GetRawText());
    }

    [Fact]
    public async Task A_view_keeps_both_names_when_only_one_of_two_schemas_renames_a_field()
    {
        var schema = await Fill();
        await Add(await Library.AddSchema("'brand': {'type': 'string'}", "Pots", schema.GroupId), "Pot {'brand': 'Acme'}");
        var view = await Library.Views.CreateAsync(
            Actor.Local, schema.GroupId, "V", LibraryShortcuts.Json("{'filter': {'field': 'brand', 'value': 'Acme'}}"));
        await Library.Schemas.RenameFieldAsync(Actor.Local, schema.GroupId, schema.Id, "brand", "maker");
        var root = Library.Search.Resolve(Actor.Local, Library.Views.Get(Actor.Local, schema.GroupId, view.Id));

        Assert.Equal((2, "brand:Acme OR maker:Acme"), (root.Count, root.Query.ToString()));
    }

    [Fact]
    public async Task A_view_keeps_to_one_schema_through_its_renaming()
    {
        var pots = await Library.AddSchema("'brand': {'type': 'string'}, 'schema': {'type': 'string'}", "Pots", (await Fill()).GroupId);
        await Add(pots, "Pot {'brand': 'Acme', 'schema': 'B'}");
        var view = await Library.Views.CreateAsync(
            Actor.Local, pots.GroupId, "V", LibraryShortcuts.Json("{'query': 'schema:pots', 'group_by': ['brand'], 'chart_by': 'schema'}"));
        Assert.Equal(("Hat, Scarf, Shirt", "Pot"), (Names("-schema:Pots"), Names("\"schema\":B")));

        await Library.Schemas.UpdateAsync(Actor.Local, pots.GroupId, pots.Id, new() { Name = "Tea pots" });
        await Library.Schemas.RenameFieldAsync(Actor.Local, pots.GroupId, pots.Id, "schema", "plan");
        view = Library.Views.Get(Actor.Local, pots.GroupId, view.Id);

        Assert.Equal("V 1 [Acme 1]", Show(Library.Search.Resolve(Actor.Local, view)));
        Assert.Equal("plan", view.Definition.GetProperty("chart_by").GetString());
        Assert.Equal("There is no schema 'Pots'.", Refused("schema:Pots"));
    }

    [Fact]
    public async Task A_view_follows_tags_that_are_merged()
    {
        var schema = await Library.AddSchema("");
        await Library.AddItem(schema, "Hat", "{}", "Gift");
        var view = await Library.Views.CreateAsync(
            Actor.Local, schema.GroupId, "V", LibraryShortcuts.Json("{'query': 'tag:gift,given,red -tag:old'}"));
        await Library.Items.RenameTagsAsync(Actor.Local, schema.GroupId, ["Gift", "given"], "present");
        var root = Library.Search.Resolve(Actor.Local, Library.Views.Get(Actor.Local, schema.GroupId, view.Id));

        Assert.Equal((1, "tag:present,red -tag:old"), (root.Count, root.Query.ToString()));
    }

    private static string Show(Folder folder) =>
        $"{folder.Name} {folder.Count}{(folder.Children.Count == 0 ? "" : $" [{string.Join(", ", folder.Children.Select(Show))}]")}";

    private static IEnumerable<Folder> Leaves(Folder folder) => folder.Children.Count == 0 ? [folder] : folder.Children.SelectMany(Leaves);

    private Folder Resolve(Schema schema, string definition, bool withIds = false) =>
        Library.Search.Resolve(Actor.Local, schema.GroupId, "V", LibraryShortcuts.Json(definition), withIds);

    private async Task<Schema> Fill()
    {
        var schema = await Library.AddSchema(Fields);
        await Add(
            schema,
            "Shirt {'season': ['Spring'], 'brand': 'Acme', 'origin': 'Japan > Uji', 'year': 1999}",
            "Scarf {'season': ['Fall', 'Spring'], 'brand': 'Zenith', 'origin': 'Japan', 'year': 2001}",
            "Hat");
        return schema;
    }
}
