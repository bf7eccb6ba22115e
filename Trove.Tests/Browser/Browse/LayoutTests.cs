using Microsoft.Playwright;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Browse;

public sealed class LayoutTests : TeaShelfTest
{
    [Fact]
    public async Task The_price_of_one_piece_of_stock_is_not_summed_as_its_worth()
    {
        var parts = await Library.AddStockSchema();
        await Library.AddItem(parts, "LED", "{'quantity':10,'price':2}");
        await GoAsync($"groups/{parts.GroupId}");
        await Expect(Page.Locator(".summary [role=status]")).ToHaveTextAsync("1 item");
    }

    [Fact]
    public async Task The_table_sorts_across_units_and_keeps_its_columns_in_the_address()
    {
        await GoAsync(Shelf);
        await Link("Table").ClickAsync();

        await Link("Weight").ClickAsync();
        await Expect(Page.Locator("tbody th a")).ToHaveTextAsync(["Gyokuro", "Sencha", "Tieguanyin", "Breakfast", "Mystery tin"]);
        await Link("Weight").ClickAsync();
        await Expect(Page.Locator("tbody th a")).ToHaveTextAsync(["Breakfast", "Tieguanyin", "Sencha", "Gyokuro", "Mystery tin"]);

        await Button("Columns").ClickAsync();
        await Role(AriaRole.Checkbox, "Notes").CheckAsync();
        await Role(AriaRole.Checkbox, "Origin").UncheckAsync();
        await ExpectAddressAsync("col=organic&col=notes&col=tag");
        await ReloadAsync();
        await Expect(Page.Locator("thead th")).ToHaveTextAsync(["Name", "Kind", "Weight", "Price", "Bought", "Organic", "Notes", "Tags"]);
        await Page.CheckLooksAsync("table");
    }

    [Fact]
    public async Task The_chart_view_totals_the_matches_and_a_bar_filters()
    {
        await GoAsync(Shelf);
        await Link("Price $82.50 in all").ClickAsync();

        var totals = Role(AriaRole.Region, "Totals").GetByRole(AriaRole.Row);
        await Expect(totals.Filter(new() { HasText = "Weight" })).ToContainTextAsync("2,650 g");
        await Page.CheckLooksAsync("chart");

        await Button("Green: 2 items").ClickAsync();
        await Expect(Box).ToHaveValueAsync("kind:Green");
        await Expect(totals.Filter(new() { HasText = "Price" })).ToContainTextAsync("$42.50");

        await Role(AriaRole.Region, "Weight chart").Locator("button:enabled").First.ClickAsync();
        await Expect(totals.Filter(new() { HasText = "Price" })).Not.ToContainTextAsync("$42.50");
        await Link("Grid").ClickAsync();
        await ExpectCardsAsync("Gyokuro");
    }

    [Fact]
    public async Task Every_item_is_on_some_page_and_Back_returns_to_the_same_place()
    {
        for (var i = 1; i <= 60; i++)
        {
            await Library.AddItem(Teas, $"Sample {i}");
        }

        await GoAsync(Shelf + "?sort=name&size=large");
        await Expect(Cards).ToHaveCountAsync(60);
        await Link("Next").ClickAsync();
        await ExpectCardsAsync("Sample 58", "Sample 59", "Sample 60", "Sencha", "Tieguanyin");
        await Expect(Box).ToBeInViewportAsync();

        await Page.GoBackAsync();
        await Expect(Link("Sample 57")).ToBeInViewportAsync();

        await GoAsync(Shelf + "?sort=name&page=99999999999&view=nonsense&size=7");
        await Expect(Cards.Last).ToHaveTextAsync("Tieguanyin");
    }
}
