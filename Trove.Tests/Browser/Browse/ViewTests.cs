using Microsoft.Playwright;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Browse;

public sealed class ViewTests : TeaShelfTest
{
    [Fact]
    public async Task A_view_is_built_by_grouping_and_browsed_as_a_tree()
    {
        await GoAsync(Shelf + "?sort=name");
        await Button("New view").ClickAsync();
        await Labelled("Name").FillAsync("By kind");
        await Labelled("Group by field").SelectOptionAsync("kind");
        await Labelled("Then by field 2").SelectOptionAsync("organic");
        await Expect(Role(AriaRole.Region, "Preview")).ToContainTextAsync("No Organic");
        await Page.CheckLooksAsync("view-builder");
        await Button("Save").ClickAsync();

        await Link("Green 2").ClickAsync();
        await ExpectCardsAsync("Gyokuro", "Sencha");
        await Link("Yes 1").ClickAsync();
        await ExpectCardsAsync("Gyokuro");

        await ReloadAsync();
        await Expect(Link("Yes 1")).ToHaveAttributeAsync("aria-current", "true");
        await Page.CheckLooksAsync("view-tree");
    }

    [Fact]
    public async Task Folders_have_their_own_searches_and_a_wrong_one_is_not_saved()
    {
        await GoAsync(Shelf + "?sort=name");
        await Button("New view").ClickAsync();
        await Labelled("Name").FillAsync("Sizes");
        await Button("Add a folder").ClickAsync();
        await Labelled("Folder name").FillAsync("Heavy");
        await Labelled("Folder search").FillAsync("weight>1 ml");
        await Button("Save").ClickAsync();
        await Expect(Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("volume");
        Assert.Empty(Library.Views.List(Actor.Local, Teas.GroupId));

        await Labelled("Folder search").FillAsync("weight>=500");
        await Button("Actions for the folder Heavy").ClickAsync();
        await Button("Add a folder inside").ClickAsync();
        await Labelled("Folder name").Nth(1).FillAsync("Priced");
        await Labelled("Folder search").Nth(1).FillAsync("has:price");
        await Page.CheckLooksAsync("view-folders");
        await Button("Save").ClickAsync();

        await Link("Heavy 2").ClickAsync();
        await Link("Priced 1").ClickAsync();
        await ExpectCardsAsync("Breakfast");
    }

    [Fact]
    public async Task A_search_is_saved_with_its_sort_and_layout()
    {
        await GoAsync(Shelf + "?q=kind:Green&sort=-price&view=table");
        await Button("Save this search").ClickAsync();
        await Labelled("Name").FillAsync("Greens");
        await Button("Save").ClickAsync();
        await Expect(Link("Greens")).ToBeVisibleAsync();

        await GoAsync(Shelf);
        await Link("Greens").ClickAsync();

        await Expect(Page.Locator("tbody th a")).ToHaveTextAsync(["Gyokuro", "Sencha"]);
        await Expect(Box).ToHaveValueAsync("kind:Green");
        await Page.GoBackAsync();
        await Expect(Cards).ToHaveCountAsync(5);
    }

    [Fact]
    public async Task A_view_keeps_to_the_kind_of_item_that_was_chosen()
    {
        await Library.AddItem(await Library.AddSchema("'spout': {'type': 'string'}", "Tea pots", Teas.GroupId), "Kyusu");
        await GoAsync(Shelf + "?view=table");
        await Role(AriaRole.Radio, "Tea pots 1").CheckAsync();
        await Button("Save this search").ClickAsync();
        await Labelled("Name").FillAsync("Pots");
        await Button("Save").ClickAsync();

        await Expect(Box).ToHaveValueAsync("schema:\"Tea pots\"");
        await Expect(Link("Pots")).ToHaveAttributeAsync("aria-current", "true");
        await Expect(Page.Locator("tbody th a")).ToHaveTextAsync(["Kyusu"]);
        await Expect(Page.Locator("thead th")).ToHaveTextAsync(["Name", "Spout"]);
    }

    [Fact]
    public async Task An_Open_Trove_view_keeps_its_filters_when_it_is_renamed_and_can_be_deleted()
    {
        var definition = LibraryShortcuts.Json("{'children':{'Dark':{'filter':{'field':'kind','op':'=','value':'Black'}}}}");
        var view = await Library.Views.CreateAsync(Actor.Local, Teas.GroupId, "Old", definition);
        await GoAsync($"{Shelf}?view={view.Id}");

        await Button("Edit the view Old").ClickAsync();
        await Labelled("Name").FillAsync("New");
        await Button("Save").ClickAsync();
        await Expect(Link("New")).ToBeVisibleAsync();
        await Link("Dark 1").ClickAsync();
        await ExpectCardsAsync("Breakfast");
        Assert.Equal(definition.GetRawText(), Library.Views.Get(Actor.Local, Teas.GroupId, view.Id).Definition.GetRawText());

        await Button("Edit the view New").ClickAsync();
        await Button("Delete this view").ClickAsync();
        await Expect(Link("New")).ToBeHiddenAsync();
    }
}
