using Microsoft.Playwright;
using Trove.Tests.Browser.Schemas;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Journeys;

/// <summary>A first collection, made from nothing on a phone.</summary>
public sealed class TeaJourneyTests : SchemaEditorTest
{
    private ILocator Items => Role(AriaRole.List, "Items");

    private ILocator Tins => Page.Locator("article [data-field='Tins'] > dd");

    [Fact]
    public async Task Teas_are_defined_and_added_with_photos_and_a_change_of_type_is_undone()
    {
        await UseBrowserAsync(new() { ViewportSize = new() { Width = 390, Height = 844 }, IsMobile = true, HasTouch = true });
        await DefineTeasAsync();

        await Link("Add the first item").ClickAsync();
        await AddTeaAsync("Sencha", "Green", "100", "2", "Save and add another");
        await AddTeaAsync("Assam", "Black", "0.5 kg", "a few", "Save and add another");
        await AddTeaAsync("Tieguanyin", "Oolong", "50 g", "1", "Save");
        await Expect(Heading("Tieguanyin")).ToBeVisibleAsync();
        await Link("Teas").ClickAsync();
        await Expect(Items.GetByRole(AriaRole.Link)).ToHaveTextAsync(["Tieguanyin", "Assam", "Sencha"]);
        await Expect(Items.Locator("img")).ToHaveCountAsync(3);
        await Expect(Items.Locator("img").First).ToHaveJSPropertyAsync("naturalWidth", 64);

        await Button("More").ClickAsync();
        await Link("Edit fields").ClickAsync();
        await ReadyAsync();
        await RetypeAsync("Tins", "Whole number");
        await Button("Type of Tins: Whole number").WaitForAsync();
        await Button("Save").ClickAsync();
        await Expect(Dialog).ToContainTextAsync("2 convert; 1 doesn't fit: 'a few'");
        await Button("Save and apply").ClickAsync();
        await Link("Done").ClickAsync();
        await Link("1 to mend").ClickAsync();
        await Expect(Items.GetByRole(AriaRole.Link)).ToHaveTextAsync(["Assam"]);
        await Link("Assam").ClickAsync();
        await Expect(Tins).ToContainTextAsync("is not a number");

        await Button("Undo").ClickAsync();
        await Expect(Tins).ToHaveTextAsync("a few");
        await Page.AssertNoSidewaysScrollAsync();
    }

    private async Task DefineTeasAsync()
    {
        await GoAsync();

        // A message would go by itself, and its Undo with it, if the machine were slow.
        await Page.EvaluateAsync("""
            const sheet = new CSSStyleSheet();
            sheet.replaceSync(".notice { animation: none !important }");
            document.adoptedStyleSheets = [sheet];
            """);
        await Link("New collection").ClickAsync();
        await Card("Start blank").ClickAsync();
        await Labelled("Name").FillAsync("Teas");
        await Button("Create").ClickAsync();
        await ReadyAsync();
        await Button("Dismiss").ClickAsync();
        await AddFieldAsync("One choice", "Kind");
        await Labelled("Add an option").FillAsync("Green, Black, Oolong");
        await Page.Keyboard.PressAsync("Enter");
        await Button("Split into 3 options").ClickAsync();
        await AddFieldAsync("Quantity or price", "Weight");
        await Expect(Labelled("Usual unit")).ToHaveValueAsync("g");
        await AddFieldAsync("Text", "Tins");
        await Button("Save").ClickAsync();
        await Link("Done").ClickAsync();
    }

    private async Task AddTeaAsync(string name, string kind, string weight, string tins, string button)
    {
        await Page.Locator("form[data-stage=open] [data-ready]").WaitForAsync();
        await Labelled("Name").FillAsync(name);
        await Labelled("Kind").SelectOptionAsync(kind);
        await Labelled("Weight").FillAsync(weight);
        await Labelled("Tins").FillAsync(tins);
        await Labelled("Add pictures").SetInputFilesAsync(
            new FilePayload { Name = $"{name}.jpg", MimeType = "image/jpeg", Buffer = TestPictures.Oriented(6) });
        await Page.Locator("[data-unsent]").WaitForAsync();
        var form = await Page.Locator("form[data-uuid]").GetAttributeAsync("data-uuid");
        await Button(button).ClickAsync();
        await Expect(Page.Locator($"form[data-uuid='{form}']")).ToBeHiddenAsync();
    }
}
