using Trove.Tests.Support;

namespace Trove.Tests.Browser.Schemas;

public class ReorderingTests : SchemaEditorTest
{
    private const string ThreeFields = "'a': {'type': 'int'}, 'b': {'type': 'int'}, 'c': {'type': 'int'}";

    [Fact]
    public async Task Arrow_keys_and_the_mouse_move_fields_between_sections_and_sections_too()
    {
        var schema = await Library.AddSchema(ThreeFields);
        await OpenAsync(schema);
        await Button("Add a section").ClickAsync();
        await Expect(Labelled("Section name").Nth(1)).ToBeFocusedAsync();
        await Page.Keyboard.InsertTextAsync("More");
        await Expect(Button("Move section More")).ToBeVisibleAsync();

        await Button("Move b").PressAsync("ArrowDown");
        await Page.Keyboard.PressAsync("ArrowDown");
        await Expect(Page.Locator("[data-sort-status]")).ToHaveTextAsync("b is 1 of 1 in More.");
        await Expect(Button("Move b")).ToBeFocusedAsync();
        await Button("Move a").DragToAsync(Button("Add a field to More"));
        await Expect(Page.Locator("[data-sort-status]")).ToHaveTextAsync("a is 2 of 2 in More.");
        await Button("Move section More").DragToAsync(Button("Move section Details"));
        await Expect(Page.Locator("[data-sort-status]")).ToHaveTextAsync("section More is 1 of 2.");
        await SaveAsync();

        Assert.Equal("More: b, a | Details: c", Layout(Stored(schema)));
    }

    [Fact]
    public async Task A_finger_drags_a_field_on_a_phone()
    {
        var schema = await Library.AddSchema(ThreeFields);
        await UseBrowserAsync(new() { HasTouch = true, IsMobile = true, ViewportSize = new() { Width = 390, Height = 844 } });
        await OpenAsync(schema);
        var (from, to) = (await Button("Move c").BoundingBoxAsync(), await Button("Move a").BoundingBoxAsync());
        var screen = await Page.Context.NewCDPSessionAsync(Page);
        Task TouchAsync(string type, params float[] heights) => screen.SendAsync(
            "Input.dispatchTouchEvent",
            new() { ["type"] = type, ["touchPoints"] = heights.Select(y => new { x = from.X + 15, y }).ToArray() });

        await TouchAsync("touchStart", from.Y + 20);
        await TouchAsync("touchMove", from.Y - 20);
        await TouchAsync("touchMove", to.Y + 5);
        await Expect(Row("c")).ToContainClassAsync("dragged");
        await TouchAsync("touchEnd");
        await Expect(Page.Locator("[data-sort-status]")).ToHaveTextAsync("c is 1 of 3 in Details.");
        await Button("Preview").TapAsync();
        await Expect(Preview.Locator("[data-field] label")).ToHaveTextAsync(["C", "A", "B"]);
        await Button("Save").TapAsync();
        await SavedAsync();

        Assert.Equal("Details: c, a, b", Layout(Stored(schema)));
    }
}
