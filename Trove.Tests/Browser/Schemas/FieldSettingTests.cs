using Microsoft.Playwright;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Schemas;

public class FieldSettingTests : SchemaEditorTest
{
    [Fact]
    public async Task Settings_are_read_in_the_browsers_locale_and_a_wrong_one_stands_beside_its_field()
    {
        var schema = await Library.AddSchema("'weight': {'type': 'unit', 'unit_category': 'length'}, 'pot': {'type': 'link'}");
        await UseBrowserAsync(new() { Locale = "de-DE" });
        await OpenAsync(schema);

        await Button("Settings of weight").ClickAsync();
        await Labelled("Measures").SelectOptionAsync("mass");
        await Button("More settings").ClickAsync();
        await Expect(Labelled("Minimum (g)")).ToBeVisibleAsync();
        await Labelled("Usual unit").SelectOptionAsync("kg");
        await Expect(Labelled("Minimum (kg)")).ToBeVisibleAsync();
        await Labelled("Default for new items").FillAsync("1,5");
        await Labelled("Required").CheckAsync();
        await Labelled("Minimum (kg)").FillAsync("light");
        await Button("Settings of pot").ClickAsync();
        await Labelled("Links to items in").SelectOptionAsync(new SelectOptionValue { Label = "Things" });
        await Button("More settings").ClickAsync();
        await Labelled("Several values").CheckAsync();
        await Labelled("at most").FillAsync("3");
        await Labelled("Sort items by").SelectOptionAsync("weight");
        await Labelled("Direction").SelectOptionAsync("desc");
        await Button("Save").ClickAsync();

        await Expect(Row("weight")).ToContainTextAsync("“Minimum” must be a number, not 'light'");
        await Expect(Labelled("Minimum (kg)")).ToBeFocusedAsync();
        await Page.CheckLooksAsync("schema-problem");
        await Labelled("Minimum (kg)").FillAsync("0,25");
        await RenameAsync("weight", "Net weight");
        await SaveAsync();

        var saved = Stored(schema).Definition;
        var (weight, pot) = ((UnitField)saved.Fields[0], (LinkField)saved.Fields[1]);
        Assert.Equal((0.25m, "1.5 kg", true), (weight.Limits.Min, weight.Format(weight.Default), weight.Required));
        Assert.Equal((schema.GroupId, 3, "-Net weight"), (pot.TargetGroupId, pot.MaxCount, saved.DefaultSort));
    }

    [Fact]
    public async Task A_default_typed_before_the_server_has_answered_another_setting_is_kept()
    {
        var schema = await Library.AddSchema("'weight': {'type': 'unit', 'unit_category': 'mass', 'default_unit': 'g'}");
        await Page.Context.DelayAnswersAsync(150);
        await OpenAsync(schema);
        await Button("Settings of weight").ClickAsync();
        await Button("More settings").ClickAsync();
        await Labelled("Default for new items").FocusAsync();

        await Labelled("Usual unit").SelectOptionAsync("kg");
        await Page.Keyboard.TypeAsync("12.625", new() { Delay = 50 });
        await Expect(Labelled("Minimum (kg)")).ToBeVisibleAsync();
        await SaveAsync();

        var weight = Stored(schema).Fields[0];
        Assert.Equal("12.625 kg", weight.Format(weight.Default));
    }

    [Fact]
    public async Task The_formula_box_completes_and_shows_the_result_on_a_real_item_or_the_error()
    {
        var schema = await Library.AddSchema("'Play Time': {'type': 'int'}, 'players': {'type': 'range'}");
        await Library.AddItem(schema, "Empty box");
        await Library.AddItem(schema, "Ringhaulers", "{'Play Time': 90, 'players': '2-4'}");
        await OpenAsync(schema);
        await AddFieldAsync("Formula", "Each");
        var formula = Labelled("Formula");

        await formula.PressSequentiallyAsync("rou");
        await formula.PressAsync("Enter");
        await formula.PressSequentiallyAsync("pla");
        await Expect(Labelled("Completions").GetByRole(AriaRole.Option)).ToHaveCountAsync(2);
        await Page.CheckLooksAsync("schema-formula-completions");
        await formula.PressAsync("Tab");
        await formula.PressSequentiallyAsync(" / players.m");
        await formula.PressAsync("ArrowDown");
        await formula.PressAsync("Enter");
        await Expect(formula).ToHaveValueAsync("round([Play Time] / players.max");
        await Expect(Page.Locator("#formula-result .field-error")).ToBeVisibleAsync();
        await formula.PressSequentiallyAsync(", 1)");

        await Expect(Page.Locator("#formula-result")).ToContainTextAsync("On Ringhaulers: 22.5");
        await RenameAsync("Play Time", "Minutes");
        await Expect(formula).ToHaveValueAsync("round([Minutes] / players.max, 1)");
        await Page.SaveScreenshotAsync("schema-formula");
    }

