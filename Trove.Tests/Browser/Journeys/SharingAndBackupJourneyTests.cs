using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Browser.Journeys;

/// <summary>Add a viewer, publish one collection, back up, and restore into an empty folder.</summary>
public sealed class SharingAndBackupJourneyTests : BrowserTest
{
    [Fact]
    public async Task A_viewer_and_a_public_collection_come_back_from_a_backup_in_an_empty_folder()
    {
        var tea = await Library.AddSchema("'tins':{'type':'int'}", "Tea");
        await Library.AddPicture(await Library.AddItem(tea, "Sencha", "{'tins':2}"), 64);
        await Library.AddItem(await Library.AddSchema("", "Jewellery"), "Garnet ring");
        await AddOwnerAndViewerAsync();
        await PublishTeaAsync();
        await OpenSettingsAsync();
        var download = await Page.RunAndWaitForDownloadAsync(() => Link("Download a backup").ClickAsync());
        var backup = await download.PathAsync();

        await using var restored = await TestHost.StartAsync(options =>
        {
            var outcome = TroveProcess.RunAsync("restore", backup, "--data", options.DataFolder).GetAwaiter().GetResult();
            Assert.StartsWith("Restored 2 collections, 2 items and 1 file", outcome.Output + outcome.Errors);
            return options;
        });
        await UseBrowserAsync(new() { BaseURL = restored.Address.ToString(), ViewportSize = new() { Width = 390, Height = 844 } });
        await VisitAsync();
        await SignInAsViewerAsync();

        await Page.CloseAsync();
        await restored.Library.RequireSound();
        Assert.Empty(restored.Errors);
    }

    private async Task OpenSettingsAsync()
    {
        await Button("Menu").ClickAsync();
        await Link("Settings").ClickAsync();
    }

    private async Task AddOwnerAndViewerAsync()
    {
        await GoAsync();
        await OpenSettingsAsync();
        await Link("Make an account").ClickAsync();
        await Labelled("Name").FillAsync("owner");
        await Labelled("Password").FillAsync(SignInCalls.Password);
        await Button("Make the account").ClickAsync();
        await Page.WaitUntilInteractiveAsync();

        await Button("Add someone").ClickAsync();
        await Labelled("Name").FillAsync("viewer");
        await Labelled("Password").FillAsync(SignInCalls.Password);
        await Button("Add").ClickAsync();
        await Expect(Button("Remove viewer")).ToBeVisibleAsync();
        await Expect(Button("Remove owner")).ToHaveCountAsync(0);
        await Expect(Role(AriaRole.Region, "People")).ToContainTextAsync($"--urls \"http://*:{Host.Address.Port}\"");
    }

    private async Task PublishTeaAsync()
    {
        await Link("Trove: all collections").ClickAsync();
        await Link("Tea").ClickAsync();
        await Button("More").ClickAsync();
        await Button("Share").ClickAsync();
        await Labelled("Anyone may read it, without signing in").CheckAsync();
        await Button("Save").ClickAsync();
        await Expect(Page.GetByTitle("Anyone may read this collection")).ToBeVisibleAsync();
    }

    private async Task VisitAsync()
    {
        await GoAsync();
        await Expect(Link("Jewellery")).ToHaveCountAsync(0);
        await Link("Tea").ClickAsync();
        await Page.GetByRole(AriaRole.Link, new() { Name = "Sencha" }).First.ClickAsync();
        await Expect(Heading("Sencha")).ToBeVisibleAsync();
        await Expect(Page.Locator("img[src*='/images/']").First).ToHaveJSPropertyAsync("naturalWidth", 64);
        await Expect(Heading("History")).ToHaveCountAsync(0);
    }

    private async Task SignInAsViewerAsync()
    {
        await Link("Sign in").ClickAsync();
        await Expect(Page).ToHaveURLAsync(new Regex("sign-in"));
        await Page.SignInAsync("viewer");
        await Expect(Heading("Sencha")).ToBeVisibleAsync();
        await Expect(Heading("History")).ToBeVisibleAsync();
        await Expect(Link("Edit")).ToHaveCountAsync(0);
        await Link("Trove: all collections").ClickAsync();
        await Expect(Link("Jewellery")).ToBeVisibleAsync();
    }
}
