using Trove.Core.Catalog;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Model.Drafts;
using Trove.Tests.Support;
using static Trove.Tests.Core.Model.Drafts.Drafting;

namespace Trove.Tests.Core.Model.Drafts;

public class DraftOptionTests
{
    private readonly DraftField flat = Draft("'f': {'type': 'dropdown', 'dropdown-items': ['A', 'B', 'C'], 'default': 'A'}").Field("f");
    private readonly DraftField nested =
        Draft("'f': {'type': 'hierarchy', 'hierarchy_options': {'Japan': ['Uji', 'Yame'], 'China': ['Anxi']}}").Field("f");

    [Theory]
    [InlineData("A X,X Y", "A→Y", "Y B C")]
    [InlineData("A X,X A", "", "A B C")]
    [InlineData("A T,B A,T B", "A→B, B→A", "B A C")]
    [InlineData("A b,B Z", "A→Z, B→Z", "Z C")]
    [InlineData("A a", "A→a", "a B C")]
    public void Renames_add_up_to_one_step_from_what_is_stored(string steps, string renames, string options)
    {
        foreach (var step in steps.Split(',').Select(step => step.Split(' ')))
        {
            flat.RenameOption(step[0], step[1]);
        }

        Assert.Equal((renames, options), (flat.Renames(), string.Join(' ', flat.Build().Settings.Texts("dropdown-items"))));
        Assert.Equal(new TextValue(flat.Options()[0]), flat.Build().Default);
    }

    [Fact]
    public void A_new_option_with_a_freed_name_does_not_take_the_old_values()
    {
        flat.RenameOption("A", "X");
        flat.AddOptions([" A ", "", "b", "D"]);
        flat.RenameOption("A", "Z");

        Assert.Equal(("A→X", "X B C Z D"), (flat.Renames(), string.Join(' ', flat.Options())));
    }

    [Fact]
    public void Nested_options_are_tracked_by_their_whole_paths()
    {
        nested.RenameOption("Uji", "Kyoto", "Japan");
        nested.RenameOption("Japan", "Nippon");
        nested.MoveOption("Yame", "Nippon", "China", 0);
        nested.MoveOption("China", null, null, 0);
        nested.AddOptions(["india > Assam", "china > Wuyi"]);

        Assert.Equal("Japan > Uji→Nippon > Kyoto, Japan > Yame→China > Yame, Japan→Nippon", nested.Renames());
        Assert.Equal(
            ["China", "China > Yame", "China > Anxi", "China > Wuyi", "Nippon", "Nippon > Kyoto", "india", "india > Assam"],
            nested.Build().Options);
    }

    [Fact]
    public void Options_survive_a_change_between_flat_and_nested()
    {
        var options = nested.Build().Options;

        nested.ChangeType(FieldType.Find("multiselect"));
        nested.AddOptions(["China > Wuyi"]);
        nested.ChangeType(FieldType.Find("hierarchy"));

        Assert.Equal([.. options, "China > Wuyi"], nested.Build().Options);
    }

    [Fact]
    public async Task Text_becomes_choices_from_the_values_in_use_and_follows_their_new_names()
    {
        using var test = new TestLibrary();
        var schemas = test.Library.Schemas;
        var schema = await test.Library.AddSchema("'taste': {'type': 'string'}");
        var item = await test.Library.AddItem(schema, "Sencha", "{'taste': 'swet, Grassy'}");
        await test.Library.AddItem(schema, "Gyokuro", "{'taste': 'grassy, Sweet'}");
        await test.Library.AddItem(schema, "Unknown");
        var draft = SchemaDraft.Of(schema.Name, schema.Definition);
        var field = draft.Field("taste");

        field.ChangeType(FieldType.Find("multiselect"));
        field.AddOptions(schemas.ValuesInUse(Actor.Local, schema.GroupId, schema.Id, (ChoiceField)field.Build()));
        Assert.Equal(["Grassy", "Sweet", "swet"], field.Options());
        field.RenameOption("swet", "Sweet");
        var saved = await schemas.UpdateAsync(Actor.Local, schema.GroupId, schema.Id, SchemaEdit.Of(draft.Copy(), schema.Version));

        Assert.Equal((2, 0), (saved.Fields[0].Converted, saved.Fields[0].Misfits));
        Assert.Equal("Sweet, Grassy", test.Library.Reload(item).Text("taste"));
        Assert.Equal(2, schemas.CountValues(Actor.Local, schema.GroupId, schema.Id, field.Id));
    }
}
