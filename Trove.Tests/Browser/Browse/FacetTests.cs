using Microsoft.Playwright;
using Trove.Core.Search;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Browse;

public sealed class FacetTests : TeaShelfTest
{
    [Fact]
    public async Task Ticking_writes_the_query_and_the_address_and_Back_takes_it_away()
    {
        await GoAsync(Shelf + "?sort=name");

        await Option("Green", 2).CheckAsync();
        await ExpectCardsAsync("Gyokuro", "Sencha");
        await Expect(Box).ToHaveValueAsync("kind:Green");
        await Expect(Option("Japan", 2)).ToBeVisibleAsync();
        await Expect(Option("India", 1)).ToBeHiddenAsync();

        await Option("Black", 1).CheckAsync();
        await ExpectAddressAsync("?q=kind%3AGreen%2CBlack&sort=name");
        await ExpectCardsAsync("Breakfast", "Gyokuro", "Sencha");
        await Page.CheckLooksAsync("grid");

        await Page.GoBackAsync();
        await ExpectCardsAsync("Gyokuro", "Sencha");
        await Expect(Option("Black", 1)).Not.ToBeCheckedAsync();

        await ReloadAsync();
        await Link("Remove Kind: Green").ClickAsync();
        await Expect(Cards).ToHaveCountAsync(5);
        await Expect(Box).ToHaveValueAsync("");
    }

    [Fact]
    public async Task A_child_narrows_its_parent_and_no_value_finds_the_rest()
    {
        await GoAsync(Shelf + "?sort=name");

        await Option("Japan", 2).CheckAsync();
        await Option("Uji", 1).CheckAsync();
        await ExpectCardsAsync("Gyokuro");

        await Link("Clear all").ClickAsync();
        await Role(AriaRole.Region, "Origin").GetByLabel("No value 2").CheckAsync();
        await ExpectCardsAsync("Mystery tin", "Tieguanyin");
    }

    [Fact]
    public async Task Ranges_take_units_dates_and_the_browsers_decimal_mark()
    {
        await UseBrowserAsync(new() { Locale = "de-DE" });
        await GoAsync(Shelf + "?sort=name");

        await Labelled("Weight from").FillAsync("0,5 kg");
        await Labelled("Weight from").PressAsync("Enter");
        await ExpectCardsAsync("Breakfast", "Tieguanyin");
        await Expect(Box).ToHaveValueAsync("weight>=\"0.5 kg\"");

        await Labelled("Bought from").FillAsync("2025-01-01");
        await ExpectCardsAsync("Tieguanyin");
    }

    [Fact]
    public async Task A_long_list_of_options_can_be_searched_to_its_rarest()
    {
        // More tags than a facet lists, and the one wanted is the last of them.
        foreach (var (i, lots) in Enumerable.Range(1, Facet.MaxOptions + 100).Chunk(100).Index())
        {
            await Library.AddItem(Teas, $"Sample {i}", "{}", [.. lots.Select(lot => $"lot {lot}")]);
        }

        await Library.AddItem(Teas, "Old leaf", "{}", "vintage 2017");

        await GoAsync(Shelf);
        await Labelled("Find in Tags").FillAsync("2017");
        await Option("vintage 2017", 1).CheckAsync();

        await ExpectCardsAsync("Old leaf");
    }

    [Fact]
    public async Task On_a_phone_the_facets_are_in_a_drawer()
    {
        await UseBrowserAsync(new() { ViewportSize = new() { Width = 390, Height = 844 }, HasTouch = true, IsMobile = true });
        await GoAsync(Shelf + "?sort=name");
        await Expect(Sidebar).ToBeHiddenAsync();

        await Button("Filters").TapAsync();
        await Option("Green", 2).TapAsync();
        await Expect(Button("Show 2 items")).ToBeVisibleAsync();
        await Page.AssertAccessibleAsync();
        await Page.SaveScreenshotAsync("drawer");
        await Button("Show 2 items").TapAsync();

        await Expect(Sidebar).ToBeHiddenAsync();
        await ExpectCardsAsync("Gyokuro", "Sencha");
    }
}
