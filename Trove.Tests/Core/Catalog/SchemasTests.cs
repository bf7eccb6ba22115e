using Trove.Core;
using Trove.Core.Catalog;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Units;
using Trove.Tests.Support;
using static Trove.Tests.Support.LibraryShortcuts;

namespace Trove.Tests.Core.Catalog;

public sealed class SchemasTests : IDisposable
{
    private readonly TestLibrary test = new();

    private TroveLibrary Library => test.Library;

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task Text_becomes_a_number_and_comes_back_as_it_was()
    {
        var schema = await Library.AddSchema("'n': {'type':'string'}");
        Item[] items = [await Library.AddItem(
            schema, "a", "{'n':'12'}"), await Library.AddItem(schema, "b"), await Library.AddItem(schema, "c", "{'n':'a few'}")];

        var preview = Library.Schemas.Preview(
            Actor.Local, schema.GroupId, schema.Id, new SchemaEdit { Definition = Definition("'n': {'type':'int'}") });
        Assert.Equivalent(new FieldEffect("n", 1, 1, ["a few"], 0), Assert.Single(preview.Fields), strict: true);
        Assert.Equal(new TextValue("12"), Library.Reload(items[0]).Value("n"));

        await Library.Redefine(schema, "'n': {'type':'int'}");
        Assert.Equal([new NumberValue(12), FieldValue.None], items[..2].Select(item => Library.Reload(item).Value("n")));
        Assert.Equal("a few", Assert.IsType<Misfit>(Library.Reload(items[2]).Value("n")).Text);

        await Library.Redefine(schema, "'n': {'type':'string'}");
        Assert.Equal(items.Select(item => item.Value("n")), items.Select(item => Library.Reload(item).Value("n")));
    }

    [Theory]
    [InlineData("\" Sweet, malty\\nand more \"", "string textarea dropdown textarea string", "\" Sweet, malty\\nand more \"")]
    [InlineData("12345678901234567", "int float string", "\"12345678901234567\"")]
    [InlineData("false", "boolean string", "\"false\"")]
    [InlineData("\"Sweet, malty\"", "dropdown multiselect", "[\"Sweet, malty\"]")]
    [InlineData("\"Red, Blue\"", "string multiselect", "[\"Red\",\"Blue\"]")]
    [InlineData("[\"Red\"]", "multiselect dropdown", "\"Red\"")]
    [InlineData("\"2024-06-01\"", "date datetime date", "\"2024-06-01\"")]
    public async Task These_conversions_lose_nothing(string value, string types, string result)
    {
        var steps = types.Split(' ');
        var schema = await Library.AddSchema($"'f': {{'type':'{steps[0]}'}}");
        var item = await Library.AddItem(schema, "x", $"{{\"f\":{value}}}");
        foreach (var type in steps.Skip(1))
        {
            await Library.Redefine(schema, $"'f': {{'type':'{type}'}}");
        }

        Assert.Equal(result, JsonOutput.Text(Library.Reload(item).Value("f").Write));
    }

    [Theory]
    [InlineData("'type':'string','max_count':0", "'type':'string'")]
    [InlineData("'type':'url','max_count':0", "'type':'url'")]
    [InlineData("'type':'multiselect'", "'type':'dropdown'")]
    public async Task A_list_that_must_be_one_value_waits_as_a_misfit_and_comes_back(string list, string one)
    {
        var schema = await Library.AddSchema($"'f': {{{list}}}");
        var item = await Library.AddItem(schema, "x", "{'f':['a.example/1,2','b.example']}");

        await Library.Redefine(schema, $"'f': {{{one}}}");
        Assert.Equal("This takes one value, not a list of 2.", Assert.IsType<Misfit>(Library.Reload(item).Value("f")).Reason);

        await Library.Redefine(schema, $"'f': {{{list}}}");
        Assert.Equal(item.Value("f"), Library.Reload(item).Value("f"));
    }

    [Theory]
    [InlineData("https://maps.example/@51.5,-0.12;z=15", 1)]
    [InlineData("https://a.example,https://b.example", 2)]
    [InlineData("https://a.example, b.example", 2)]
    public async Task Text_that_becomes_a_list_of_addresses_is_split_only_between_them(string text, int count)
    {
        var schema = await Library.AddSchema("'f': {'type':'string'}");
        var item = await Library.AddItem(schema, "x", $"{{'f':'{text}'}}");
        await Library.Redefine(schema, "'f': {'type':'url','max_count':0}");
        Assert.Equal(count, Library.Reload(item).Value("f").Parts.Count);
    }

