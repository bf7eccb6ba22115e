using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Journeys;

/// <summary>A catalogue of games goes in with no schema, is narrowed, charted and saved as a view, and comes out as a workbook.</summary>
public sealed class CatalogueJourneyTests : BrowserTest
{
    private ILocator Box => Role(AriaRole.Combobox, "Search this collection");

    private ILocator Count => Page.Locator(".summary strong");

    private ILocator Years => Role(AriaRole.Region, "Year Published chart");

    [Fact]
    public async Task Cooperative_games_for_one_are_found_charted_saved_and_exported()
    {
        await GoAsync();
        await Link("Import a file").ClickAsync();
        await Page.Locator("input[type=file]").First.SetInputFilesAsync(Catalogue());
        await Page.GetByRole(AriaRole.Button, new() { NameRegex = new Regex("^Import( [0-9]|$)") }).ClickAsync();
        await Page.GetByRole(AriaRole.Link, new() { NameRegex = new Regex("^Open ") }).ClickAsync();
        await Expect(Count).ToHaveTextAsync("121 items");

        await Box.FillAsync("mirew");
        await Expect(Page.GetByRole(AriaRole.Article)).ToHaveTextAsync([new Regex(@"Mirewood[\s\S]*8\.79")]);
        await Box.FillAsync("");

        await Role(AriaRole.Checkbox, "Cooperative Game 61").CheckAsync();
        await Expect(Count).ToHaveTextAsync("61 items");
        await NarrowAsync("Min Players to", "1", "21 items");
        await NarrowAsync("Rating Average from", "8", "13 items");

        await Link("Chart").ClickAsync();
        await Labelled("Chart by").SelectOptionAsync("Year Published");
        await Expect(Page.Locator(".charts > section")).ToHaveCountAsync(1);
        await Expect(Years.GetByLabel("2016: 3 items")).ToBeVisibleAsync();

        await Button("Save this search").ClickAsync();
        await Labelled("Name").FillAsync("Solo");
        await Button("Save").ClickAsync();
        await Link("Solo").WaitForAsync();
        await GoAsync();
        await Link("Games").ClickAsync();
        await Link("Solo").ClickAsync();
        await Expect(Years.GetByLabel("under 2001: 1 item")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("chart-by-year");

        await Button("More").ClickAsync();
        var download = await Page.RunAndWaitForDownloadAsync(() => Link("Excel").ClickAsync());
        var workbook = (await File.ReadAllBytesAsync(await download.PathAsync())).Unzip();
        var sheet = Encoding.UTF8.GetString(workbook["xl/worksheets/sheet1.xml"]);
        Assert.Equal(1 + 13, Regex.Count(sheet, "<row[ >]"));
        Assert.Contains("<v>8.79</v>", sheet, StringComparison.Ordinal);
    }

    /// <summary>Semicolons, decimal commas and lists in cells. One game has 0 for a year that nobody knows.</summary>
    private static FilePayload Catalogue()
    {
        string[] mechanics = ["Dice Rolling", "Hand Management", "Set Collection", "Tile Placement", "Trading"];
        var games = Enumerable.Range(0, 120).Select(i =>
            $"Game {i};{2014 + (i / 6 % 4)};{1 + (i % 3)};{(i < 72 ? 8 : 6)},{10 + (i % 80)};"
            + $"{mechanics[i % 5]}, {(i % 2 == 0 ? "Cooperative Game" : "Auction")}");
        var text = string.Join(
            '\n', ["Name;Year Published;Min Players;Rating Average;Mechanics", "Mirewood;0;1;8,79;Cooperative Game, Trading", .. games]);
        return new FilePayload { Name = "games.csv", MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(text) };
    }

    private async Task NarrowAsync(string box, string value, string count)
    {
        await Labelled(box).FillAsync(value);
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Count).ToHaveTextAsync(count);
    }
}
