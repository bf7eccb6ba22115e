using Microsoft.Playwright;
using Trove.Tests.Browser.Items;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Workshop;

public sealed class AttachmentPageTests : ItemBrowserTest
{
    [Fact]
    public async Task A_manual_is_attached_to_one_item_picked_for_another_and_found_by_its_text()
    {
        AllowError("422");
        var schema = await Library.AddSchema("'watts':{'type':'int'}");
        var (kettle, urn) = (await Library.AddItem(schema, "Kettle", "{'watts':2000}"), await Library.AddItem(schema, "Urn"));
        await GoAsync(PageOf(kettle));
        await Expect(Heading("Attachments")).ToHaveCountAsync(0);
        await OpenDialogAsync();
        await Labelled("Choose files").SetInputFilesAsync(
            [File("Kettle manual.pdf", TestPdfs.Of("Descale the boiler", "Rinse")), File("receipt.txt", [65]), File("empty.txt", [])]);
        await Expect(Page.GetByText("'empty.txt' was not attached, because it is empty.")).ToBeVisibleAsync();
        await Button("Close").ClickAsync();
        var manual = Page.GetByRole(AriaRole.Link, new() { Name = "Kettle manual.pdf" });
        await Expect(manual).ToContainTextAsync("2 pages");
        await Expect(manual).ToHaveAttributeAsync("target", "_blank");
        var download = await Page.RunAndWaitForDownloadAsync(() =>
            Page.GetByRole(AriaRole.Link, new() { Name = "receipt.txt" }).ClickAsync());
        Assert.Equal("receipt.txt", download.SuggestedFilename);
        await Page.CheckLooksAsync("attachments");

        await GoAsync(PageOf(urn));
        await OpenDialogAsync();
        var offered = Role(AriaRole.List, "Files").GetByRole(AriaRole.Button);
        await Expect(offered).ToHaveCountAsync(2);
        await Page.CheckLooksAsync("attach-dialog");
        await Page.GetByPlaceholder("Search names and text").FillAsync("boiler");
        await Expect(offered).ToHaveCountAsync(1);
        await offered.ClickAsync();
        await Button("Rename Kettle manual.pdf").ClickAsync();
        await Labelled("Name").FillAsync("Care.pdf");
        await Button("Rename").ClickAsync();
        await Button("Remove Care.pdf").ClickAsync();
        await Expect(Heading("Attachments")).ToHaveCountAsync(0);
        await Page.Locator(".notice", new() { HasText = "Removed" }).GetByText("Undo").ClickAsync();
        await Expect(Button("Remove Care.pdf")).ToBeVisibleAsync();

        await GoAsync("search?q=descale");
        await Expect(Page.GetByText("In the text of: Care.pdf")).ToBeVisibleAsync();
    }

    private async Task OpenDialogAsync()
    {
        await Labelled("Organise").ClickAsync();
        await Button("Attach a file").ClickAsync();
        await Page.Locator(".zone[data-ready]").WaitForAsync();
    }
}
