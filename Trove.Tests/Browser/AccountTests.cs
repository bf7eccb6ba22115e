using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Trove.Cli;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;
using Trove.Tests.Web.Access;
using static Trove.Core.Model.Role;

namespace Trove.Tests.Browser;

public sealed class AccountTests : BrowserTest
{
    private ILocator Dialog => Page.GetByRole(AriaRole.Dialog);

    [Fact]
    public async Task Someone_alone_makes_an_account_adds_a_viewer_and_a_token_and_signs_out()
    {
        await GoAsync("settings");
        await Expect(Heading("API tokens")).ToHaveCountAsync(0);
        await Page.SaveScreenshotAsync("settings-alone");
        await Link("Make an account").ClickAsync();
        await Labelled("Name").FillAsync("owner");
        await Labelled("Password").FillAsync(SignInCalls.Password);
        await Button("Make the account").ClickAsync();
        await Page.WaitUntilInteractiveAsync();

        await Button("Add someone").ClickAsync();
        await Labelled("Name").FillAsync("viewer");
        await Labelled("Password").FillAsync(SignInCalls.Password);
        await Page.CheckLooksAsync("person");
        await Button("Add").ClickAsync();
        await Expect(Button("Edit viewer")).ToBeVisibleAsync();

        await Button("New token").ClickAsync();
        await Labelled("What is it for?").FillAsync("Nightly export");
        await Button("Make it").ClickAsync();
        var token = await Labelled("Token").InputValueAsync();
        await Button("Copy").ClickAsync();
        await Expect(Button("Copied")).ToBeVisibleAsync();
        await Button("Done").ClickAsync();
        await Expect(Dialog).ToHaveCountAsync(0);
        await Page.CheckLooksAsync("settings-people");
        Assert.Equal("owner", Library.SignIns.WithToken(token).Name);
        Assert.DoesNotContain(token, await Page.ContentAsync());

        var otherTab = await Page.Context.NewPageAsync();
        await otherTab.GotoAsync("settings");
        await otherTab.WaitUntilInteractiveAsync();
        await Button("Account of owner").ClickAsync();
        await Page.SaveScreenshotAsync("account-menu");
        await Button("Sign out").ClickAsync();
        await Expect(otherTab).ToHaveURLAsync(new Regex("sign-in"));
        await otherTab.CloseAsync();

        await Page.CheckLooksAsync("sign-in");
        await Page.SignInAsync("viewer");
        await Expect(Button("Account of viewer")).ToBeVisibleAsync();

        await GoAsync("settings");
        await Expect(Heading("People")).ToHaveCountAsync(0);
        await Button("Change password").ClickAsync();
        await Labelled("New password").FillAsync("another long password");
        await Labelled("Current password").FillAsync("a wrong one");
        await Button("Change it").ClickAsync();
        await Expect(Dialog).ToContainTextAsync("not your current password");
        await Labelled("Current password").FillAsync(SignInCalls.Password);
        await Button("Change it").ClickAsync();
        await Expect(Heading("Sign in")).ToBeVisibleAsync();
        Assert.NotNull(Library.SignIns.WithPassword("viewer", hash => Passwords.Match(hash, "another long password")));
    }

    [Fact]
    public async Task Lowering_and_removal_take_effect_in_a_page_that_is_already_open()
    {
        var item = await Library.AddItem(await Library.AddSchema("", "Tea"), "Sencha");
        await Host.AddUser("owner", Owner);
        var editor = await Host.AddUser("editor", Editor);
        await Page.GotoAsync($"groups/1/items/{item.Uuid}/edit");
        await Page.SignInAsync("editor");
        await Labelled("Name").FillAsync("Unsaved");

        await Library.Users.SetRoleAsync(Actor.Local, editor.UserId.Value, Viewer);
        await Expect(Heading("You can look, but not change")).ToBeVisibleAsync();
        await Page.WaitUntilInteractiveAsync();

        await Library.Users.RemoveAsync(Actor.Local, editor.UserId.Value);
        await Expect(Page).ToHaveURLAsync(new Regex("sign-in"));
        Assert.Equal("Sencha", Library.Reload(item).Name);
    }

