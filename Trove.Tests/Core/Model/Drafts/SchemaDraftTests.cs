using Trove.Core.Catalog;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Model.Drafts;
using Trove.Tests.Support;
using static Trove.Tests.Core.Model.Drafts.Drafting;

namespace Trove.Tests.Core.Model.Drafts;

public class SchemaDraftTests
{
    private const string Priced = "'a': {'type': 'unit', 'unit_category': 'mass'}, 'b': {'type': 'int'},"
        + "'total': {'type': 'computed', 'formula': 'a.value / b', 'unit_from': 'a'}";

    [Fact]
    public void An_untouched_draft_gives_back_its_definition_with_unknown_keys()
    {
        var definition = SchemaDefinition.Read(
            """{"sections":{"A":{"größe":{"type":"float","min":1.50,"x":{"y":null}}},"B":{}},"theme":[1]}""");

        Assert.Equal(definition.Json.GetRawText(), SchemaDraft.Of("Tea", definition).Copy().ToJson().GetRawText());
    }

    [Theory]
    [InlineData("Net weight", "g")]
    [InlineData("water_temp", "°C")]
    [InlineData("Capacitance", "µF")]
    [InlineData("Current price", "USD")]
    [InlineData("Cost per weight", "USD")]
    public void A_new_quantity_measures_what_its_first_name_suggests(string name, string unit)
    {
        var draft = Draft("'Height': {'type': 'string'}");
        var field = draft.Add(name, "unit");
        draft.Rename(name, "Volume");
        draft.Field("Height").ChangeType(field.Type);

        Assert.Equal((unit, "cm"), (field.Build().DefaultUnit.Symbol, draft.Field("Height").Build().DefaultUnit.Symbol));
    }

    [Fact]
    public void Formulas_and_the_sort_follow_a_field_through_several_names()
    {
        var draft = Draft(Priced);
        draft.Set("default_sort", "a");

        draft.Rename("a", "net");
        draft.Rename("net", " Net weight ");

        Assert.Equal("[Net weight].value / b", draft.Field("total").Text("formula"));
        Assert.Equal("Net weight", draft.Field("total").Text("unit_from"));
        Assert.Equal("Net weight", draft.Text("default_sort"));
        Assert.Equal(0, new DraftCheck(draft).Count);
    }

    [Fact]
    public void A_taken_name_waits_with_a_problem_so_that_two_fields_can_swap()
    {
        var draft = Draft(Priced);
        var a = draft.Field("a");

        draft.Rename("a", "b");
        Assert.Equal(["Another field is already named 'b'."], new DraftCheck(draft).ProblemsOf(a));
        draft.Rename("b", "a");

        Assert.Equal("Details: b, a, total", draft.Layout());
        Assert.Equal("b.value / a", draft.Field("total").Text("formula"));
        Assert.Equal(0, new DraftCheck(draft).Count);
    }

    [Fact]
    public async Task A_formula_that_is_pointed_at_a_new_field_with_an_old_name_stays_there()
    {
        using var test = new TestLibrary();
        var schema = await test.Library.AddSchema("'price': {'type': 'int'}, 'double': {'type': 'computed', 'formula': 'price * 2'}");
        var draft = SchemaDraft.Of(schema.Name, schema.Definition);
        draft.Rename("price", "old price");
        draft.Add("price", "int");
        draft.Field("double").Set("formula", "price * 2");

        var saved = await test.Library.Schemas.UpdateAsync(Actor.Local, schema.GroupId, schema.Id, SchemaEdit.Of(draft, schema.Version));

        Assert.Equal("price * 2", saved.Schema.Definition.Named("double").Settings.Text("formula"));
    }

    [Fact]
    public void A_wrong_field_is_named_and_left_out_of_the_preview_with_its_formulas()
    {
        var draft = Draft(Priced);
        draft.Field("b").Set("min", "lots");
        draft.AddSection("More").Name = "Details";

        var check = new DraftCheck(draft);

        Assert.Equal(["The setting min must be a number, not 'lots'."], check.ProblemsOf(draft.Field("b")));
        Assert.Equal(["Another section is already named 'Details'."], check.ProblemsOf(draft.Sections[1]));
        Assert.Equal(2, check.Count);
        Assert.Equal(["a"], check.Definition.Fields.Select(field => field.Name));
    }

    [Fact]
    public void A_new_field_of_any_type_but_a_formula_can_be_saved_as_it_is()
    {
        var draft = Draft("");
        FieldType.All.ToList().ForEach(type => draft.Add(draft.Sections[0], type));

        var check = new DraftCheck(draft);

        Assert.Equal(["Formula"], draft.Fields.Where(field => check.ProblemsOf(field).Count > 0).Select(field => field.Name));
    }

    [Fact]
    public void A_change_of_type_and_back_brings_the_settings_back()
    {
        var field = Draft("'n': {'type': 'int', 'min': 1, 'required': true, 'default': 3, 'mine': 7}").Field("n");

        field.ChangeType(FieldType.Find("string"));
        Assert.Null(field.Build().Settings["min"]);
        Assert.Equal(new TextValue("3"), field.Build().Default);
        field.ChangeType(FieldType.Find("computed"));
        Assert.False(field.Build().Required);
        field.ChangeType(FieldType.Find("int"));

        Assert.Equal((1, 7, true), (field.Build().Settings.Number("min"), field.Build().Settings.Number("mine"), field.Build().Required));
        Assert.Equal(new NumberValue(3), field.Build().Default);
    }

    [Fact]
    public void A_removed_section_takes_the_sort_along_and_its_fields_can_be_put_back()
    {
        var draft = Draft(Priced);
        var id = draft.Field("b").Id;
        draft.Set("default_sort", "b");

        draft.Remove(draft.Sections[0]);
        draft = draft.Copy();
        draft.PutBack(draft.Removed[1]);

        Assert.Equal(("Details: b", id, null), (draft.Layout(), draft.Field("b").Id, draft.Text("default_sort")));
    }

    [Fact]
    public void A_borrowed_section_gets_new_ids_and_free_names_that_its_formulas_use()
    {
        var draft = Draft(Priced);

        draft.Borrow(SchemaDefinition.Read(draft.ToJson()), "Details");

        Assert.Equal("Details: a, b, total | Details 2: a 2, b 2, total 2", draft.Layout());
        Assert.Equal("[a 2].value / [b 2]", draft.Field("total 2").Text("formula"));
        Assert.Equal(6, draft.Fields.DistinctBy(field => field.Id).Count());
    }

    [Theory]
    [InlineData("""{"name": "Tea", "definition": {"sections": {"A": {}}}}""", "This has no sections.")]
    [InlineData("{\"sections\":\n{", "see line 2")]
    public void A_paste_that_is_no_definition_is_refused_and_changes_nothing(string json, string reason)
    {
        var draft = Draft(Priced);

        Assert.Contains(reason, Assert.Throws<TroveException>(() => draft.Paste(json)).Message);
        Assert.Equal("Details: a, b, total", draft.Layout());
    }

    [Fact]
    public void A_formula_is_offered_each_field_as_it_must_be_written()
    {
        var field = Draft("'Play Time': {'type': 'range'}").Field("Play Time").Build();

        Assert.Equal(["[Play Time]", "[Play Time].min", "[Play Time].max"], DraftCheck.SpellingsOf(field));
    }
}
