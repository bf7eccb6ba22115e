using System.Text;
using Microsoft.Playwright;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser;

public class ImportTests : BrowserTest
{
    private const string Games = """
        Name;Year;Rating Average;Mechanics
        Gloomy Harbour;2017;8,79;Cooperative Game, Hand Management
        Lantern Market;2019;7,45;Trading, Hand Management
        Nine Fathoms;2021;8,12;Cooperative Game, Dice Rolling
        Tulip Quay;2015;6,9;Trading, Dice Rolling
        Pippin Hill;2020;7,01;Hand Management
        Waddle Bay;2018;6,55;Cooperative Game, Dice Rolling, Trading
        Saffron Dunes;2016;7,3;Trading
        Seven Crowns;2022;7,88;Dice Rolling, Hand Management
        """;

    private ILocator Status => Page.Locator(".action [role=status]");

    private ILocator Rows => Role(AriaRole.Region, "First rows");

    private string[] Uploads => Directory.GetFileSystemEntries(Path.Combine(Host.DataFolder, "uploads"));

    [Fact]
    public async Task A_clean_file_takes_a_drop_and_one_click()
    {
        await GoAsync("import");
        await Page.CheckLooksAsync("import-drop");
        await Page.EvaluateAsync(
            """
            text => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([text], "board_games.csv"));
              // The page listens once its script has loaded, and then cancels the event.
              const drop = () => document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }))
                  && setTimeout(drop, 50);
              drop();
            }
            """,
            Games);

        await Expect(Status).ToHaveTextAsync("8 items to add");
        await Expect(Page.GetByText("CSV · UTF-8 · semicolons · header in row 1")).ToBeVisibleAsync();
        await Expect(Rows).ToContainTextAsync("8.79");
        await Expect(Rows).ToContainTextAsync("Several choices");
        await Page.CheckLooksAsync("import-preview");
        await Button("Import").ClickAsync();

        await Expect(Heading("8 items imported")).ToBeVisibleAsync();
        await Expect(Page).ToHaveURLAsync(new Uri(Host.Address, "import").ToString());
        Assert.Empty(Uploads);
        Assert.Equal(8, Assert.Single(Library.Groups.Summaries(Actor.Local), each => each.Group.Name == "Board games").ItemCount);
    }

    [Fact]
    public async Task A_catalogue_with_no_schema_is_imported_browsed_by_facets_and_words_and_exported()
    {
        var cards = Role(AriaRole.List, "Items").GetByRole(AriaRole.Listitem);
        await ChooseAsync(Games);
        await Button("Import").ClickAsync();
        await Link("Open Teas").ClickAsync();
        await Expect(cards).ToHaveCountAsync(8);
        await Expect(Page.GetByText("8 items", new() { Exact = true }).First).ToBeVisibleAsync();

        await Role(AriaRole.Checkbox, "Cooperative Game 3").CheckAsync();
        await Expect(cards).ToHaveCountAsync(3);
        var box = Role(AriaRole.Combobox, "Search this collection");
        await box.PressAsync("End");
        await box.PressSequentiallyAsync(" gloo");

        await Expect(cards).ToHaveCountAsync(1);
        await Expect(cards).ToContainTextAsync("Gloomy Harbour");
        await Expect(cards).ToContainTextAsync("8.79");
        var address = await Page.Locator("a[href*='format=csv']").GetAttributeAsync("href");
        var exported = await Library.Preview(await Client.GetByteArrayAsync(address));
        Assert.StartsWith("Gloomy Harbour | 2017 | 8.79 | Cooperative Game", Assert.Single(exported.Lines()));
    }

    [Fact]
    public async Task An_export_that_comes_back_updates_its_items_and_reports_one_edited_since()
    {
        var teas = await Library.AddSchema("'tins': {'type': 'int'}", "Tea");
        await Library.AddItem(teas, "Sencha", "{'tins': 1}");
        var assam = await Library.AddItem(teas, "Assam", "{'tins': 2}");
        var file = Encoding.UTF8.GetString(await Library.Export(teas, ExportFormat.Csv)).Replace("Sencha,,1", "Sencha,,7");
        await Library.SetValues(assam, "{'tins': 20}");

        await ChooseAsync(file, $"import?group={teas.GroupId}");
        await Expect(Status).ToHaveTextAsync("1 item to update, 1 row left out");
        await Button("Import").ClickAsync();

        await Expect(Heading("1 item updated")).ToBeVisibleAsync();
        await Expect(Role(AriaRole.Region, "Rows left out")).ToContainTextAsync("3 'Assam' was edited");
        Assert.Equal(["Sencha | 7", "Assam | 20"], Stored());
    }

