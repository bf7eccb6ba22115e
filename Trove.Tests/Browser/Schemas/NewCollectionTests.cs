using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.Playwright;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Schemas;

public class NewCollectionTests : SchemaEditorTest
{
    private Schema OnlySchema => Library.Schemas.List(Actor.Local, Library.Groups.List(Actor.Local).Single().Id).Single();

    [Fact]
    public async Task A_template_makes_a_collection_priced_in_the_browsers_currency()
    {
        await UseBrowserAsync(new() { Locale = "de-DE" });
        await GoAsync("new");
        await Expect(Card("From a file")).ToHaveAttributeAsync("href", "import");
        await Page.CheckLooksAsync("new-collection");

        await Card("Wine").ClickAsync();
        await Labelled("Name").FillAsync("Cellar");
        await Labelled("Adjust the fields first").CheckAsync();
        await Page.CheckLooksAsync("new-collection-template");
        await Button("Create").ClickAsync();
        await ReadyAsync();
        await Button("Settings of Style").ClickAsync();
        await Expect(Labelled("Option Rosé")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("schema-editor");

        Assert.Equal(("Cellar", "Wine"), (Library.Groups.List(Actor.Local)[0].Name, OnlySchema.Name));
        Assert.Equal("EUR", OnlySchema.Definition.Named("Value").DefaultUnit.Symbol);
        var listed = await Client.GetFromJsonAsync<JsonElement[]>("api/templates", TestContext.Current.CancellationToken);
        Assert.Contains("Wine", listed.Select(template => template.GetProperty("schema_name").GetString()));
    }

    [Fact]
    public async Task A_blank_collection_gets_a_field_of_every_type_and_an_item_that_a_facet_finds()
    {
        await GoAsync("new");
        await Card("Start blank").ClickAsync();
        await Labelled("Name").FillAsync("Teas");
        await Button("Create").ClickAsync();
        await ReadyAsync();
        await Page.SaveScreenshotAsync("schema-editor-blank");
        await Button("Add a field to Details").ClickAsync();
        await Expect(Card("Text")).ToBeFocusedAsync();
        await Page.CheckLooksAsync("schema-types");
        await Button("Cancel").ClickAsync();

        foreach (var type in FieldType.All)
        {
            await AddFieldAsync(type.Label, $"my {type.Name}");
            foreach (var more in new[] { Button("More settings"), Button("Make it a link") })
            {
                await (await more.IsVisibleAsync() ? more.ClickAsync() : Task.CompletedTask);
            }

            foreach (var key in type.SettingKeys)
            {
                await Expect(Page.Locator($"[data-setting={key}] :is(input, select, textarea)").First).ToBeVisibleAsync();
            }
        }

        await Labelled("Formula").FillAsync("[my int] * 2");
        await Button("Settings of my dropdown").ClickAsync();
        await Labelled("Add an option").FillAsync("Green\nBlack\ngreen");
        await Expect(Labelled("Option Black")).ToBeVisibleAsync();
        await Preview.GetByLabel("My int").FillAsync("21");
        await Expect(Preview.GetByLabel("My computed")).ToContainTextAsync("42");
        await SaveAsync();

        Assert.Equal(FieldType.All, OnlySchema.Fields.Select(field => field.Type));
        Assert.Equal(["Green", "Black"], OnlySchema.Definition.Named("my dropdown").Options);

        await Library.AddItem(OnlySchema, "Keemun", "{'my dropdown': 'Black'}");
        await Link("Add an item").ClickAsync();
        await Expect(Preview).ToBeHiddenAsync();
        await Labelled("Name").FillAsync("Sencha");
        await Labelled("My dropdown").SelectOptionAsync("Green");
        await Button("Save").ClickAsync();
        await Expect(Heading("Sencha")).ToBeVisibleAsync();
        await Link("Teas").ClickAsync();
        await Role(AriaRole.Checkbox, "Green 1").CheckAsync();
        await Expect(Role(AriaRole.List, "Items").GetByRole(AriaRole.Link)).ToHaveTextAsync(["Sencha"]);
    }
}
