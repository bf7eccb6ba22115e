using Microsoft.Playwright;
using Trove.Core;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser;

public sealed class PictureFromLinkTests : BrowserTest
{
    private readonly MockServer site = new(request => new(200, request.Target == "/page" ? [.. "<html>"u8] : TestPictures.Png()));

    public override ValueTask DisposeAsync()
    {
        site.Dispose();
        return base.DisposeAsync();
    }

    protected override LibraryOptions Configure(LibraryOptions options) =>
        options with { Fetcher = new() { MayConnect = site.EndPoint.Equals } };

    [Fact]
    public async Task A_picture_is_fetched_for_a_new_item_and_for_one_that_is_saved()
    {
        await Library.AddSchema("", "Tea");
        await GoAsync("groups/1/items/new");
        await Labelled("Name").FillAsync("Sencha");
        await Button("From a link").ClickAsync();
        await FetchAsync("page");
        await Expect(Page.GetByRole(AriaRole.Alert).Filter(new() { HasText = "not the address of a picture" })).ToBeVisibleAsync();
        await Page.CheckLooksAsync("from-link");
        await FetchAsync("tin.png");
        await Expect(Page.GetByAltText("tin.png")).ToBeVisibleAsync();
        await Button("Save").ClickAsync();
        await Expect(Heading("Sencha")).ToBeVisibleAsync();

        var item = Library.Search.Find(Actor.Local, new()).Items.Single();
        await GoAsync($"groups/1/items/{item.Uuid}/edit");
        await Button("From a link").ClickAsync();
        await FetchAsync("leaf.png");

        await Expect(Page.GetByAltText("leaf.png")).ToBeVisibleAsync();
        Assert.Equal(["tin.png", "leaf.png"], Library.Reload(item).Images.Select(image => image.Picture.OriginalName));
    }

    private async Task FetchAsync(string path)
    {
        await Labelled("Address of a picture").FillAsync($"{site.Url}/{path}");
        await Page.Keyboard.PressAsync("Enter");
    }
}
