using Microsoft.Playwright;
using Trove.Core.Model;
using Trove.Core.Transfer.Backups;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser;

public sealed class HistoryPagesTests : BrowserTest
{
    private const string Fields = "'tins':{'type':'int'}, 'origin':{'type':'string'}, 'notes':{'type':'textarea'}";

    private ILocator Messages => Page.Locator(".notices");

    [Fact]
    public async Task An_items_page_shows_each_change_and_restores_a_version_which_can_be_undone_and_redone()
    {
        var notes = string.Concat(Enumerable.Repeat("Steep for a minute. ", 30));
        var item = await Library.AddItem(await Library.AddSchema(Fields, "Tea"), "Sencha", $"{{'tins':2,'notes':'{notes}Grassy.'}}");
        await Library.Items.UpdateAsync(
            Actor.Local with { Name = "Ed" }, item.Uuid, new ItemEdit { Name = "<b>Gyokuro</b>", Tags = ["gift"] });
        await Library.SetValues(item, $"{{'tins':5,'origin':'Uji','notes':'{notes}Sweet.'}}");
        await GoAsync($"groups/{item.GroupId}/items/{item.Uuid}");
        await Page.GetByText("Last changed by Owner").ClickAsync();
        await Expect(Page.Locator("del")).ToHaveTextAsync(["2", "…Steep for a minute. Steep for a minute. Grassy.", "Sencha"]);
        await Expect(Page.GetByText("Ed ·")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("item-history");

        await Button("Restore this version: Added 'Sencha'").ClickAsync();
        await Expect(Heading("Sencha")).ToBeVisibleAsync();
        await Button("Undo").ClickAsync();
        await Expect(Heading("<b>Gyokuro</b>")).ToBeVisibleAsync();
        await Button("Redo").ClickAsync();
        await Expect(Heading("Sencha")).ToBeVisibleAsync();
        Assert.Equal("2", Library.Reload(item).Text("tins"));
    }

    [Fact]
    public async Task The_activity_page_undoes_and_redoes_and_names_the_later_work_that_is_in_the_way()
    {
        var schema = await Library.AddSchema(Fields, "Tea");
        var item = await Library.AddItem(schema, "Sencha", "{'tins':2}");
        await Library.SetValues(item, "{'tins':3}");
        await Library.Redefine(schema, "'tins':{'type':'int'}, 'origin':{'type':'string'}");
        await GoAsync($"groups/{item.GroupId}");
        await Button("More").ClickAsync();
        await Link("Activity").ClickAsync();

        await Expect(Link("Edited 'Sencha'")).ToHaveAttributeAsync("href", $"groups/{item.GroupId}/items/{item.Uuid}");
        await Expect(Page.Locator("del, ins")).ToHaveTextAsync(["2", "3"]);
        await Button("Undo: Added 'Sencha'").ClickAsync();
        await Expect(Messages).ToContainTextAsync("First undo change 4, by Owner: Edited 'Sencha'");
        await Button("Undo: Edited 'Sencha'").ClickAsync();
        await Expect(Button("Redo: Edited 'Sencha'")).ToBeVisibleAsync();
        Assert.Equal("2", Library.Reload(item).Text("tins"));
        await Page.CheckLooksAsync("activity");

        await Button("Redo: Edited 'Sencha'").ClickAsync();
        await Expect(Messages).ToContainTextAsync("Redid: Edited 'Sencha'");
        Assert.Equal("3", Library.Reload(item).Text("tins"));
    }

    [Fact]
    public async Task The_trash_restores_and_erases_only_after_asking()
    {
        var schema = await Library.AddSchema(Fields, "Tea");
        var pots = await Library.AddItem(await Library.AddSchema(Fields, "Teapots"), "Kyusu");
        await Library.Groups.DeleteAsync(Actor.Local, pots.GroupId);
        await Library.Items.DeleteManyAsync(
            Actor.Local, [(await Library.AddItem(schema, "Sencha")).Id, (await Library.AddItem(schema, "Assam")).Id]);
        await GoAsync("trash?page=9");
        await Expect(Page.GetByText("Collection with 1 item")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("trash");

        await Button("Restore Sencha").ClickAsync();
        await Expect(Button("Restore Sencha")).ToBeHiddenAsync();
        await Button("Erase Assam for good").ClickAsync();
        await Button("Cancel").ClickAsync();
        await Expect(Button("Cancel")).ToBeHiddenAsync();
        Assert.Equal(2, Library.Trash.List(Actor.Local).Total);

        await Button("Empty the trash").ClickAsync();
        await Button("Erase for good").ClickAsync();
        await Expect(Heading("The trash is empty")).ToBeVisibleAsync();
        await Expect(Messages.Locator(".notice", new() { HasText = "Emptied the trash" })).Not.ToContainTextAsync("Undo");
        Assert.Equal("Sencha", Library.Found());
    }

    [Fact]
    public async Task Settings_back_up_limit_history_and_take_rates_in_the_browsers_notation()
    {
        await Library.AddItem(await Library.AddSchema(Fields, "Tea"), "Sencha");
        await UseBrowserAsync(new() { Locale = "de-DE" });
        await GoAsync("settings");
        await Button("Back up now").ClickAsync();
        await Expect(Page.GetByText("Last backed up on")).ToBeVisibleAsync();
        var download = await Page.RunAndWaitForDownloadAsync(() => Link("Download a backup").ClickAsync());
        Assert.Equal(1, (await FolderBackups.RestoreAsync(await download.PathAsync(), Path.Combine(Host.DataFolder, "restored"))).Items);

        await Page.GetByLabel("Schedule").SelectOptionAsync("Every week");
        await Button("Save schedule").ClickAsync();
        await Page.GetByLabel("Keep changes").SelectOptionAsync("For 90 days");
        await Button("Save limit").ClickAsync();
        await Button("Erase older changes").ClickAsync();
        await Expect(Messages).ToContainTextAsync("kept for 90 days");
        Assert.Equal((168, 90), (Library.Backups.Status(Actor.Local).Plan.EveryHours, Library.Retention.GetDays(Actor.Local)));

        await Page.GetByText("rates, as of 02.01.2025").ClickAsync();
        await Page.CheckLooksAsync("settings");
        await Labelled("EUR").FillAsync("a lot");
        await Button("Save rates").ClickAsync();
        await Expect(Labelled("EUR")).ToHaveAttributeAsync("aria-invalid", "true");
        await Labelled("EUR").FillAsync("0,925");
        await Button("Save rates").ClickAsync();
        await Expect(Messages).ToContainTextAsync("Changed the exchange rates");
        Assert.Equal((0.925m, 16_200m), (Library.Rates.Get().PerDollar["EUR"], Library.Rates.Get().PerDollar["IDR"]));
        await Button("Undo").Last.ClickAsync();
        await Expect(Labelled("EUR")).ToHaveValueAsync("0,97");
    }

    [Fact]
    public async Task Undo_takes_back_a_new_item_together_with_the_pictures_that_came_with_it()
    {
        var schema = await Library.AddSchema(Fields, "Tea");
        await GoAsync($"groups/{schema.GroupId}/items/new");
        await Labelled("Name").FillAsync("Sencha");
        await Page.Locator("input[type=file][multiple]:enabled").SetInputFilesAsync(
            new FilePayload { Name = "tin.png", MimeType = "image/png", Buffer = TestPictures.Png() });
        await Expect(Page.Locator("img[src^='blob:']")).ToBeVisibleAsync();
        await Page.Keyboard.PressAsync("ControlOrMeta+s");
        await Expect(Heading("History")).ToBeVisibleAsync();

        await Button("Undo").ClickAsync();
        await Expect(Messages).ToContainTextAsync("Undid: Added 'Sencha'");
        Assert.Equal("", Library.Found());
        await Button("Redo").ClickAsync();
        await Expect(Messages).ToContainTextAsync("Redid: Added 'Sencha'");
        Assert.Equal("Sencha", Library.Found("has:image"));
    }
}
