using System.Text;
using Microsoft.Playwright;
using Trove.Tests.Support.Hosting;
using UglyToad.PdfPig;

namespace Trove.Tests.Browser.Journeys;

/// <summary>From a maker's catalogue that knows nothing of stock or places, to a filled drawer, a build and a sheet of labels.</summary>
public sealed class ResistorJourneyTests : BrowserTest
{
    private const string Catalogue = """
        Name,Maker,Resistance,Power
        TF06-330R,Larch,330,100mW
        TF06-1K0,Larch,1K,100mW
        TF06-4K7,Larch,4.7K,100mW
        TF06-10K,Larch,10K,100mW
        TF08-8K2,Heron,8.2K,0.25W
        TF08-47K,Heron,47K,0.25W
        TF08-1M5,Heron,1.5M,0.25W
        SH25-8M3,Heron,8.3m,2W
        """;

    private static readonly string[] Chosen = ["TF06-330R", "TF06-4K7"];

    [Fact]
    public async Task Resistors_are_imported_found_put_in_a_drawer_built_with_and_labelled()
    {
        await ImportAsync();
        await Role(AriaRole.Combobox, "Search this collection").FillAsync("resistance < 10k");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.GetByText("5 items", new() { Exact = true })).ToBeVisibleAsync();

        await FillDrawerAsync();
        await BuildAsync();

        await Link(Chosen[0]).ClickAsync();
        await Role(AriaRole.Navigation, "Place").GetByText("Drawer 1").ClickAsync();
        await Button("Put something in B1").ClickAsync();
        await Labelled("Item").FillAsync("8K2");
        await Button("Choose TF08-8K2").ClickAsync();
        await Expect(Role(AriaRole.Row, "TF08-8K2 B1")).ToBeVisibleAsync();
        await Link("Labels for the contents").ClickAsync();
        await Expect(Button("Print 3 labels")).ToBeEnabledAsync();

        using var pdf = PdfDocument.Open(await Page.PdfAsync(new() { PreferCSSPageSize = true }));
        var words = Assert.Single(pdf.GetPages()).GetWords().Select(word => word.Text).ToHashSet();
        Assert.Superset(new HashSet<string>([.. Chosen, "TF08-8K2", "4.7K", "Drawer", "A1", "A2", "B1"]), words);
    }

    private async Task ImportAsync()
    {
        await GoAsync("import");
        var file = new FilePayload { Name = "resistors.csv", MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(Catalogue) };
        await Labelled("Choose a file").SetInputFilesAsync(file);
        await Expect(Page.GetByText("8 items to add")).ToBeVisibleAsync();
        await Button("Import").ClickAsync();
        await Link("Open Resistors").ClickAsync();
        await Expect(Page.Locator("a[href=low-stock], a[href=places], a[href=loans]")).ToHaveCountAsync(0);
    }

    private async Task FillDrawerAsync()
    {
        await OrganiseChosenAsync("Put in a place");
        await Labelled("Put in").FillAsync("Bench > Drawer 1");
        await Button("New place “Bench > Drawer 1”").ClickAsync();
        await Button("Divide it into cells").ClickAsync();
        await Labelled("Rows").FillAsync("2");
        await Page.Keyboard.PressAsync("Tab");
        await Expect(Button("C1")).ToHaveCountAsync(0);
        await Expect(Page.GetByText("One each in A1, A2")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("new-drawer");
        await Button("Move here").ClickAsync();
        await Expect(Role(AriaRole.Toolbar, "Selection")).ToHaveCountAsync(0);
    }

    private async Task BuildAsync()
    {
        await OrganiseChosenAsync("Use in a product");
        await Labelled("Product").FillAsync("Divider");
        await Button("New product “Divider”").ClickAsync();
        await Labelled("How many of each it takes").FillAsync("2");
        await Button("Add to its parts").ClickAsync();

        await Button("Count parts").ClickAsync();
        await Labelled($"Stock of {Chosen[0]}").FillAsync("25");
        await Labelled($"Stock of {Chosen[1]}").FillAsync("100");
        await Page.CheckLooksAsync("count");
        await Button("Record").ClickAsync();
        await Expect(Page.GetByText("There is enough to build 12.")).ToBeVisibleAsync();

        await Button("Build").ClickAsync();
        await Labelled("How many").FillAsync("5");
        await Button("Record the build").ClickAsync();
        await Expect(Role(AriaRole.Table, "Parts")).ToContainTextAsync("15 in stock");
        await Expect(Role(AriaRole.Table, "Ledger")).ToContainTextAsync("+5");
    }

    private async Task OrganiseChosenAsync(string action)
    {
        await Button("Select").ClickAsync();
        foreach (var name in Chosen)
        {
            await Role(AriaRole.Checkbox, $"Select {name}").ClickAsync();
        }

        await Button("Organise").ClickAsync();
        await Button(action).ClickAsync();
    }
}
