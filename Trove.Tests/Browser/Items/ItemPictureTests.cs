using Microsoft.Playwright;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Items;

public sealed class ItemPictureTests : ItemBrowserTest
{
    [Fact]
    public async Task Pictures_are_reordered_by_mouse_keys_and_touch_and_removed()
    {
        var item = await Library.AddItem(await Library.AddSchema("'label': {'type': 'image'}"), "Vase");
        item = await WithPicturesAsync(item, "a", "b", "c");
        await Library.SetValues(item, $"{{'label': {item.Images[1].Id}}}");
        await UseBrowserAsync(new() { HasTouch = true });
        await OpenEditAsync(item);

        await Tile("c").DragToAsync(Tile("a"));
        await ExpectOrderAsync(item, "c", "a", "b");
        await Button("Move b").PressAsync("ArrowLeft");
        await ExpectOrderAsync(item, "c", "b", "a");
        await Expect(Button("Move b")).ToBeFocusedAsync();
        await Button("Make a the main picture").ClickAsync();
        await ExpectOrderAsync(item, "a", "c", "b");
        await TouchAndDragAsync(Button("Move a"), Tile("b"));
        await ExpectOrderAsync(item, "c", "b", "a");

        await Button("Remove b").ClickAsync();
        await ExpectOrderAsync(item, "c", "a");
        await Role(AriaRole.Radio, "a").CheckAsync();
        Assert.Equal($"{item.Images[0].Id}", (await SaveAsync()).Text("label"));
    }

    [Fact]
    public async Task Pictures_come_by_chooser_drop_and_paste_and_refusals_name_their_files()
    {
        AllowError("415");
        var item = await Library.AddItem(await Library.AddSchema(""), "Vase");
        await OpenEditAsync(item);

        await AddPicturesAsync(
            File("a.png"), File("notes.jpg", [.. "just text"u8]), File("phone.heic", TestPictures.Heic()), File("b.png"));
        await Page.EvaluateAsync(
            """
            (png) => {
              const holding = (name, bytes) => {
                const data = new DataTransfer();
                data.items.add(new File([bytes], name));
                return data;
              };
              const bytes = Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0));
              document.body.dispatchEvent(
                new DragEvent("drop", { bubbles: true, dataTransfer: holding("huge.png", new Uint8Array(26 << 20)) }));
              document.body.dispatchEvent(new DragEvent("drop", { bubbles: true, dataTransfer: holding("dropped.png", bytes) }));
              document.body.dispatchEvent(new ClipboardEvent("paste", { bubbles: true, clipboardData: holding("pasted.png", bytes) }));
            }
            """,
            Convert.ToBase64String(TestPictures.Png()));

        await ExpectOrderAsync(item, "a.png", "b.png", "dropped.png", "pasted.png");
        await Expect(Role(AriaRole.Region, "Pictures").GetByRole(AriaRole.Alert))
            .ToContainTextAsync(["notes.jpg", "HEIC", "larger than 25 MB"]);
        await Page.CheckLooksAsync("item-refusals");
    }

    [Fact]
    public async Task A_new_item_whose_picture_fails_says_so_and_is_not_added_twice()
    {
        AllowError("ERR_FAILED");
        var schema = await Library.AddSchema("'label': {'type': 'image'}");
        await OpenNewAsync(schema);
        await Labelled("Name").FillAsync("Vase");
        await AddPicturesAsync(File("a.png"), File("b.png"), File("notes.jpg", [.. "just text"u8]));
        await Expect(Page.GetByText("'notes.jpg' is not a picture")).ToBeVisibleAsync();
        await Button("Move b.png").PressAsync("Home");
        await Expect(Button("Make a.png the main picture")).ToBeAttachedAsync();
        await Role(AriaRole.Radio, "a.png").CheckAsync();

        await Page.RouteAsync("**/images", route => route.AbortAsync());
        await Button("Save").ClickAsync();
        await Expect(Page.GetByText("'Vase' was added, but 2 pictures could not be stored.")).ToBeVisibleAsync();
        await Page.UnrouteAllAsync();
        var item = await SaveAsync();

        Assert.Equal(["b.png", "a.png"], item.Images.Select(image => image.Picture.OriginalName));
        Assert.Equal($"{item.Images[1].Id}", item.Text("label"));
        Assert.Equal(1, Library.Schemas.CountItems(Actor.Local, schema.GroupId, schema.Id));
    }

    private ILocator Tile(string name) => Page.Locator($"[data-movable]:has(img[alt='{name}'])");

    private async Task ExpectOrderAsync(Item item, params string[] names)
    {
        await Page.WaitForFunctionAsync(
            "names => [...document.querySelectorAll('[data-movable] img')].map(image => image.alt).join() === names",
            string.Join(',', names));
        Assert.Equal(names, Library.Reload(item).Images.Select(image => image.Picture.OriginalName));
    }

    private async Task TouchAndDragAsync(ILocator from, ILocator to)
    {
        var screen = await Page.Context.NewCDPSessionAsync(Page);
        foreach (var (type, place) in new[]
        {
            ("touchStart", await from.BoundingBoxAsync()), ("touchMove", await to.BoundingBoxAsync()), ("touchEnd", null),
        })
        {
            object[] points = place is null ? [] : [new { x = place.X + (place.Width / 2), y = place.Y + (place.Height / 2) }];
            await screen.SendAsync("Input.dispatchTouchEvent", new() { ["type"] = type, ["touchPoints"] = points });
        }
    }
}
