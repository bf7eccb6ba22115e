using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Items;

public sealed class ItemPageTests : ItemBrowserTest
{
    [Fact]
    public async Task Values_lead_to_their_filters_and_links_both_ways()
    {
        var schema = await Library.AddSchema("""
            'main kind': {'type': 'dropdown'}, 'goes_with': {'type': 'link', 'max_count': 0},
            'price': {'type': 'unit', 'default_unit': 'USD'}
            """);
        var (scarf, hat) = (await Library.AddItem(schema, "Scarf"), await Library.AddItem(schema, "Hat"));
        var coat = await Library.AddItem(
            schema, "Coat", $"{{'main kind': 'Top, warm', 'goes_with': ['{scarf.Uuid}', '{hat.Uuid}'], 'price': '100 EUR'}}", "for winter");
        await Library.Items.DeleteAsync(Actor.Local, hat.Uuid);

        await GoAsync(PageOf(coat));
        await Expect(Shown("price")).ToHaveTextAsync(new Regex(@"€100\.00 ≈ \$\d+\.\d\d"));
        await Expect(Shown("goes_with")).ToContainTextAsync("Hat (no longer here)");
        foreach (var name in new[] { "Top, warm", "for winter" })
        {
            var query = Uri.UnescapeDataString((await Link(name).GetAttributeAsync("href")).Split("?q=")[1]);
            var found = Library.Search.Find(Actor.Local, new() { GroupId = coat.GroupId, Text = query });
            Assert.Equal([coat.Uuid], found.Items.Select(item => item.Uuid));
        }

        await Link("Scarf").ClickAsync();
        await Expect(Heading("Linked from")).ToBeVisibleAsync();
        await Link("Coat Goes with").ClickAsync();
        await Expect(Heading("Coat")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_checklist_is_ticked_in_place_beside_another_edit()
    {
        var item = await Library.AddItem(await Library.AddSchema("'steps': {'type': 'checklist'}"), "Tea", "{'steps': ['Boil', 'Pour']}");
        await GoAsync(PageOf(item));
        await Library.SetValues(item, "{'steps': ['Shop', 'Boil', 'Pour']}");

        await Labelled("Pour").ClickAsync();
        await Expect(Labelled("Shop")).ToBeVisibleAsync();

        await Expect(Labelled("Pour")).ToBeCheckedAsync();
        await Expect(Labelled("Boil")).Not.ToBeCheckedAsync();
        Assert.Equal("[ ] Shop\n[ ] Boil\n[x] Pour", Library.Reload(item).Text("steps"));
    }

    [Fact]
    public async Task The_lightbox_follows_the_keys_and_a_swipe()
    {
        var item = await WithPicturesAsync(await Library.AddItem(await Library.AddSchema(""), "Vase"), "a.png", "b.png", "c.png");
        await GoAsync(PageOf(item));
        var lightbox = Role(AriaRole.Dialog, "Pictures of Vase");

        await Button("Show picture 2").ClickAsync();
        await Link("Enlarge picture 2").ClickAsync();
        await Expect(lightbox).ToContainTextAsync("2 of 3");
        await Page.Keyboard.PressAsync("ArrowRight");
        await Expect(Role(AriaRole.Img, "c.png")).ToBeInViewportAsync();
        await Page.CheckLooksAsync("item-lightbox");
        await Page.Keyboard.PressAsync("ArrowRight");
        await Expect(lightbox).ToContainTextAsync("1 of 3");
        await Page.Mouse.MoveAsync(600, 400);
        await Page.Mouse.WheelAsync(1200, 0);
        await Expect(lightbox).ToContainTextAsync("2 of 3");
        await Page.Keyboard.PressAsync("Escape");

        await Expect(lightbox).ToBeHiddenAsync();
        await Expect(Link("Enlarge picture 2")).ToBeFocusedAsync();
    }

    [Fact]
    public async Task An_item_is_duplicated_and_deleted()
    {
        var item = await Library.AddItem(await Library.AddSchema("'size': {'type': 'int'}"), "Boots", "{'size': 42}");
        await GoAsync(PageOf(item));

        await Button("Duplicate").ClickAsync();
        await Expect(Labelled("Name")).ToHaveValueAsync("Boots (copy)");
        var copy = await SaveAsync();
        await Button("Delete").ClickAsync();
        await Page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Button, new() { Name = "Delete" }).ClickAsync();
        await Expect(Page.GetByText("Deleted 'Boots (copy)'")).ToBeVisibleAsync();

        Assert.Equal("42", copy.Text("size"));
        Assert.Null(Library.Items.Find(Actor.Local, copy.Uuid));
        Assert.NotNull(Library.Items.Find(Actor.Local, item.Uuid));
        AllowError("404");
        Assert.Equal(404, (await Page.GotoAsync(PageOf(copy))).Status);
        Assert.Equal(404, (await Page.GotoAsync($"{PageOf(copy)}/edit")).Status);
    }

    [Fact]
    public async Task Markup_and_script_addresses_stay_text()
    {
        const string Markup = "<script>alert(1)</script><img src=x>";
        var schema = await Library.AddSchema($$"""
            '<b>site</b>': {'type': 'url'}, 'notes': {'type': 'textarea'}, 'kind': {'type': 'dropdown', 'options': ['{{Markup}}']}
            """);
        await OpenNewAsync(schema);
        await Labelled("Name").FillAsync(Markup);
        await Labelled("Tags").FillAsync(Markup);
        await Labelled("Notes").FillAsync($"</textarea>{Markup}{new string('w', 300)}");
        await Labelled("Kind").SelectOptionAsync(Markup);
        await Labelled("<b>site</b>").FillAsync("javascript:alert(1)");
        await SaveAsync();
        await ReloadAsync();

        await Expect(Heading(Markup)).ToBeVisibleAsync();
        await Expect(Link(Markup)).ToHaveCountAsync(2);
        await Expect(Shown("<b>site</b>")).ToHaveTextAsync("javascript:alert(1)");
        await Expect(Page.Locator("main script, main img, main b, a[href^=javascript]")).ToHaveCountAsync(0);
        await Page.SetViewportSizeAsync(390, 844);
        await Page.AssertNoSidewaysScrollAsync();
    }
}
