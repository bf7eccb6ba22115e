using Microsoft.Playwright;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Schemas;

public class SchemaSavingTests : SchemaEditorTest
{
    [Fact]
    public async Task A_change_of_type_and_a_removal_show_what_they_will_do_first()
    {
        var schema = await Library.AddSchema("'tins': {'type': 'string'}, 'shop': {'type': 'string'}");
        var sencha = await Library.AddItem(schema, "Sencha", "{'tins': '12', 'shop': 'Market'}");
        await Library.AddItem(schema, "Keemun", "{'tins': '3', 'shop': 'Online'}");
        var assam = await Library.AddItem(schema, "Assam", "{'tins': 'a few'}");
        await OpenAsync(schema);

        await RetypeAsync("tins", "Whole number");
        await Expect(Button("More settings")).ToBeVisibleAsync();
        await Button("Settings of shop").ClickAsync();
        await Row("shop").GetByText("Remove field").ClickAsync();
        await Expect(Page.GetByText("2 values go when you save.")).ToBeVisibleAsync();
        await Button("Save").ClickAsync();
        await Expect(Dialog.GetByRole(AriaRole.Listitem)).ToHaveTextAsync(["shop 2 values go", "tins 2 convert; 1 doesn't fit: 'a few'"]);
        await Page.CheckLooksAsync("schema-dry-run");
        await Button("Keep editing").ClickAsync();
        Assert.Equal(1, Stored(schema).Version);

        await Button("Put back shop").ClickAsync();
        await Button("Save").ClickAsync();
        await Button("Save and apply").ClickAsync();
        await SavedAsync();

        Assert.Equal((new NumberValue(12), "Market"), (Library.Reload(sencha).Value("tins"), Library.Reload(sencha).Text("shop")));
        Assert.Equal("a few", Assert.IsType<Misfit>(Library.Reload(assam).Value("tins")).Text);

        await Button("Undo").ClickAsync();
        await Expect(Button("Type of tins: Text")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_save_that_takes_long_can_be_stopped_and_changes_nothing()
    {
        var schema = await Library.AddSchema("'tins': {'type': 'int'}");
        await OpenAsync(schema);
        await RenameAsync("tins", "boxes");

        // Another writer, whom the save has to wait for.
        using var release = new ManualResetEventSlim();
        var holding = new TaskCompletionSource();
        var writer = Task.Run(() => Library.Database.WriteAsync(
            _ => holding.TrySetResult() && release.Wait(TimeSpan.FromMilliseconds(PatienceInMilliseconds)), CancellationToken.None));
        await holding.Task;
        await Button("Save").ClickAsync();
        await Expect(Role(AriaRole.Progressbar, "Updating your items…")).ToBeVisibleAsync();
        await Button("Stop").ClickAsync();
        await Expect(Page.GetByText("Stopped. Nothing was changed.")).ToBeVisibleAsync();
        release.Set();
        await writer;

        Assert.Equal("Details: tins", Layout(Stored(schema)));
        await SaveAsync();
        Assert.Equal("Details: boxes", Layout(Stored(schema)));
    }

    [Fact]
    public async Task Unsaved_work_survives_a_reload_and_leaving_asks_first()
    {
        var schema = await Library.AddSchema("'tins': {'type': 'int'}");
        await OpenAsync(schema);
        await RenameAsync("tins", "boxes");
        await Link("Things").ClickAsync();
        await Button("Stay").ClickAsync();
        await Expect(Dialog).ToBeHiddenAsync();

        var asked = new List<string>();
        Page.Dialog += async (_, dialog) =>
        {
            asked.Add(dialog.Type);
            await dialog.AcceptAsync();
        };
        await ReloadAsync();
        await Expect(Row("boxes")).ToBeVisibleAsync();
        Assert.Equal(["beforeunload"], asked);

        await Link("Collections").ClickAsync();
        await Button("Leave").ClickAsync();
        await Expect(Heading("Collections")).ToBeVisibleAsync();
        await OpenAsync(schema);
        await Expect(Row("tins")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task An_edit_made_before_the_kept_work_arrives_joins_it()
    {
        var schema = await Library.AddSchema("'tins': {'type': 'int'}, 'shop': {'type': 'string'}, 'year': {'type': 'int'}");
        await OpenAsync(schema);
        await RenameAsync("tins", "boxes");
        await RenameAsync("shop", "market");
        await Page.WaitForFunctionAsync("() => Object.values(sessionStorage).some(kept => kept.includes('market'))");

        var release = await Page.HoldAsync("**/SchemaEditor*.razor.js");
        Page.Dialog += (_, question) => question.AcceptAsync();
        await ReloadAsync();
        await RenameAsync("shop", "seller");
        await RenameAsync("year", "harvest");
        release();
        await ReadyAsync();
        await SaveAsync();

        Assert.Equal("Details: boxes, seller, harvest", Layout(Stored(schema)));
    }

    [Fact]
    public async Task A_new_schema_needs_a_name_and_Back_asks_before_it_is_lost()
    {
        var first = await Library.AddSchema("'tins': {'type': 'int'}");
        await OpenAsync(first);
        await Button("More for this schema").ClickAsync();
        await Link("New schema").ClickAsync();
        await Expect(Heading("New schema")).ToBeVisibleAsync();
        await ReadyAsync();
        await AddFieldAsync("Date", "Fired");
        await Labelled("One item is called").FillAsync("");
        await Button("Save").ClickAsync();
        await Expect(Page.GetByText("A schema needs a name.")).ToBeVisibleAsync();
        await Expect(Labelled("One item is called")).ToBeFocusedAsync();

        await Page.EvaluateAsync("history.back()");
        await Button("Stay").ClickAsync();
        await Expect(Dialog).ToBeHiddenAsync();
        await Labelled("One item is called").FillAsync("Pot");
        await Button("Save").ClickAsync();
        await Expect(Heading("Pot fields")).ToBeVisibleAsync();

        Assert.Equal(["Details: Fired", "Details: tins"], Library.Schemas.List(Actor.Local, first.GroupId).Select(Layout));
    }

    [Fact]
    public async Task What_is_typed_while_the_connection_is_down_arrives_when_it_is_back()
    {
        var schema = await Library.AddSchema("'tins': {'type': 'int'}");
        IWebSocketRoute line = null;
        var back = new TaskCompletionSource();
        await Page.RouteWebSocketAsync("**/_blazor*", socket => (line = socket).ConnectToServer());
        await OpenAsync(schema);
        await Page.RouteAsync("**/_blazor/negotiate*", async route =>
        {
            await back.Task;
            await route.ContinueAsync();
        });
        AllowError("onnect");

        await line.CloseAsync();
        await Expect(Page.GetByText("Reconnecting to Trove")).ToBeVisibleAsync();
        await NameBox("tins").FillAsync("boxes");
        await Labelled("One item is called").FillAsync("Tea");
        back.SetResult();
        await Expect(Row("boxes")).ToBeVisibleAsync();
        await SaveAsync();

        Assert.Equal(("Tea", "Details: boxes"), (Stored(schema).Name, Layout(Stored(schema))));
    }

    [Fact]
    public async Task Two_tabs_merge_their_edits_and_a_clash_shows_both_to_choose_from()
    {
        var schema = await Library.AddSchema("'a': {'type': 'int'}, 'b': {'type': 'int'}, 'c': {'type': 'int'}");
        var first = Page;
        await OpenAsync(schema);
        await RenameAsync("a", "mine");
        await RenameAsync("c", "boxes");

        await UseBrowserAsync(new());
        await OpenAsync(schema);
        await RenameAsync("b", "theirs");
        await RenameAsync("c", "tins");
        await SaveAsync();

        await first.Keyboard.PressAsync("Control+s");
        await Expect(first.Locator("dialog label")).ToHaveTextAsync(["Yours boxes", "Theirs tins"]);
        await first.GetByLabel("Theirs tins").CheckAsync();
        await first.CheckLooksAsync("schema-clash");
        await first.GetByText("Save with these").ClickAsync();
        await Expect(first.GetByText("All saved")).ToBeVisibleAsync();

        Assert.Equal("Details: mine, theirs, tins", Layout(Stored(schema)));
    }
}
