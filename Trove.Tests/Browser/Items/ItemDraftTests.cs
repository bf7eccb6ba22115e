using Microsoft.Playwright;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Items;

/// <summary>Nothing typed is lost: not to another editor, the network, a restart or a reload.</summary>
public sealed class ItemDraftTests : ItemBrowserTest
{
    private const string Fields = """
        'brand': {'type': 'string'}, 'size': {'type': 'int'}, 'notes': {'type': 'textarea'}, 'worn': {'type': 'boolean'},
        'seasons': {'type': 'multiselect', 'options': ['Spring', 'Fall']}, 'steps': {'type': 'checklist'}
        """;

    [Fact]
    public async Task Two_tabs_merge_their_edits_and_a_clash_shows_both_values()
    {
        var item = await Library.AddItem(await Library.AddSchema(Fields), "Boots", "{'brand': 'Acme', 'size': 40}", "old", "kept");
        await OpenEditAsync(item);
        var first = Page;
        await Labelled("Brand").FillAsync("Mine");
        await Labelled("Size").FillAsync("41");
        await Labelled("Tags").FillAsync("mine");

        await UseBrowserAsync(new());
        await OpenEditAsync(item);
        await Labelled("Brand").FillAsync("Theirs");
        await Labelled("Size").FillAsync("42");
        await Labelled("Notes").FillAsync("Resoled");
        await Button("Remove old").ClickAsync();
        await SaveAsync();

        var save = first.GetByRole(AriaRole.Button, new() { Name = "Save", Exact = true });
        await save.ClickAsync();
        await Expect(first.GetByRole(AriaRole.Button, new() { Name = "Take theirs Theirs" })).ToBeVisibleAsync();
        await Expect(first.GetByLabel("Notes")).ToHaveValueAsync("Resoled");
        Assert.Equal("Theirs", Library.Reload(item).Text("brand"));
        await first.CheckLooksAsync("item-clash");
        await first.GetByRole(AriaRole.Button, new() { Name = "Keep yours Mine" }).ClickAsync();
        await first.GetByRole(AriaRole.Button, new() { Name = "Take theirs 42" }).ClickAsync();
        await save.ClickAsync();
        await first.Locator("article").WaitForAsync();

        item = Library.Reload(item);
        Assert.Equal(("Mine", "42", "Resoled"), (item.Text("brand"), item.Text("size"), item.Text("notes")));
        Assert.Equal(["kept", "mine"], item.Tags);
    }

    [Fact]
    public async Task A_form_left_open_across_a_schema_change_drops_nothing()
    {
        var schema = await Library.AddSchema("""
            'gone': {'type': 'string'}, 'count': {'type': 'string'}, 'year': {'type': 'string'},
            'length': {'type': 'unit', 'default_unit': 'm'}
            """);
        var item = await Library.AddItem(schema, "Rope", "{'year': '1990'}");
        await OpenEditAsync(item);
        await Labelled("Gone").FillAsync("precious words");
        await Labelled("Count").FillAsync("a few");
        await Labelled("Year").FillAsync("1997");
        await Labelled("Length").FillAsync("2");
        await Library.Redefine(
            schema, "'count': {'type': 'int'}, 'year': {'type': 'int'}, 'length': {'type': 'unit', 'default_unit': 'cm'}");
        await Library.Schemas.RenameFieldAsync(Actor.Local, schema.GroupId, schema.Id, "year", "made");

        await Button("Save").ClickAsync();
        await Expect(Page.Locator("blockquote")).ToHaveTextAsync(["precious words", "a few"]);
        await ReloadFormAsync();
        await Expect(Page.Locator("blockquote")).ToHaveTextAsync(["precious words", "a few"]);
        item = await SaveAsync();

        Assert.Equal(("1997", "2 m"), (item.Text("made"), item.Text("length")));
    }

    [Fact]
    public async Task Fast_typing_over_a_slow_connection_keeps_every_key()
    {
        const string Sentence = "The quick brown fox jumps over the lazy dog";
        await Page.Context.DelayAnswersAsync(150);
        await OpenNewAsync(await Library.AddSchema(Fields));
        foreach (var (label, keys) in new[]
        {
            ("Name", Sentence), ("Tags", "one\ntwo,three\nfour"), ("Steps 1", Sentence), ("Notes", Sentence),
        })
        {
            await Labelled(label).PressSequentiallyAsync(keys, new() { Delay = 8 });
        }

        await Page.Keyboard.PressAsync("Control+s");
        var item = await ShownItemAsync();

        Assert.Equal((Sentence, Sentence, $"[ ] {Sentence}"), (item.Name, item.Text("notes"), item.Text("steps")));
        Assert.Equal(["one", "two", "three", "four"], item.Tags);
    }

    [Fact]
    public async Task What_is_typed_while_the_connection_is_down_is_saved_after_it_returns()
    {
        AllowLostConnection();
        IWebSocketRoute connection = null;
        await Page.RouteWebSocketAsync("**/_blazor*", socket => (connection = socket).ConnectToServer());
        await OpenNewAsync(await Library.AddSchema(Fields));
        await Labelled("Name").FillAsync("Boots");

        await Page.RouteAsync("**/_blazor/negotiate*", route => route.AbortAsync());
        await connection.CloseAsync();
        await TypeOfflineAsync();
        await Button("Save").ClickAsync();
        await Page.UnrouteAllAsync();
        await Expect(Page.GetByText("Offline.")).ToBeHiddenAsync();

        AssertTypedOffline(await SaveAsync());
    }

