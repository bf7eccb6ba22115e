using System.Diagnostics;
using Microsoft.Playwright;
using Trove.Cli;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;
using UglyToad.PdfPig;

namespace Trove.Tests.Browser.Workshop;

public sealed class LabelPageTests : BrowserTest
{
    private const double PointsPerMillimetre = 72 / 25.4;

    [Fact]
    public async Task A_search_is_printed_from_a_place_on_the_sheet_and_a_scanned_code_opens_its_item()
    {
        var items = await AddItemsAsync();
        await GoAsync($"groups/{items[0].GroupId}?q=size:M3&sort=name");
        await Page.Locator(".page-header").GetByLabel("More").ClickAsync();
        await Link("Print labels").ClickAsync();
        await Role(AriaRole.Combobox, "Paper").SelectOptionAsync("a4-21");
        await Expect(Page.Locator(".place")).ToHaveCountAsync(21);
        await Labelled("Start at label").FillAsync("20");
        await Page.Keyboard.PressAsync("Tab");
        await Expect(Page.Locator(".place")).ToHaveCountAsync(42);
        await Expect(Button("Print 4 labels")).ToBeEnabledAsync();
        await Page.CheckLooksAsync("labels");

        using var pdf = PdfDocument.Open(await PrintAsync());
        Assert.Equal((2, 210, 297), (pdf.NumberOfPages, Millimetres(pdf.GetPage(1).Width), Millimetres(pdf.GetPage(1).Height)));
        var bolt = pdf.GetPage(1).GetWords().Single(word => word.Text == "<b>Bolt</b>").BoundingBox;
        Assert.InRange(Millimetres(bolt.Left), 74, 137);
        Assert.InRange(Millimetres(bolt.Bottom), 15, 53);
        Assert.DoesNotContain("Collections", pdf.GetPage(1).Text);

        await GoAsync($"i/{items[1].Uuid}");
        await Expect(Heading(items[1].Name)).ToBeVisibleAsync();
        await Labelled("Organise").ClickAsync();
        await Link("Print a label").ClickAsync();
        await Expect(Button("Print 1 label")).ToBeEnabledAsync();
        await Expect(Role(AriaRole.Combobox, "Paper")).ToHaveValueAsync("a4-21");

        await GoAsync("search");
        await Role(AriaRole.Combobox, "Search all collections").FillAsync($"{Host.Address}i/{items[2].Uuid}");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Heading(items[2].Name)).ToBeVisibleAsync();
    }

    [Theory]
    [InlineData("a4-65", 1)]
    [InlineData("letter-30", 1)]
    [InlineData("roll-62x29", 5)]
    [InlineData("roll-102x152", 5)]
    public async Task The_printed_codes_decode_to_the_items_addresses(string sheet, int pages)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        bool IsInstalled(string tool) => folders.Any(folder => File.Exists(Path.Combine(folder, tool)));
        Assert.SkipUnless(IsInstalled("pdftoppm") && IsInstalled("zbarimg"), "Install poppler-utils and zbar-tools to decode labels.");

        var items = await AddItemsAsync();
        await GoAsync($"groups/{items[0].GroupId}/labels?sheet={sheet}");
        await Expect(Button("Print 5 labels")).ToBeEnabledAsync();
        var file = Path.Combine(Host.DataFolder, "labels.pdf");
        await File.WriteAllBytesAsync(file, await PrintAsync());
        await RunAsync("pdftoppm", "-r", "300", "-gray", file, file);
        var pictures = Directory.GetFiles(Host.DataFolder, "labels.pdf-*");
        var codes = await RunAsync("zbarimg", ["--quiet", "--raw", "--nodbus", "-Sdisable", "-Sqrcode.enable", .. pictures]);
        Assert.Equal(pages, pictures.Length);
        Assert.Equal(items.Select(item => $"{Host.Address}i/{item.Uuid}").Order(),
            codes.Split('\n', StringSplitOptions.RemoveEmptyEntries).Order());
        Assert.Contains("/trove/i/", codes);
    }

    protected override ServeOptions Configure(ServeOptions options) => options with { PathBase = "/trove" };

    private static int Millimetres(double points) => (int)Math.Round(points / PointsPerMillimetre);

    private static async Task<string> RunAsync(string tool, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(tool, arguments) { RedirectStandardOutput = true });
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        return output;
    }

    private async Task<byte[]> PrintAsync() => await Page.PdfAsync(new() { PreferCSSPageSize = true });

    private async Task<List<Item>> AddItemsAsync()
    {
        var schema = await Library.SetTemplate(
            await Library.AddSchema("'size':{'type':'string'}"), "{{ name }}\nSize {{ size }}", SchemaTemplates.LabelKey);
        var items = new List<Item>();
        foreach (var name in new[] { "<b>Bolt</b>", "Гайка, оцинкованная, с нейлоновой вставкой", "六角ボルト", "برغي سداسي", "Washer" })
        {
            items.Add(await Library.AddItem(schema, name, name == "Washer" ? "{'size':'M4'}" : "{'size':'M3'}"));
        }

        return items;
    }
}