    [Fact]
    public async Task A_new_default_unit_leaves_amounts_as_they_are()
    {
        var schema = await Library.AddSchema("'len': {'type':'unit','unit_category':'length','default_unit':'m'}");
        var item = await Library.AddItem(schema, "x", "{'len':'2'}");
        await Library.Redefine(schema, "'len': {'type':'unit','unit_category':'length','default_unit':'cm'}");
        Assert.Equal(("2 m", 1), (Library.Reload(item).Text("len"), Library.Reload(item).Version));
    }

    [Fact]
    public async Task Swapped_names_take_their_values_formulas_and_sort_along()
    {
        var definition = SchemaDefinition.Read("""
            {"default_sort":"a","sections":{"S":{"a":{"type":"int"},"b":{"type":"int"},"c":{"type":"computed","formula":"a - b"}}}}
            """);
        var schema = await Library.Groups.CreateWithSchemaAsync(Actor.Local, "G", "", "S", definition);
        var item = await Library.AddItem(schema, "x", "{'a':5,'b':3}");
        var swapped = definition.Json.GetRawText().Replace("\"a\":", "\"t\":").Replace("\"b\":", "\"a\":").Replace("\"t\":", "\"b\":");

        var outcome = await Library.Schemas.UpdateAsync(
            Actor.Local, schema.GroupId, schema.Id, new SchemaEdit { Definition = Json(swapped) });

        item = Library.Reload(item);
        Assert.Equal(("3", "5", "2", 1), (item.Text("a"), item.Text("b"), item.Text("c"), item.Version));
        Assert.Equal(("b - a", "b"), (((ComputedField)item.Schema.Fields[2]).Formula, item.Schema.Definition.DefaultSort));
        Assert.Empty(outcome.Fields);
    }

    [Fact]
    public async Task A_renamed_field_keeps_its_formula_working()
    {
        var schema = await Library.AddSchema(
            "'amount': {'type':'unit','default_unit':'g'}, 'tins': {'type':'int'},"
            + "'total': {'type':'computed','formula':'amount.value * tins','result_type':'unit','unit_from':'amount'}");
        var item = await Library.AddItem(schema, "x", "{'amount':'0.25 lb','tins':2}");
        await Library.AddItem(schema, "empty");

        Assert.Equal(1, await Library.Schemas.RenameFieldAsync(Actor.Local, schema.GroupId, schema.Id, "amount", "Net weight"));

        Assert.Equal(new Quantity(
            1, UnitCatalog.Find("lb")), ((QuantityValue)(await Library.SetValues(item, "{'tins':4}")).Value("total")).Quantity);
        var taken = await Assert.ThrowsAsync<TroveException>(
            () => Library.Schemas.RenameFieldAsync(Actor.Local, schema.GroupId, schema.Id, "tins", "total"));
        Assert.Equal(Refusal.Conflict, taken.Refusal);
    }

    [Fact]
    public async Task A_rename_that_is_announced_after_its_definition_keeps_the_values()
    {
        var schema = await Library.AddSchema("'tins': {'type':'int'}");
        var item = await Library.AddItem(schema, "x", "{'tins':3}");
        await Library.Redefine(schema, "'cans': {'type':'int'}");
        Assert.Equal(1, await Library.Schemas.RenameFieldAsync(Actor.Local, schema.GroupId, schema.Id, "tins", "cans"));
        Assert.Equal("3", Library.Reload(item).Text("cans"));
    }

    [Fact]
    public async Task Values_follow_a_renamed_option_and_outlive_a_removed_one()
    {
        var schema = await Library.AddSchema(
            "'c': {'type':'dropdown','options':['Red','Blue']}, 'h': {'type':'hierarchy','hierarchy_options':{'Nippon':['Uji']}}");
        var (red, blue) =
            (await Library.AddItem(schema, "r", "{'c':'Red','h':'Nippon > Uji'}"), await Library.AddItem(schema, "b", "{'c':'Blue'}"));
        await Library.Schemas.UpdateAsync(Actor.Local, schema.GroupId, schema.Id, new SchemaEdit
        {
            Definition = Definition(
                "'c': {'type':'dropdown','options':['Crimson']}, 'h': {'type':'hierarchy','hierarchy_options':{'Japan':['Uji']}}"),
            RenamedOptions = [new("c", "Red", "Crimson"), new("h", "Nippon", "Japan")],
        });
        Assert.Equal([new TextValue("Crimson"), new TextValue("Japan > Uji")], Library.Reload(red).DataByName().Values);
        Assert.Equal("Blue", Assert.IsType<Misfit>(Library.Reload(blue).Value("c")).Text);

        await Library.Redefine(schema, "'c': {'type':'dropdown','options':['Crimson','Blue']}");
        Assert.Equal(new TextValue("Blue"), Library.Reload(blue).Value("c"));
    }

