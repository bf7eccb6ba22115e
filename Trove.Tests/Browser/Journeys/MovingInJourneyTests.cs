using Microsoft.Playwright;
using Trove.Tests.Core.Transfer.Importing;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Journeys;

public class MovingInJourneyTests : BrowserTest
{
    [Fact]
    public async Task Someone_moves_in_from_Open_Trove_and_mends_the_misfits()
    {
        var folder = Samples.OpenTroveFolder(Host.DataFolder);
        await GoAsync("");
        await Link("Import").First.ClickAsync();
        var chooser = await Page.RunAndWaitForFileChooserAsync(() => Button("choose the folder").ClickAsync());
        await chooser.SetFilesAsync(folder);

        await Expect(Page.Locator(".action [role=status]")).ToHaveTextAsync("3 items to add, 2 pictures");
        await Expect(Page.GetByText("New collections: Pots, Teas")).ToBeVisibleAsync();
        await Button("Import").ClickAsync();
        await Expect(Role(AriaRole.Region, "Cells that do not fit")).ToContainTextAsync("'a few' is not a number");
        await Page.CheckLooksAsync("import-report");

        await Link("Show the items to mend").ClickAsync();
        await Page.Locator("main a[href*='/items/']").ClickAsync();
        await Link("Enter another value").First.ClickAsync();
        await Labelled("Name").FillAsync("Rooibos");
        await Page.GetByRole(AriaRole.Textbox, new() { Name = "Tins" }).FillAsync("4");
        await Page.GetByRole(AriaRole.Textbox, new() { Name = "Water" }).FillAsync("212");
        await Button("Save").ClickAsync();
        await Expect(Heading("Rooibos")).ToBeVisibleAsync();
        await Expect(Page.GetByText("Kept as text")).ToHaveCountAsync(0);

        // The link and the pictures came along.
        await Link("Teas").ClickAsync();
        await Page.GetByRole(AriaRole.Link, new() { Name = "Gyokuro" }).First.ClickAsync();
        await Expect(Link("Kyūsu")).ToBeVisibleAsync();
        await Expect(Page.Locator("main img").First).ToHaveJSPropertyAsync("naturalWidth", 9);
    }
}
