using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Items;

/// <summary>Short ways through an item's page and its form.</summary>
public abstract class ItemBrowserTest : BrowserTest
{
    protected static string PageOf(Item item) => $"groups/{item.GroupId}/items/{item.Uuid}";

    protected static FilePayload File(string name, byte[] content = null) =>
        new() { Name = name, MimeType = "image/png", Buffer = content ?? TestPictures.Png() };

    protected Task OpenNewAsync(Schema schema) => OpenFormAsync($"groups/{schema.GroupId}/items/new?schema={schema.Id}");

    protected Task OpenEditAsync(Item item) => OpenFormAsync($"{PageOf(item)}/edit");

    protected Task FormIsReadyAsync() => Page.Locator("form[data-stage=open] [data-ready]").WaitForAsync();

    /// <summary>Reloads as a user would who answers the browser's question with yes.</summary>
    protected async Task ReloadFormAsync()
    {
        static void Accept(object sender, IDialog question) => question.AcceptAsync();
        Page.Dialog += Accept;
        await ReloadAsync();
        await FormIsReadyAsync();
        Page.Dialog -= Accept;
    }

    protected async Task<Item> SaveAsync()
    {
        await Button("Save").ClickAsync();
        return await ShownItemAsync();
    }

    /// <summary>Waits for an item's page, and gives the item as it is stored.</summary>
    protected async Task<Item> ShownItemAsync()
    {
        await Expect(Page).ToHaveURLAsync(new Regex("items/[0-9a-f-]{36}$"));
        await Page.Locator("article").WaitForAsync();
        return Library.Items.Get(Actor.Local, Guid.Parse(Page.Url[^36..]));
    }

    /// <summary>What the item's page shows for a field.</summary>
    protected ILocator Shown(string field) => Page.Locator($"article [data-field='{field}'] > dd");

    protected Task AddPicturesAsync(params FilePayload[] files) => Page.GetByLabel("Add pictures").SetInputFilesAsync(files);

    protected async Task<Item> WithPicturesAsync(Item item, params string[] names)
    {
        foreach (var (index, name) in names.Index())
        {
            item = await Library.Images.AddAsync(Actor.Local, item.Uuid, new MemoryStream(TestPictures.Png(400 + (index * 40), 400)), name);
        }

        return item;
    }

    private async Task OpenFormAsync(string url)
    {
        await GoAsync(url);
        await FormIsReadyAsync();
    }
}