    [Fact]
    public async Task Formulas_chain_in_any_order_and_follow_their_operands_and_their_text()
    {
        const string Operands = "'a': {'type':'float'}, 'b': {'type':'int','max_count':0}, "
            + "'twice': {'type':'computed','formula':'ratio * 2','result_type':'int'},";
        var schema = await Library.AddSchema(Operands + "'ratio': {'type':'computed','formula':'a / b'}");
        var item = await Library.AddItem(schema, "x", "{'a':9,'b':[1,3],'ratio':100}");
        Assert.Equal(("2.25", "5"), (item.Text("ratio"), item.Text("twice")));

        await Library.Redefine(schema, Operands + "'ratio': {'type':'computed','formula':'a / b + 1'}");
        Assert.Equal(("3.25", "7"), (Library.Reload(item).Text("ratio"), Library.Reload(item).Text("twice")));

        await Library.SetValues(item, "{'b':0}");
        Assert.Equal(["a", "b"], Library.Reload(item).DataByName().Keys);
    }

    [Fact]
    public async Task A_quantity_that_becomes_a_number_is_in_one_unit_for_all_items()
    {
        var schema = await Library.AddSchema(
            "'w': {'type':'unit','default_unit':'g'}, 'n': {'type':'computed','formula':'w * 2','result_type':'float'}");
        Assert.Equal(new NumberValue(4_000), (await Library.AddItem(schema, "x", "{'w':'2 kg'}")).Value("n"));
    }

    [Theory]
    [InlineData("w > 100", "true")]
    [InlineData("w + 100", "2100 g")]
    [InlineData("max(w, 5000)", "5000 g")]
    [InlineData("round(w * 2, 1)", "4 kg")]
    [InlineData("if(w > w / 2, w, 0)", "2 kg")]
    public async Task A_bare_number_in_a_formula_is_in_the_default_unit(string formula, string result)
    {
        var schema = await Library.AddSchema(
            $"'w': {{'type':'unit','default_unit':'g'}}, 'r': {{'type':'computed','formula':'{formula}'}}");
        Assert.Equal(result, (await Library.AddItem(schema, "x", "{'w':'2 kg'}")).Text("r"));
    }

    [Fact]
    public async Task New_rates_reach_formulas_that_mix_currencies()
    {
        var schema = await Library.AddSchema(
            "'a': {'type':'unit','default_unit':'USD'}, 'b': {'type':'unit','default_unit':'EUR'}, "
            + "'sum': {'type':'computed','formula':'a + b'}");
        var item = await Library.AddItem(schema, "x", "{'a':1,'b':2}");
        await Library.Rates.SetAsync(
            Actor.Local, new CurrencyRates(new DateOnly(2026, 1, 2), new Dictionary<string, decimal> { ["eur"] = 0.5m }));
        Assert.Equal(5, ((QuantityValue)Library.Reload(item).Value("sum")).Quantity.Value);
        Assert.Equal((new DateOnly(2026, 1, 2), 0.5m), (Library.Rates.Get().AsOf, Library.Rates.Get().PerDollar["EUR"]));
    }

    [Fact]
    public async Task Making_a_field_unique_keeps_repeats_as_misfits()
    {
        var schema = await Library.AddSchema("'sku': {'type':'string'}");
        Item[] items = [await Library.AddItem(schema, "a", "{'sku':'1'}"), await Library.AddItem(schema, "b", "{'sku':'1'}")];
        await Library.Redefine(schema, "'sku': {'type':'string','unique':true}");
        Assert.Equal([false, true], items.Select(item => Library.Reload(item).HasMisfits));
        await Assert.ThrowsAsync<TroveException>(() => Library.AddItem(schema, "c", "{'sku':'1'}"));
    }

    [Fact]
    public async Task Removing_a_field_says_how_many_values_go_and_a_new_one_of_that_name_starts_empty()
    {
        var schema = await Library.AddSchema("'n': {'type':'int'}");
        var item = await Library.AddItem(schema, "x", "{'n':1}");
        Assert.Equal(1, Assert.Single((await Library.Redefine(schema, "")).Fields).Removed);
        await Library.Redefine(schema, "'n': {'type':'int'}");
        Assert.Empty(Library.Reload(item).Values);
    }

    [Fact]
    public async Task A_stale_save_is_refused()
    {
        var schema = await Library.AddSchema("");
        await Library.Redefine(schema, "'n': {'type':'int'}");
        var stale = new SchemaEdit { Name = "Late", Version = schema.Version };
        Assert.Equal(Refusal.Conflict, (await Assert.ThrowsAsync<TroveException>(
            () => Library.Schemas.UpdateAsync(Actor.Local, schema.GroupId, schema.Id, stale))).Refusal);
    }
}
