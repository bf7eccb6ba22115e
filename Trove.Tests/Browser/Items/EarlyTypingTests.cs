using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Items;

/// <summary>A form takes keys before its script has arrived, and the script must not disturb them.</summary>
public sealed class EarlyTypingTests : ItemBrowserTest
{
    private const string Script = "**/js/forms/drafts*.js";
    private const string Fields = "'brand': {'type': 'string'}, 'size': {'type': 'int'}";

    [Fact]
    public async Task A_link_to_a_field_puts_the_focus_there_unless_another_box_has_it()
    {
        var item = await Library.AddItem(await Library.AddSchema(Fields), "");
        var link = $"{PageOf(item)}/edit?field={item.Schema.Fields[1].Id}";
        await GoAsync(link);
        await Expect(Labelled("Size")).ToBeFocusedAsync();

        var release = await Page.HoldAsync(Script);
        await GoAsync(link);
        await Labelled("Name").PressSequentiallyAsync("Roo");
        release();
        await FormIsReadyAsync();
        await Page.Keyboard.TypeAsync("ibos");

        await Expect(Labelled("Name")).ToHaveValueAsync("Rooibos");
        Assert.Equal("Rooibos", (await SaveAsync()).Name);
    }

    [Fact]
    public async Task A_kept_draft_does_not_replace_what_was_typed_while_it_loaded()
    {
        var schema = await Library.AddSchema(Fields);
        await OpenNewAsync(schema);
        await Labelled("Name").FillAsync("Boots");
        await Labelled("Brand").FillAsync("Acme");

        var release = await Page.HoldAsync(Script);
        Page.Dialog += (_, question) => question.AcceptAsync();
        await ReloadAsync();
        await Labelled("Name").FillAsync("Sandals");
        await Expect(Page.GetByText("Not saved yet")).ToBeVisibleAsync();
        release();

        await Expect(Page.Locator("blockquote")).ToHaveTextAsync("Boots");
        var item = await SaveAsync();
        Assert.Equal(("Sandals", "Acme"), (item.Name, item.Text("brand")));
    }

    [Fact]
    public async Task Keys_that_follow_save_and_add_another_at_once_go_to_the_next_item()
    {
        await OpenNewAsync(await Library.AddSchema(Fields));
        await Labelled("Name").FillAsync("Boots");
        var writer = new TaskCompletionSource();
        var taken = new TaskCompletionSource();
        var busy = Task.Run(() => Library.Changes.RunAsync(Actor.Local, _ => taken.TrySetResult() && writer.Task.Wait(60_000), default));
        await taken.Task;

        await Page.Keyboard.PressAsync("Control+Enter");
        await Page.Keyboard.TypeAsync("Sandx");
        await Page.Keyboard.PressAsync("Backspace");
        await Page.Keyboard.TypeAsync("als? /new");
        await Page.Keyboard.PressAsync("Tab");
        await Page.Keyboard.PressAsync("Tab");
        await Page.Keyboard.TypeAsync("Ac");
        writer.SetResult();
        await Page.Keyboard.TypeAsync("me and Sons", new() { Delay = 40 });
        await busy;

        await Expect(Labelled("Brand")).ToHaveValueAsync("Acme and Sons");
        await FormIsReadyAsync();
        var item = await SaveAsync();
        Assert.Equal(("Sandals? /new", "Acme and Sons"), (item.Name, item.Text("brand")));
    }
}
