using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Items;

public sealed class ItemFormTests : ItemBrowserTest
{
    private const string EveryType = """
        'maker': {'type': 'string', 'required': true}, 'notes': {'type': 'textarea'}, 'tins': {'type': 'int'},
        'strength': {'type': 'float'},
        'weight': {'type': 'unit', 'unit_category': 'mass', 'default_unit': 'g'}, 'organic': {'type': 'boolean'},
        'total': {'type': 'computed', 'formula': 'tins * weight', 'result_type': 'unit', 'unit_from': 'weight'},
        'kind': {'type': 'dropdown', 'options': ['Green', 'Black']},
        'seasons': {'type': 'multiselect', 'options': ['Spring', 'Summer', 'Fall']},
        'origin': {'type': 'hierarchy', 'hierarchy_options': {'Japan': ['Uji', 'Yame']}}, 'bought': {'type': 'date'},
        'opened': {'type': 'datetime'}, 'score': {'type': 'rating'}, 'minutes': {'type': 'range'}, 'shop': {'type': 'url'},
        'pot': {'type': 'link'}, 'label': {'type': 'image'}, 'steps': {'type': 'checklist'}, 'facts': {'type': 'kvp'}
        """;

    [Fact]
    public async Task An_item_with_every_type_is_added_shown_and_edited()
    {
        var schema = await Library.AddSchema(EveryType, "Teas");
        var pot = await Library.AddItem(await Library.AddSchema("", "Pots"), "Clay kyusu");
        Assert.Superset(OpenTroveTypes.Names, schema.Fields.Select(field => field.Type.Name).ToHashSet());

        await OpenNewAsync(schema);
        await AddPicturesAsync(File("tin.png"), File("label.png", TestPictures.Png(80, 80)));
        foreach (var (label, text) in new[]
        {
            ("Name", "Gyokuro"), ("Maker", "Ippo"), ("Notes", "Sweet.\n  Brew cool."),
            ("Tins", "3"), ("Strength", "2.50"), ("Weight", "1.5 kg"),
            ("Bought", "2024-06-01"), ("Opened", "2024-06-02"), ("Opened, time", "08:30"), ("Minutes, from", "2"), ("Minutes, to", "4"),
            ("Shop", "https://www.example.com/tea?id=1"), ("Facts 1, name", "Harvest"), ("Facts 1, value", "First: flush"),
            ("Steps 1", "Warm the pot"), ("Steps 2", "Pour"), ("Pot", "kyu"),
        })
        {
            await Labelled(label).FillAsync(text);
        }

        await Page.GetByRole(AriaRole.Option, new() { Name = "Clay kyusu" }).ClickAsync();
        await Labelled("Tags").PressSequentiallyAsync("gift,rare\nspring");
        await Role(AriaRole.Radio, "No").CheckAsync();
        await Labelled("Kind").SelectOptionAsync("Green");
        await Labelled("Origin").SelectOptionAsync("Japan > Uji");
        await Role(AriaRole.Checkbox, "Fall").CheckAsync();
        await Role(AriaRole.Checkbox, "Spring").CheckAsync();
        await Role(AriaRole.Radio, "3.5 of 5").CheckAsync();
        await Role(AriaRole.Radio, "label.png").CheckAsync();
        await Labelled("Steps 1, done").CheckAsync();
        await Expect(Labelled("Total")).ToHaveTextAsync("4.5 kg");
        await Expect(Page.GetByText("Read as 1.5 kg = 1,500 g")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("item-new");
        var item = await SaveAsync();

        Assert.Equal(
            [
                "Ippo", "Sweet.\n  Brew cool.", "3", "2.50", "1.5 kg", "false", "4.5 kg", "Green", "Fall, Spring",
                "Japan > Uji", "2024-06-01",
                "2024-06-02T08:30", "3.5", "2–4", "https://www.example.com/tea?id=1", $"Clay kyusu [{pot.Uuid}]", $"{item.Images[1].Id}",
                "[x] Warm the pot\n[ ] Pour", "Harvest: First: flush",
            ],
            schema.Fields.Select(field => item.Text(field.Name)));
        Assert.Equal(["gift", "rare", "spring"], item.Tags);
        await Expect(Heading("Gyokuro")).ToBeVisibleAsync();
        await Expect(Shown("shop")).ToHaveTextAsync("example.com");
        await Expect(Shown("bought")).ToHaveTextAsync("June 1, 2024");
        await Expect(Role(AriaRole.Img, "3.5 / 5")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("item");

        await Page.Keyboard.PressAsync("e");
        await FormIsReadyAsync();
        await Button("Move Steps 2 up").ClickAsync();
        await Expect(Button("Move Steps 1 up")).ToBeFocusedAsync();
        await Button("Remove Facts 1").ClickAsync();
        await Button("Clear Score").ClickAsync();
        await Button("Clear Pot").ClickAsync();
        await Button("Remove rare").ClickAsync();
        await Role(AriaRole.Checkbox, "Fall").UncheckAsync();
        await Labelled("Tins").FillAsync("0");
        await Page.Keyboard.PressAsync("Control+s");
        var edited = await ShownItemAsync();

        Assert.Equal(
            ["tins: 0", "total: 0 kg", "seasons: Spring", "score: ", "pot: ", "steps: [ ] Pour\n[x] Warm the pot", "facts: "],
            schema.Fields.Where(field => edited[field] != item[field]).Select(field => $"{field.Name}: {edited.Text(field.Name)}"));
        Assert.Equal(["gift", "spring"], edited.Tags);
    }

    [Fact]
    public async Task A_German_browser_saves_12_50_twice()
    {
        var schema = await Library.AddSchema("'size': {'type': 'float'}, 'price': {'type': 'unit', 'default_unit': 'EUR'}");
        await UseBrowserAsync(new() { Locale = "de-DE" });
        await OpenNewAsync(schema);
        await Labelled("Size").FillAsync("12,50");
        await Labelled("Price").FillAsync("1.234,5");
        var item = await SaveAsync();
        Assert.Equal(("12.50", 1234.5m), (item.Text("size"), ((QuantityValue)item.Value("price")).Quantity.Value));

        await OpenEditAsync(item);
        await Expect(Labelled("Size")).ToHaveValueAsync("12,50");
        await Labelled("Size").FillAsync("12,50 ");
        await Labelled("Name").FillAsync("Zweimal");
        item = await SaveAsync();

        Assert.Equal(("12.50", 1234.5m), (item.Text("size"), ((QuantityValue)item.Value("price")).Quantity.Value));
        await Expect(Shown("price")).ToHaveTextAsync("1.234,50 €");
    }

    [Theory]
    [InlineData("Etc/GMT+8")]
    [InlineData("Pacific/Tongatapu")]
    public async Task A_date_stays_its_day_in_any_time_zone(string zone)
    {
        var schema = await Library.AddSchema("'bought': {'type': 'date'}");
        await UseBrowserAsync(new() { TimezoneId = zone });
        await OpenNewAsync(schema);
        await Labelled("Bought").PressSequentiallyAsync("06012024");
        var item = await SaveAsync();

        Assert.Equal("2024-06-01", item.Text("bought"));
        await Expect(Shown("bought")).ToHaveTextAsync("June 1, 2024");
        await Link("Edit").ClickAsync();
        await Expect(Labelled("Bought")).ToHaveValueAsync("2024-06-01");
    }

    [Fact]
    public async Task What_is_not_touched_is_not_altered()
    {
        var schema = await Library.AddSchema("""
            'seen': {'type': 'datetime', 'max_count': 0}, 'code': {'type': 'string'},
            'ohms': {'type': 'unit', 'unit_category': 'resistance'}
            """);
        var item = await Library.AddItem(schema, " padded ", """
            {"seen": ["2024-06-01T08:30:15.1234567+02:00", "2024-06-02T09:00:00Z", "2024-06-03T10:00+01:00"],
             "code": "a\r\nb", "ohms": "4k7"}
            """);

        await OpenEditAsync(item);
        await Expect(Page.GetByText("Read as 4.7 kΩ = 4,700 Ω")).ToBeVisibleAsync();
        await Labelled("Seen 2").FillAsync("2025-01-01");
        await Labelled("Seen 3, time").FillAsync("11:15");
        var saved = await SaveAsync();

        Assert.Equal("2024-06-01T08:30:15.1234567+02:00, 2025-01-01T09:00:00Z, 2024-06-03T11:15+01:00", saved.Text("seen"));
        Assert.Equal((" padded ", "a\r\nb", "4k7"), (saved.Name, saved.Text("code"), saved.Text("ohms")));
    }

    [Fact]
    public async Task Errors_stand_beside_their_fields_and_the_first_takes_the_focus()
    {
        var schema = await Library.AddSchema("""
            'count': {'type': 'int'}, 'code': {'type': 'string', 'required': true, 'unique': true},
            'weight': {'type': 'unit', 'default_unit': 'g'}
            """);
        await Library.AddItem(schema, "First", "{'code': 'A1'}");
        await OpenNewAsync(schema);
        await Labelled("Count").FillAsync("a few");
        await Labelled("Weight").FillAsync("3 ml");
        await Button("Save").ClickAsync();

        await Expect(Labelled("Count")).ToBeFocusedAsync();
        await Expect(Labelled("Count")).ToHaveAccessibleDescriptionAsync(new Regex("'a few'"));
        await Expect(Labelled("Code")).ToHaveAccessibleDescriptionAsync("A value is required.");
        await Expect(Page.GetByText("3 fields need a look")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("item-errors");

        await Labelled("Count").FillAsync("3");
        await Labelled("Weight").FillAsync("3");
        await Labelled("Code").FillAsync("a1");
        await Button("Save").ClickAsync();
        await Expect(Labelled("Code")).ToHaveAccessibleDescriptionAsync("'First' already has 'a1', and each item needs its own.");
        await Expect(Labelled("Code")).ToBeFocusedAsync();
        Assert.Equal(1, Library.Schemas.CountItems(Actor.Local, schema.GroupId, schema.Id));
    }

    [Fact]
    public async Task A_misfit_stays_until_it_is_mended_or_removed()
    {
        var schema = await Library.AddSchema("'count': {'type': 'string'}, 'year': {'type': 'string'}, 'size': {'type': 'string'}");
        var item = await Library.AddItem(schema, "Screws", "{'count': 'a few', 'year': 'long ago', 'size': 'big'}");
        await Library.Redefine(schema, "'count': {'type': 'int'}, 'year': {'type': 'int'}, 'size': {'type': 'int'}");

        await GoAsync(PageOf(item));
        await Expect(Shown("count")).ToContainTextAsync("a few");
        await Link("Enter another value").First.ClickAsync();
        await Expect(Labelled("Count")).ToBeFocusedAsync();
        await Labelled("Count").FillAsync("4");
        await Expect(Page.GetByText("Saving replaces")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("item-misfit-form");
        await Button("Remove the text").First.ClickAsync();
        item = await SaveAsync();

        Assert.Equal((new NumberValue(4), FieldValue.None), (item.Value("count"), item.Value("year")));
        Assert.Equal("big", Assert.IsType<Misfit>(item.Value("size")).Text);
    }

    [Fact]
    public async Task Long_lists_of_choices_are_searched_and_tags_complete()
    {
        var options = string.Join(
            ", ", Enumerable.Range(1, 180).Select(number => $"'Option {number}'").Append("'Dice Rolling'").Append("'Déjà vu'"));
        var schema = await Library.AddSchema($$"""
            'theme': {'type': 'dropdown', 'options': [{{options}}]}, 'others': {'type': 'multiselect', 'options': [{{options}}]},
            'brand': {'type': 'string', 'filterable': true}
            """);
        await Library.AddItem(schema, "Earlier", "{'brand': 'Acme'}", "birthday");
        await OpenNewAsync(schema);

        await Labelled("Theme").FillAsync("deja");
        await Expect(Page.GetByRole(AriaRole.Option)).ToHaveTextAsync(["Déjà vu"]);
        await Labelled("Theme").PressAsync("Enter");
        await Labelled("Others").FillAsync("roll");
        await Role(AriaRole.Option, "Dice Rolling").ClickAsync();
        await Labelled("Others").FillAsync("on 17");
        await Expect(Page.GetByRole(AriaRole.Option)).ToHaveCountAsync(11);
        await Page.Keyboard.PressAsync("ArrowDown");
        await Page.Keyboard.PressAsync("ArrowDown");
        await Page.CheckLooksAsync("item-choices");
        await Page.Keyboard.PressAsync("Enter");
        await Labelled("Brand").FillAsync("ac");
        await Page.GetByRole(AriaRole.Option, new() { Name = "Acme" }).ClickAsync();
        await Labelled("Tags").FillAsync("bir");
        await Page.GetByRole(AriaRole.Option, new() { Name = "birthday" }).ClickAsync();
        var item = await SaveAsync();

        Assert.Equal(("Déjà vu", "Dice Rolling, Option 170", "Acme"), (item.Text("theme"), item.Text("others"), item.Text("brand")));
        Assert.Equal(["birthday"], item.Tags);
    }

    [Fact]
    public async Task Save_and_add_another_gives_an_empty_form_with_the_defaults()
    {
        var schema = await Library.AddSchema("'count': {'type': 'int', 'default': 1}");
        await OpenNewAsync(schema);
        await Button("Save").ClickAsync();
        await Expect(Labelled("Name")).ToHaveAccessibleDescriptionAsync("Give the item a name, a value or a picture.");

        await Labelled("Name").FillAsync("First");
        await Labelled("Count").FillAsync("7");
        await Page.Keyboard.PressAsync("Control+Enter");
        await Expect(Page.GetByText("Added 'First'")).ToBeVisibleAsync();
        await Expect(Labelled("Count")).ToHaveValueAsync("1");
        await Expect(Labelled("Name")).ToBeFocusedAsync();
        await FormIsReadyAsync();
        await Page.Keyboard.TypeAsync("Second");
        await AddPicturesAsync(File("second.png"));
        await Button("Save and add another").ClickAsync();
        await Expect(Page.GetByText("Added 'Second'")).ToBeVisibleAsync();
        await Expect(Labelled("Name")).ToHaveValueAsync("");
        await Expect(Labelled("Name")).ToBeFocusedAsync();
        await Page.Keyboard.TypeAsync("Third\n");
        var third = await ShownItemAsync();

        Assert.Equal(("Third", "1", 0), (third.Name, third.Text("count"), third.Images.Count));
        Assert.Single(Library.Search.Find(Actor.Local, new() { Text = "second has:image" }).Items);
        Assert.Equal(3, Library.Schemas.CountItems(Actor.Local, schema.GroupId, schema.Id));
        Assert.Equal(0, await Page.EvaluateAsync<int>("Object.keys(localStorage).filter(key => key.startsWith('trove-draft')).length"));
    }

    [Fact]
    public async Task An_item_that_was_deleted_under_its_form_is_restored_and_saved()
    {
        var item = await Library.AddItem(await Library.AddSchema("'size': {'type': 'int'}"), "Boots");
        await OpenEditAsync(item);
        await Labelled("Size").FillAsync("42");
        await Library.Items.DeleteAsync(Actor.Local, item.Uuid);

        await Button("Save").ClickAsync();
        await Button("Restore it and save").WaitForAsync();
        await Page.CheckLooksAsync("form-deleted");
        await Button("Restore it and save").ClickAsync();
        Assert.Equal("42", (await ShownItemAsync()).Text("size"));
    }
}
