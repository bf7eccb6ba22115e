using Microsoft.Playwright;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Browse;

public sealed class BulkTests : TeaShelfTest
{
    private ILocator Bar => Role(AriaRole.Toolbar, "Selection");

    [Fact]
    public async Task A_run_of_items_is_tagged()
    {
        await GoAsync(Shelf + "?sort=name");
        await Button("Select").ClickAsync();
        await Labelled("Select Breakfast").ClickAsync();
        await Labelled("Select Mystery tin").ClickAsync(new() { Modifiers = [KeyboardModifier.Shift] });
        await Expect(Bar).ToContainTextAsync("3 selected");
        Assert.InRange(await Labelled("Select Breakfast").Locator("> span").EvaluateAsync<int>("tick => tick.offsetLeft"), 0, 16);
        await Page.CheckLooksAsync("selection");

        await Button("Tag").ClickAsync();
        await Dialog.GetByRole(AriaRole.Textbox).FillAsync("to share, gi");
        await Dialog.GetByRole(AriaRole.Button, new() { Name = "gift" }).ClickAsync();
        await Expect(Dialog.GetByRole(AriaRole.Textbox)).ToHaveValueAsync("to share, gift, ");
        await Page.CheckLooksAsync("bulk-tag");
        await Button("Add tags").ClickAsync();

        await Expect(Option("to share", 3)).ToBeVisibleAsync();
        Assert.Equal(["Breakfast", "Gyokuro", "Mystery tin"], NamesOf("tag:gift"));
    }

    [Fact]
    public async Task All_matches_get_a_value_and_a_wrong_one_changes_nothing()
    {
        await GoAsync(Shelf + "?q=kind:Green");
        await Button("Select").ClickAsync();
        await Button("Select all 2").ClickAsync();
        await Button("Edit").ClickAsync();
        await Dialog.GetByLabel("Field", new() { Exact = true }).SelectOptionAsync("weight");
        var weight = Dialog.GetByLabel("Weight", new() { Exact = true });

        await weight.FillAsync("3 ml");
        await Button("Set the field").ClickAsync();
        await Expect(Dialog.Locator(".alert")).ToContainTextAsync("volume");
        await Page.CheckLooksAsync("bulk-edit");
        Assert.Equal(["Sencha"], NamesOf("weight=100"));

        await weight.FillAsync("0.25 kg");
        await Button("Set the field").ClickAsync();
        await Expect(Page.GetByText("Edited 2 items")).ToBeVisibleAsync();
        Assert.Equal(["Gyokuro", "Sencha"], NamesOf("weight=250"));
    }

    [Fact]
    public async Task A_new_search_drops_the_selection_and_deleting_asks_first_and_can_be_undone()
    {
        await GoAsync(Shelf + "?view=table");
        await Labelled("Select Breakfast").CheckAsync();
        await Option("Green", 2).CheckAsync();
        await Expect(Bar).ToBeHiddenAsync();
        await Expect(Page.Locator("tbody tr")).ToHaveCountAsync(2);

        await Labelled("Select this page").CheckAsync();
        await Button("Delete").ClickAsync();
        await Role(AriaRole.Dialog, "Delete 2 items?").GetByRole(AriaRole.Button, new() { Name = "Delete" }).ClickAsync();

        await Expect(Heading("Nothing matches")).ToBeVisibleAsync();
        Assert.Equal(["Breakfast", "Mystery tin", "Tieguanyin"], NamesOf(""));

        await Button("Undo").ClickAsync();
        await Expect(Page.Locator("tbody tr")).ToHaveCountAsync(2);
    }

    [Fact]
    public async Task A_selection_is_exported()
    {
        await GoAsync(Shelf + "?view=table");
        await Labelled("Select Breakfast").CheckAsync();
        await Labelled("Select Sencha").CheckAsync();
        await Expect(Bar).ToContainTextAsync("2 selected");
        await Button("Export").ClickAsync();

        var download = await Page.RunAndWaitForDownloadAsync(() => Link("CSV").ClickAsync());

        var rows = await File.ReadAllLinesAsync(await download.PathAsync());
        Assert.Equal(["Breakfast", "Sencha"], rows.Skip(1).Select(row => row.Split(',')[1]).Order());
    }

    [Fact]
    public async Task Two_tags_are_merged()
    {
        await GoAsync(Shelf);
        await Button("More").ClickAsync();
        await Button("Rename or merge tags").ClickAsync();
        await Dialog.GetByLabel("daily").CheckAsync();
        await Dialog.GetByLabel("everyday").CheckAsync();
        await Expect(Button("Merge")).ToBeVisibleAsync();
        await Labelled("New name").FillAsync("staple");
        await Page.CheckLooksAsync("tags");
        await Button("Merge").ClickAsync();

        await Expect(Option("staple", 2)).ToBeVisibleAsync();
        Assert.Empty(NamesOf("tag:daily,everyday"));
    }
}
