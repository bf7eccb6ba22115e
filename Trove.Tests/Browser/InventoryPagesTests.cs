using Microsoft.Playwright;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser;

public sealed class InventoryPagesTests : BrowserTest
{
    private ILocator Dialog => Page.GetByRole(AriaRole.Dialog);

    [Fact]
    public async Task A_drawer_is_divided_filled_found_and_lent()
    {
        var schema = await Library.AddSchema("", "Workshop");
        var drawer = await Library.Put(
            await Library.AddPicture(await Library.AddItem(schema, "Drawer 1"), 14), await Library.AddItem(schema, "Bench"));
        var nut = await Library.AddItem(schema, "M3 <b>nuts</b>");
        await Library.AddItem(schema, "Washers");

        await OrganiseAsync(drawer, "Divide into cells");
        await Labelled("Columns in row C").FillAsync("2");
        await Button("A1").ClickAsync();
        await Button("B2").ClickAsync();
        await Button("Merge").ClickAsync();
        await Expect(Button("A1:B2")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("grid-editor");
        await Button("Save").ClickAsync();
        await Expect(Heading("Contents")).ToBeVisibleAsync();

        await OrganiseAsync(nut, "Put in a place");
        await Expect(Button("Choose Bench")).ToBeVisibleAsync();
        await Labelled("Put in").FillAsync("draw");
        await Button("Choose Drawer 1").ClickAsync();
        await Button("Plain").ClickAsync();
        await Button("A1:B2").ClickAsync();
        await Button("C2").ClickAsync();
        await Page.CheckLooksAsync("cell-picker");
        await Button("Move here").ClickAsync();
        await Expect(Role(AriaRole.Navigation, "Place")).ToContainTextAsync("A1, C2");

        await GoAsync($"groups/{schema.GroupId}?q=washers");
        await Button("Select").ClickAsync();
        await Role(AriaRole.Checkbox, "Select Washers").ClickAsync();
        await Button("Organise").ClickAsync();
        await Button("Put in a place").ClickAsync();
        await Button("Choose Drawer 1").ClickAsync();
        await Button("A4").ClickAsync();
        await Button("Move here").ClickAsync();
        await Expect(Dialog).ToHaveCountAsync(0);
        await GoAsync($"groups/{schema.GroupId}");
        await Role(AriaRole.Region, "Place").GetByText("Bench").ClickAsync();
        await Role(AriaRole.Region, "Place").GetByText("Drawer 1").ClickAsync();
        await Expect(Page.GetByText("2 items", new() { Exact = true })).ToBeVisibleAsync();
        await Page.CheckLooksAsync("place-facet");

        await OrganiseAsync(drawer, "Lend");
        await Labelled("To").FillAsync("The repair café");
        await Labelled("Due back").FillAsync("2020-01-31");
        await Dialog.GetByRole(AriaRole.Button, new() { Name = "Lend" }).ClickAsync();
        await Expect(Page.GetByText("Overdue")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("container");

        await Button("Menu").ClickAsync();
        await Link("Places").ClickAsync();
        await Expect(Link("3 items")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("places");
        await Button("Menu").ClickAsync();
        await Link("Loans").ClickAsync();
        await Expect(Page.GetByText("1 out, 1 overdue")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("loans");
        await Button("Change when Drawer 1 is due").ClickAsync();
        await Labelled("Due back").FillAsync("2999-01-31");
        await Button("Save").ClickAsync();
        await Expect(Page.GetByText("1 out, 0 overdue")).ToBeVisibleAsync();
        await Button("Take back Drawer 1").ClickAsync();
        await Expect(Heading("Nothing is out")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Stock_is_turned_on_counted_built_with_and_shopped_for()
    {
        var parts = await Library.AddSchema(InventoryShortcuts.PartFields, "Parts");
        var led = await Library.AddItem(parts, "Red LED", "{'sku':'LED-R','quantity':3,'reorder':4,'price':0.25}");
        var lamp = await Library.AddItem(parts, "Lamp");
        await GoAsync($"groups/{parts.GroupId}/schemas/{parts.Id}");
        await Expect(Page.Locator("a[href=low-stock], a[href=places], a[href=loans]")).ToHaveCountAsync(0);
        await Button("Count stock").ClickAsync();
        await Labelled("Count stock in").SelectOptionAsync("quantity");
        await Labelled("Reorder point").SelectOptionAsync("reorder");
        await Button("Save").ClickAsync();
        await Expect(Page.Locator("a[href=low-stock]")).ToHaveCountAsync(1);

        await GoAsync($"groups/{parts.GroupId}");
        await Button("Add one of Red LED").ClickAsync();
        await Expect(Page.GetByText("4 in stock")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("stock-cards");
        await GoAsync($"groups/{parts.GroupId}?view=table");
        await Button("Take one of Red LED").ClickAsync();
        await Expect(Page.GetByText("3 in stock")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("stock-rows");

        await Link("Red LED").ClickAsync();
        await Button("Buy, sell or adjust").ClickAsync();
        await Dialog.GetByLabel("Quantity").FillAsync("4");
        await Labelled("Reference").FillAsync("PO 17");
        await Button("Record").ClickAsync();
        await Expect(Role(AriaRole.Img, "Stock over time: from 3 to 7")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("ledger");

        await OrganiseAsync(lamp, "List its parts");
        await Labelled("Add a part").FillAsync("red");
        await Labelled("Add a part").PressAsync("Enter");
        await Labelled("Quantity of Red LED").FillAsync("2");
        await Page.CheckLooksAsync("bill-editor");
        await Button("Save").ClickAsync();
        await Expect(Page.GetByText("There is enough to build 3.")).ToBeVisibleAsync();
        await Button("Build").ClickAsync();
        await Labelled("How many").FillAsync("4");
        await Expect(Role(AriaRole.Row, "Red LED 8 7")).ToBeVisibleAsync();
        await Expect(Button("Record the build")).ToBeDisabledAsync();
        await Labelled("How many").FillAsync("3");
        await Button("Record the build").ClickAsync();
        await Expect(Button("Undo build 1")).ToBeVisibleAsync();
        await Page.CheckLooksAsync("product");

        await GoAsync("low-stock");
        await Page.CheckLooksAsync("low-stock");
        var list = await Page.RunAndWaitForDownloadAsync(() => Link("Shopping list").ClickAsync());
        Assert.Contains("\"Red LED\",\"LED-R\",\"Parts\",1,4,4", await File.ReadAllTextAsync(await list.PathAsync()));

        await Button("Buy 4 of Red LED").ClickAsync();
        await Expect(Dialog.GetByLabel("Quantity")).ToHaveValueAsync("4");
        await Button("Cancel").ClickAsync();

        await Link("Red LED").ClickAsync();
        await Role(AriaRole.Table, "Used in").GetByText("Lamp").ClickAsync();
        await Button("Undo build 1").ClickAsync();
        await Expect(Page.GetByText("There is enough to build 3.")).ToBeVisibleAsync();
        Assert.Equal((7, 0), (Library.Level(led), Library.Level(lamp)));
    }

    private async Task OrganiseAsync(Item item, string action)
    {
        await GoAsync($"groups/{item.GroupId}/items/{item.Uuid}");
        await Button("Organise").ClickAsync();
        await Button(action).ClickAsync();
    }
}