    [Fact]
    public async Task What_is_typed_while_the_server_is_down_is_there_after_a_restart()
    {
        AllowLostConnection();
        var schema = await Library.AddSchema(Fields);
        TroveProcess Serve(string url) => new(["serve", "--data", Host.DataFolder, "--urls", url, "--no-examples"]);
        using var before = Serve("http://127.0.0.1:0");
        var address = await before.AddressAsync();
        AllowError(address.Authority);
        await Page.GotoAsync(new Uri(address, $"groups/{schema.GroupId}/items/new").ToString());
        await FormIsReadyAsync();
        await Labelled("Name").FillAsync("Boots");

        await before.TerminateAsync();
        await TypeOfflineAsync();
        using var after = Serve($"http://{address.Authority}");
        await after.AddressAsync();
        await ReloadFormAsync();

        await Expect(Page.GetByText("What you had typed is back.")).ToBeVisibleAsync();
        AssertTypedOffline(await SaveAsync());
    }

    [Fact]
    public async Task An_item_that_was_stored_before_the_browser_heard_of_it_is_not_added_twice()
    {
        var schema = await Library.AddSchema(Fields);
        await OpenNewAsync(schema);
        await Labelled("Name").FillAsync("Boots");
        await Labelled("Brand").FillAsync("Acme");
        var uuid = Guid.Parse(await Page.Locator("form[data-uuid]").GetAttributeAsync("data-uuid"));
        var sent = new ItemEdit { Uuid = uuid, Name = "Boots" };
        await Library.Items.CreateAsync(Actor.Local, schema.GroupId, schema.Id, sent);

        await ReloadFormAsync();
        await Expect(Page.GetByText("This item had been added already")).ToBeVisibleAsync();
        var item = await SaveAsync();

        Assert.Equal((uuid, "Boots", "Acme"), (item.Uuid, item.Name, item.Text("brand")));
        await Assert.ThrowsAsync<TroveException>(() => Library.Items.CreateAsync(Actor.Local, schema.GroupId, schema.Id, sent));
        Assert.Equal(1, Library.Schemas.CountItems(Actor.Local, schema.GroupId, schema.Id));
    }

    [Fact]
    public async Task A_draft_restored_over_a_later_edit_shows_the_clash()
    {
        var item = await Library.AddItem(await Library.AddSchema(Fields), "Boots", "{'brand': 'Acme'}");
        await OpenEditAsync(item);
        await Labelled("Brand").FillAsync("Mine");
        await Labelled("Size").FillAsync("forty");
        await Library.SetValues(item, "{'brand': 'Theirs', 'notes': 'Resoled'}");

        await ReloadFormAsync();

        await Expect(Button("Take theirs Theirs")).ToBeVisibleAsync();
        await Expect(Labelled("Size")).ToHaveValueAsync("forty");
        await Expect(Labelled("Notes")).ToHaveValueAsync("Resoled");
        await Button("Discard it").ClickAsync();
        await Expect(Labelled("Brand")).ToHaveValueAsync("Theirs");
    }

    [Fact]
    public async Task A_draft_and_its_pictures_are_offered_to_a_new_tab()
    {
        var schema = await Library.AddSchema(Fields);
        await OpenNewAsync(schema);
        await Labelled("Name").FillAsync("Boots");
        await AddPicturesAsync(File("boots.png"));
        await Expect(Role(AriaRole.Img, "boots.png")).ToBeVisibleAsync();

        // A new tab starts with no session storage.
        await Page.EvaluateAsync("sessionStorage.clear()");
        await ReloadFormAsync();
        await Expect(Labelled("Name")).ToHaveValueAsync("");
        await Button("Restore it").ClickAsync();
        await Expect(Role(AriaRole.Img, "boots.png")).ToBeVisibleAsync();
        await ReloadFormAsync();
        var item = await SaveAsync();

        Assert.Equal(("Boots", "boots.png"), (item.Name, Assert.Single(item.Images).Picture.OriginalName));
        await OpenNewAsync(schema);
        await Expect(Page.Locator("form .alert:visible, form img")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Leaving_with_unsaved_work_asks_first()
    {
        var item = await Library.AddItem(await Library.AddSchema(Fields), "Boots");
        await OpenEditAsync(item);
        await Labelled("Brand").FillAsync("Acme");

        await Link("Cancel").ClickAsync();
        await Button("Keep editing").ClickAsync();
        await Expect(Labelled("Brand")).ToHaveValueAsync("Acme");
        await Link("Cancel").ClickAsync();
        await Button("Leave").ClickAsync();

        Assert.Equal("", (await ShownItemAsync()).Text("brand"));
        await OpenEditAsync(item);
        await Expect(Labelled("Brand")).ToHaveValueAsync("");
    }

    private static void AssertTypedOffline(Item item)
    {
        Assert.Equal(
            ("Boots, brown", "Typed in a tunnel", "true", "Fall", "[x] Polish"),
            (item.Name, item.Text("notes"), item.Text("worn"), item.Text("seasons"), item.Text("steps")));
        Assert.Equal(["gift", "rare", "odd"], item.Tags);
    }

    private async Task TypeOfflineAsync()
    {
        await Expect(Page.GetByText("Offline.")).ToBeVisibleAsync();
        await Labelled("Name").FillAsync("Boots, brown");
        await Labelled("Tags").PressSequentiallyAsync("gift\nrare,odd");
        await Labelled("Notes").FillAsync("Typed in a tunnel");
        await Role(AriaRole.Radio, "Yes").CheckAsync();
        await Role(AriaRole.Checkbox, "Fall").CheckAsync();
        await Labelled("Steps 1").FillAsync("Polish");
        await Labelled("Steps 1, done").CheckAsync();
        await Page.SaveScreenshotAsync("item-offline");
    }

    private void AllowLostConnection()
    {
        AllowError("Connection disconnected");
        AllowError("negotiat");
        AllowError("Failed to start the connection");
        AllowError("not in the 'Connected' State");
    }
}