    [Fact]
    public async Task Text_becomes_a_nested_choice_whose_values_follow_their_options()
    {
        var schema = await Library.AddSchema("'origin': {'type': 'string'}");
        var sencha = await Library.AddItem(schema, "Sencha", "{'origin': 'Japan > Ujii'}");
        await Library.AddItem(schema, "Keemun", "{'origin': 'China'}");
        await OpenAsync(schema);

        await RetypeAsync("origin", "Nested choice");
        await Button("Fill from the values in use").ClickAsync();
        await Labelled("Option Ujii").FillAsync("Uji");
        await Labelled("Add to Japan").PressSequentiallyAsync("Yame\nKagoshima\n");
        await Button("Remove option Yame").ClickAsync();
        await Button("Move option Japan").PressAsync("ArrowUp");
        await Expect(Page.Locator("[data-sort-status]")).ToHaveTextAsync("option Japan is 1 of 2.");
        await Page.CheckLooksAsync("schema-options");
        await Button("Save").ClickAsync();
        await Button("Save and apply").ClickAsync();
        await SavedAsync();

        Assert.Equal(["Japan", "Japan > Uji", "Japan > Kagoshima", "China"], Stored(schema).Fields[0].Options);
        Assert.Equal(new TextValue("Japan > Uji"), Library.Reload(sencha).Value("origin"));
    }

    [Fact]
    public async Task A_schema_is_pasted_borrowed_from_duplicated_and_deleted()
    {
        var schema = await Library.AddSchema("'Price': {'type': 'int'}");
        await OpenAsync(schema);

        await Button("More for this schema").ClickAsync();
        await Button("View or paste JSON").ClickAsync();
        await Labelled("Definition").FillAsync("""{"sections": {"Main": {"Price": {"type": "money"}}}}""");
        await Button("Apply").ClickAsync();
        await Expect(Dialog).ToContainTextAsync("There is no type 'money'");
        await Labelled("Definition").FillAsync("""{"sections": {"Main": {"Price": {"type": "int", "mine": 1}}}}""");
        await Button("Apply").ClickAsync();
        await Button("Borrow a section").ClickAsync();
        await Labelled("From").SelectOptionAsync(new SelectOptionValue { Label = "Clothes" });
        await Expect(Button("Borrow Purchase")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("schema-borrow");
        await Button("Borrow Purchase").ClickAsync();
        await Expect(Row("Notes")).ToBeVisibleAsync();
        await SaveAsync();
        Assert.Equal("Main: Price | Purchase: Bought, Price 2, Cost per wear, Notes, Times worn", Layout(Stored(schema)));
        Assert.Equal((schema.Fields[0].Id, 1), (Stored(schema).Fields[0].Id, Stored(schema).Fields[0].Settings.Number("mine")));

        await Button("More for this schema").ClickAsync();
        await Link("Duplicate schema").ClickAsync();
        await Expect(Heading("New schema")).ToBeVisibleAsync();
        await Button("Save").ClickAsync();
        await Expect(Link("Things copy")).ToHaveAttributeAsync("aria-current", "page");
        Assert.Single(Library.Schemas.List(Actor.Local, schema.GroupId).Select(Layout).Distinct());

        await Button("More for this schema").ClickAsync();
        await Button("Delete schema").ClickAsync();
        await Button("Delete").ClickAsync();
        await Expect(Page).ToHaveURLAsync($"groups/{schema.GroupId}");
        Assert.Equal("Things", Library.Schemas.List(Actor.Local, schema.GroupId).Single().Name);
    }
}
