using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser;

public sealed class ShellTests : BrowserTest
{
    [Fact]
    public async Task Dark_mode_follows_the_system_until_it_is_toggled_and_needs_no_live_connection()
    {
        await Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await GoAsync();
        await Expect(Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(23, 21, 18)");

        await Button("Switch between light and dark").ClickAsync();
        await Page.RouteAsync("**/blazor.web*.js", route => route.FulfillAsync(new() { ContentType = "text/javascript", Body = "" }));
        await Page.ReloadAsync();

        await Expect(Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(250, 247, 242)");
    }

    [Fact]
    public async Task The_check_for_sideways_scrolling_looks_inside_a_dialog()
    {
        await Library.AddSchema("", "Teas");
        await GoAsync();
        await Button("Actions for Teas").ClickAsync();
        await Button("Name and cover").ClickAsync();
        await Page.Locator("dialog:modal .body > *").First.EvaluateAsync("part => part.style.minWidth = '900px'");

        await Assert.ThrowsAsync<Xunit.Sdk.TrueException>(Page.AssertNoSidewaysScrollAsync);
    }

    [Fact]
    public async Task The_question_mark_lists_the_shortcuts_but_not_while_typing()
    {
        await GoAsync();
        await Page.Keyboard.PressAsync("/");
        await Page.Keyboard.PressAsync("?");
        await Expect(Role(AriaRole.Searchbox, "Search everything")).ToHaveValueAsync("?");

        await Heading("What do you collect?").ClickAsync();
        await Page.Keyboard.PressAsync("?");

        await Expect(Role(AriaRole.Dialog, "Keyboard shortcuts")).ToContainTextAsync("All collections");
        await Page.CheckLooksAsync("shortcuts");
    }

    [Fact]
    public async Task A_missing_page_says_so_and_leads_home()
    {
        AllowError("404");
        var reply = await Page.GotoAsync("no/such/page");
        await Page.WaitUntilInteractiveAsync();

        Assert.Equal(404, reply.Status);
        await Expect(Heading("There is nothing here")).ToBeVisibleAsync();
        await Button("Menu").ClickAsync();
        await Page.CheckLooksAsync("not-found");
        await Link("See your collections").ClickAsync();
        await Expect(Heading("What do you collect?")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_server_that_is_stopping_lets_no_browser_back_in()
    {
        AllowError("Error");
        AllowError("503");
        await GoAsync();

        var refusal = await Page.RunAndWaitForResponseAsync(() => Task.Run(Host.BeginStopping), "**/_blazor/negotiate*");

        Assert.Equal(503, refusal.Status);
        await Expect(Page.GetByText("Reconnecting to Trove")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_lost_connection_shows_a_banner_and_leaves_the_page_as_it_was()
    {
        AllowError("Connection disconnected");
        AllowError("negotiat");
        AllowError("Failed to start the connection");
        IWebSocketRoute connection = null;
        await Page.RouteWebSocketAsync("**/_blazor*", socket => (connection = socket).ConnectToServer());
        await GoAsync();
        var box = Role(AriaRole.Searchbox, "Search everything");
        await box.FillAsync("half a tho");

        await Page.RouteAsync("**/_blazor/negotiate*", route => route.AbortAsync());
        await connection.CloseAsync();
        await Expect(Page.GetByText("Reconnecting to Trove")).ToBeVisibleAsync();
        await box.ClickAsync();
        await Page.SaveScreenshotAsync("reconnecting");
        await Page.UnrouteAllAsync();

        await Expect(Page.GetByText("Reconnecting to Trove")).ToBeHiddenAsync();
        await Expect(box).ToHaveValueAsync("half a tho");
        await Expect(Button("Reload")).ToBeHiddenAsync();
        await box.PressAsync("Enter");
        await Expect(Page).ToHaveURLAsync(new Regex("search.q=half%20a%20tho$"));
    }
}