    [Fact]
    public async Task A_column_of_paths_becomes_places()
    {
        await ChooseAsync("name,shelf\nSencha,Kitchen->Shelf 1\nAssam,Kitchen\n");
        await OpenColumnAsync("shelf");
        await Labelled("Import as").SelectOptionAsync("Place");
        await Button("Apply").ClickAsync();
        await Expect(Rows).ToContainTextAsync("Kitchen › Shelf 1");
        await Button("Import").ClickAsync();

        await Expect(Link("Open Teas")).ToBeVisibleAsync();
        Assert.Equal("Assam,Sencha,Shelf 1", Library.Found("in:kitchen"));
    }

    [Fact]
    public async Task Columns_are_renamed_retyped_and_skipped_and_doubts_are_asked()
    {
        await ChooseAsync("name,bought,tins,shelf\nSencha,04/03/2024,2,A\nAssam,05/06/2024,a few,B\nMatcha,01/02/2024,none left,C\n");
        await Expect(Page.GetByText("have the day first, or the month?")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("import-question");
        await Button("Day first: 4 March 2024").ClickAsync();
        await Expect(Rows).ToContainTextAsync("March 4, 2024");

        await OpenColumnAsync("tins");
        await Labelled("Field name").FillAsync("Tins left");
        await Labelled("Type").SelectOptionAsync("int");
        await Page.CheckLooksAsync("import-column");
        await Button("Apply").ClickAsync();
        await Page.GetByText("2 cells won't fit").ClickAsync();
        await Expect(Role(AriaRole.Row, "3 Assam · Tins left: 'a few' is not a number.")).ToBeVisibleAsync();
        await OpenColumnAsync("shelf");
        await Labelled("Import as").SelectOptionAsync("Skip");
        await Button("Apply").ClickAsync();
        await Expect(Rows).ToContainTextAsync("Skipped");
        await Labelled("Collection name").FillAsync("Pantry");
        await Page.WaitForFunctionAsync("() => sessionStorage['trove-import'].includes('Pantry')");
        await ReloadAsync();
        await Expect(Labelled("Collection name")).ToHaveValueAsync("Pantry");
        await Button("Import").ClickAsync();

        await Expect(Link("Open Pantry")).ToBeVisibleAsync();
        await Expect(Role(AriaRole.Region, "Cells that do not fit")).ToContainTextAsync("none left");
        await Page.CheckLooksAsync("import-report");
        Assert.Equal(["Sencha | 2024-03-04 | 2", "Assam | 2024-06-05 | !a few", "Matcha | 2024-02-01 | !none left"], Stored());
    }

    [Fact]
    public async Task The_encoding_separator_and_header_row_can_be_changed_and_a_reload_keeps_the_file()
    {
        await ChooseAsync(Encoding.Latin1.GetBytes("name|note\nCaf\u00E9|a,b\nTh\u00E8|c,d\n"));
        await Expect(Rows).ToContainTextAsync("Thè");
        await ReloadAsync();
        await Button("Change how it is read").ClickAsync();

        await Labelled("Encoding").SelectOptionAsync("windows-1250");
        await Expect(Rows).ToContainTextAsync("Thč");
        await Labelled("Separator").SelectOptionAsync("none");
        await Expect(Rows).ToContainTextAsync("Thč|c,d");
        await Labelled("Header row").FillAsync("9");
        await Labelled("Header row").BlurAsync();
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Line 9 is empty");
        await Expect(Button("Import")).ToBeDisabledAsync();
        await Labelled("Header row").FillAsync("0");
        await Labelled("Header row").BlurAsync();
        await Expect(Status).ToHaveTextAsync("3 items to add");
        await Page.CheckLooksAsync("import-reading");

        await Button("Another file").ClickAsync();
        await Expect(Heading("Drop a file here")).ToBeVisibleAsync();
        Assert.Empty(Uploads);
    }

    [Fact]
    public async Task A_column_is_mapped_to_an_existing_field_and_rows_update_by_a_key()
    {
        var teas = await Library.AddSchema("'tins': {'type': 'int'}, 'bought': {'type': 'date'}", "Tea");
        await Library.AddItem(teas, "Sencha", "{'tins': 1}");
        await ChooseAsync("Title,Stock,Bought\nSencha,7,04/03/2024\nAssam,2,\n", $"import?group={teas.GroupId}");
        await Expect(Status).ToHaveTextAsync("Answer the question above first.");
        await Button("Month first: 3 April 2024").ClickAsync();
        await Expect(Status).ToHaveTextAsync("2 items to add");

        await OpenColumnAsync("Stock");
        await Labelled("Import as").SelectOptionAsync(new SelectOptionValue { Label = "The field tins" });
        await Button("Apply").ClickAsync();
        await Labelled("Items that are already there").SelectOptionAsync("name");
        await Expect(Status).ToHaveTextAsync("1 item to add, 1 item to update");
        await Button("Import").ClickAsync();

        await Expect(Heading("1 item imported")).ToBeVisibleAsync();
        Assert.Equal(["Sencha | 7 | 2024-04-03", "Assam | 2 | "], Stored());
    }

    [Fact]
    public async Task An_import_that_is_cancelled_stores_nothing_and_can_be_started_again()
    {
        await ChooseAsync(Games);
        await Expect(Status).ToHaveTextAsync("8 items to add");
        using var release = new ManualResetEventSlim();
        var otherWriter = Library.Database.WriteAsync(_ => release.Wait(TimeSpan.FromMinutes(2)), CancellationToken.None);

        await Button("Import").ClickAsync();
        await Expect(Role(AriaRole.Progressbar, "Import")).ToBeVisibleAsync();
        await Button("Cancel").ClickAsync();
        await Expect(Page.GetByText("Cancelled. Nothing was imported.")).ToBeVisibleAsync();
        release.Set();
        await otherWriter;

        Assert.Empty(Library.Groups.List(Actor.Local));
        await Button("Import").ClickAsync();
        await Expect(Heading("8 items imported")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_workbook_shows_all_its_sheets_or_a_chosen_one()
    {
        var teas = await Library.AddSchema("'tins': {'type': 'int'}", "Tea");
        await Library.AddItem(teas, "Sencha");
        await Library.AddItem(await Library.AddSchema("", "Pot", teas.GroupId), "Kyūsu");
        await ChooseAsync(await Library.Export(teas, ExportFormat.Xlsx));
        await Expect(Status).ToHaveTextAsync("2 items to add");

        await Labelled("Sheet").SelectOptionAsync("Pot");

        await Expect(Status).ToHaveTextAsync("1 item to add");
        await Expect(Rows).ToContainTextAsync("Kyūsu");
        await Labelled("Collection name").FillAsync("tea");
        await Expect(Status).ToHaveTextAsync("A collection has this name already.");
    }

    [Fact]
    public async Task A_file_that_cannot_be_read_says_why()
    {
        await ChooseAsync("name,note\nSencha,\"never closed\nAssam,fine\n");

        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("A quote on line 2 is never closed");
        await Expect(Button("Import")).ToBeDisabledAsync();
    }

    private Task ChooseAsync(string text, string url = "import") => ChooseAsync(Encoding.UTF8.GetBytes(text), url);

    private async Task ChooseAsync(byte[] file, string url = "import")
    {
        await GoAsync(url);
        await Labelled("Choose a file").SetInputFilesAsync(new FilePayload { Name = "teas.csv", MimeType = "text/csv", Buffer = file });
    }

    private Task OpenColumnAsync(string name) => Rows.GetByRole(AriaRole.Button, new() { Name = name }).ClickAsync();

    private IEnumerable<string> Stored() =>
        Library.StoredItems(Library.Schemas.List(Actor.Local, Library.Groups.List(Actor.Local)[0].Id).Single()).Select(item => item.Line());
}