    [Fact]
    public async Task A_visitor_reads_a_shared_collection_with_no_editing_until_it_is_private_again()
    {
        var home = await Household.FillAsync(Library);
        await Library.Publish(home.Public.GroupId, isPublic: false);
        await GoAsync("groups/2");
        await Button("More").ClickAsync();
        await Button("Share").ClickAsync();
        await Labelled("Anyone may read it, without signing in").CheckAsync();
        var address = await Labelled("Its address").InputValueAsync();
        await Page.CheckLooksAsync("sharing");
        await Button("Save").ClickAsync();
        await Expect(Page.GetByTitle("Anyone may read this collection")).ToBeVisibleAsync();

        await UseBrowserAsync(new() { ExtraHTTPHeaders = [new("X-Forwarded-For", "192.0.2.7")] });
        await Host.AddUser("owner", Owner);
        await GoAsync(address);
        await Page.CheckLooksAsync("visitor");
        await AssertNoEditingAsync();
        await GoAsync($"groups/2/items/{home.Public.Uuid}");
        await Expect(Link("Kettle").First).ToBeVisibleAsync();
        await AssertNoEditingAsync();
        Assert.DoesNotContain(Household.Secret, await Page.ContentAsync());

        await Library.Publish(home.Public.GroupId, isPublic: false);
        await Link("Kettle").First.ClickAsync();
        await Expect(Heading("Sign in to see this")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_read_only_Trove_shows_no_editing()
    {
        var home = await Household.FillAsync(Library);
        await using var copy = await Host.StartReadOnlyCopyAsync();
        await UseBrowserAsync(new() { BaseURL = copy.Address.ToString() });

        foreach (var page in new[] { "", "groups/2", $"groups/2/items/{home.Public.Uuid}", "settings" })
        {
            await GoAsync(page);
            await AssertNoEditingAsync();
        }

        Assert.Empty(copy.Errors);
        await Page.CloseAsync();
    }

    [Fact]
    public async Task The_owner_sets_up_single_sign_on_and_someone_signs_in_with_it()
    {
        using var provider = new MockProvider();
        AllowError($"Request to another host: {provider.Settings.Authority}");
        await Host.AddUser("owner", Owner);
        await Page.GotoAsync("settings");
        await Page.SignInAsync("owner");
        await Button("Set up single sign-on").ClickAsync();
        await Labelled("Name on the sign-in page").FillAsync("Home");
        await Labelled("Issuer address").FillAsync(provider.Settings.Authority);
        await Labelled("Client id").FillAsync(provider.Settings.ClientId);
        await Labelled("Client secret").FillAsync(provider.Settings.ClientSecret);
        await Page.CheckLooksAsync("provider");
        await Dialog.GetByRole(AriaRole.Button, new() { Name = "Save" }).ClickAsync();
        await Expect(Button("Single sign-on: Home")).ToBeVisibleAsync();
        await Button("Add someone").ClickAsync();
        await Labelled("Name").FillAsync("viewer");
        await Labelled("E-mail address, for single sign-on").FillAsync(provider.Email);
        await Button("Add").ClickAsync();
        await Expect(Button("Edit viewer")).ToBeVisibleAsync();

        await UseBrowserAsync(new());
        await Page.GotoAsync("");
        await Link("Sign in with Home").ClickAsync();

        await Expect(Button("Account of viewer")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_hook_is_added_tested_and_shows_its_deliveries()
    {
        using var receiver = new MockServer(request => new(request.Body.Contains("ping") ? 204 : 503));
        var servers = await Library.AddSchema("'address': {'type': 'string'}", "Servers");
        await GoAsync("settings");
        await Button("New hook").ClickAsync();
        await Labelled("Address to post to").FillAsync(receiver.Url);
        await Labelled("Collection").SelectOptionAsync("Servers");
        await Labelled("imported").UncheckAsync();
        await Labelled("Only when this field changes").FillAsync("address");
        await Page.CheckLooksAsync("hook");
        await Dialog.GetByRole(AriaRole.Button, new() { Name = "Save" }).ClickAsync();

        await Button("Send a test").ClickAsync();
        await Expect(Dialog).ToContainTextAsync("Delivered");
        await Library.AddItem(servers, "gate", "{'address': '192.0.2.1'}");
        await Dialog.GetByText("gate", new() { Exact = true }).ClickAsync();

        await Expect(Dialog).ToContainTextAsync("It answered 503.");
        await Page.CheckLooksAsync("deliveries");
        var hook = Assert.Single(Library.Hooks.List(Actor.Local));
        Assert.Equal(new HookFilter { GroupId = 1, Events = HookEvents.All & ~HookEvents.Imported, Field = "address" }, hook.Filter);
        Assert.Equal(hook.Secret, await Labelled("Secret that signs them").InputValueAsync());
    }

    // Menus count too, though they are closed.
    private async Task AssertNoEditingAsync() => Assert.DoesNotContain(
        await Page.Locator("a, button, summary").AllTextContentsAsync(),
        text => Regex.IsMatch(text, @"^\s*(Add|New|Edit|Delete|Duplicate|Import|Share|Save|Undo|Remove|Rename|Make an)\b"));
}
