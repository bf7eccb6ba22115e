using Microsoft.Playwright;
using Trove.Cli;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser;

/// <summary>These run under a path base, so a link or an asset that ignored it would fail them.</summary>
public sealed class CollectionsTests : BrowserTest
{
    protected override ServeOptions Configure(ServeOptions options) => options with { PathBase = "/trove" };

    [Fact]
    public async Task A_collection_is_renamed_described_and_given_a_cover()
    {
        var teas = await Library.AddSchema("", "Teas");
        await Library.AddSchema("", "Books");
        await GoAsync();
        await Button("Actions for Teas").ClickAsync();
        await Button("Name and cover").ClickAsync();

        // Blazor starts to listen to the chooser a round trip after drawing it, and sets this as it does.
        var chooser = Labelled("Choose a picture");
        await Expect(chooser).ToHaveJSPropertyAsync("_blazorInputFileNextFileId", 0);
        await chooser.SetInputFilesAsync(new FilePayload { Name = "a.jpg", MimeType = "image/jpeg", Buffer = [1, 2] });
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("a.jpg");
        await chooser.SetInputFilesAsync(new FilePayload { Name = "b.png", MimeType = "image/png", Buffer = TestPictures.Png() });
        await Expect(Page.GetByAltText("The cover")).ToHaveJSPropertyAsync("naturalWidth", 64);

        await Labelled("Name").FillAsync("Books");
        await Button("Save").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("already");
        await Page.CheckLooksAsync("collection-dialog");
        await Labelled("Name").FillAsync("茶 / \"best\"");
        await Labelled("Description").FillAsync("Loose leaf only.");
        await Button("Save").ClickAsync();

        await Expect(Page.GetByText("Loose leaf only.")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("collections");
        await Link("茶 / \"best\"").ClickAsync();
        await Expect(Link("Add the first item")).ToBeVisibleAsync();
        Assert.Equal($"{Host.Address}groups/{teas.GroupId}", Page.Url);
        await Page.CheckLooksAsync("empty-collection");
    }

    [Fact]
    public async Task A_collection_with_no_cover_shows_its_items_pictures()
    {
        var sencha = await Library.AddItem(await Library.AddSchema("", "Teas"), "Sencha");
        await Library.Images.AddAsync(Actor.Local, sencha.Uuid, new MemoryStream(TestPictures.Png(80, 60)), "leaves.png");

        await GoAsync();

        await Expect(Page.Locator("article img")).ToHaveJSPropertyAsync("naturalWidth", 80);
    }

    [Fact]
    public async Task Deleting_asks_first_and_an_empty_Trove_says_what_to_do()
    {
        var teas = await Library.AddSchema("", "Teas");
        await GoAsync($"groups/{teas.GroupId}");

        await Button("More").ClickAsync();
        await Button("Delete collection").ClickAsync();
        await Button("Cancel").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Dialog)).ToBeHiddenAsync();
        Assert.Single(Library.Groups.List(Actor.Local));

        await Button("More").ClickAsync();
        await Button("Delete collection").ClickAsync();
        await Button("Delete").ClickAsync();
        await Expect(Heading("What do you collect?")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("no-collections");

        await Page.GoBackAsync();
        await Expect(Heading("There is nothing here")).ToBeVisibleAsync();
        await Link("See your collections").ClickAsync();
        await Expect(Heading("What do you collect?")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task The_API_reference_opens_within_the_content_security_policy()
    {
        await GoAsync();
        await Button("Menu").ClickAsync();

        var reference = await Page.RunAndWaitForPopupAsync(() => Link("API reference").ClickAsync());

        await Expect(reference.GetByRole(AriaRole.Heading, new() { Name = "Trove API" })).ToBeVisibleAsync();
    }
}
