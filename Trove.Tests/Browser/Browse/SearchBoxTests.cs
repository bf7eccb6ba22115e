using Microsoft.Playwright;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Browse;

public sealed class SearchBoxTests : TeaShelfTest
{
    [Fact]
    public async Task The_box_completes_a_field_and_a_value_and_that_ticks_the_facet()
    {
        await GoAsync(Shelf);

        await Box.PressSequentiallyAsync("kin");
        await Expect(Page.GetByRole(AriaRole.Option, new() { Name = "Kind One choice" })).ToBeVisibleAsync();
        await Box.PressAsync("ArrowDown");
        await Box.PressAsync("Enter");
        await Expect(Box).ToHaveValueAsync("kind:");
        await Expect(Page.GetByRole(AriaRole.Option, new() { Name = "Oolong" })).ToBeVisibleAsync();
        await Page.AssertAccessibleAsync();
        await Page.SaveScreenshotAsync("suggestions");
        await Page.GetByRole(AriaRole.Option, new() { Name = "Oolong" }).ClickAsync();

        await ExpectCardsAsync("Tieguanyin");
        await Expect(Option("Oolong", 1)).ToBeCheckedAsync();
    }

    [Fact]
    public async Task Slow_typing_loses_no_letter_and_is_one_step_for_Back()
    {
        await GoAsync(Shelf);

        await Box.PressSequentiallyAsync("malty milk", new() { Delay = 170 });
        await ExpectAddressAsync("?q=malty%20milk");
        await Expect(Box).ToHaveValueAsync("malty milk");
        await Expect(Page.Locator("article mark")).ToHaveTextAsync(["Malty", "milk"]);

        await Page.GoBackAsync();
        await ExpectAddressAsync(Shelf);
        await Expect(Cards).ToHaveCountAsync(5);
    }

    [Fact]
    public async Task A_slip_is_corrected_and_a_condition_that_cannot_hold_is_explained()
    {
        await GoAsync(Shelf + "?q=gyokurro");
        await Expect(Page.GetByText("Showing results for gyokuro")).ToBeVisibleAsync();
        await ExpectCardsAsync("Gyokuro");

        await Box.FillAsync("weight<3 ml");
        await Expect(Page.Locator("main").GetByRole(AriaRole.Alert)).ToContainTextAsync("volume");
        await Page.CheckLooksAsync("refused");

        await Box.FillAsync("zzzzzz");
        await Expect(Heading("Nothing matches")).ToBeVisibleAsync();
        await Box.FillAsync("wieght>7777");
        await Expect(Page.GetByText("Did you mean weight?")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("no-such-field");
    }

    [Fact]
    public async Task The_top_bar_searches_every_collection_and_marks_the_matches_as_text()
    {
        var books = await Library.AddSchema("'review': {'type': 'textarea'}", "Books");
        await Library.AddItem(books, "<b>Tea</b> for two", "{'review': 'Best read at breakfast.'}");
        await GoAsync();

        await Role(AriaRole.Searchbox, "Search everything").FillAsync("breakf");
        await Page.Keyboard.PressAsync("Enter");

        await ExpectCardsAsync("Breakfast", "<b>Tea</b> for two");
        await Expect(Page.Locator("article mark")).ToHaveTextAsync(["Breakfast", "breakfast"]);
        await Page.CheckLooksAsync("search");
        await Link("Books 1").ClickAsync();
        await Expect(Heading("Books")).ToBeVisibleAsync();
        await Expect(Box).ToHaveValueAsync("breakf");
    }
}
