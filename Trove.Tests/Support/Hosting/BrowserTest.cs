using System.Collections.Concurrent;
using Microsoft.AspNetCore.Components.Server;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;

namespace Trove.Tests.Support.Hosting;

/// <summary>
/// Gives each test a running Trove and a fresh browser profile. The test fails if a page logs an error
/// or asks another host for anything, or if the server logs an exception.
/// </summary>
public abstract class BrowserTest : HostTest
{
    internal static readonly float PatienceInMilliseconds =
        1000 * (int.TryParse(Environment.GetEnvironmentVariable("TROVE_TEST_PATIENCE"), out var seconds) ? seconds : 60);

    private static readonly int LagInMilliseconds =
        int.TryParse(Environment.GetEnvironmentVariable("TROVE_TEST_LAG"), out var lag) ? lag : 0;

    private readonly List<IBrowserContext> profiles = [];
    private readonly ConcurrentQueue<string> faults = new();
    private readonly List<string> expectedFaults = [];

    protected IPage Page { get; private set; }

    public override async ValueTask InitializeAsync()
    {
        await SharedBrowser.GetAsync();
        await base.InitializeAsync();
        await UseBrowserAsync(new());
    }

    public override async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        var unexpected = faults.Concat(Host?.Errors ?? []).Where(fault => !expectedFaults.Any(fault.Contains)).ToList();
        if (Page is not null && TestContext.Current.TestState?.Result == TestResult.Failed)
        {
            await Page.SaveScreenshotAsync($"failed-{TestContext.Current.TestMethod?.MethodName}");
        }

        foreach (var profile in profiles)
        {
            await profile.CloseAsync();
        }

        await base.DisposeAsync();
        Assert.True(unexpected.Count == 0, string.Join('\n', unexpected));
    }

    // A script's error then says what the server threw.
    protected override void Configure(IServiceCollection services) =>
        services.Configure<CircuitOptions>(circuits => circuits.DetailedErrors = true);

    protected static ILocatorAssertions Expect(ILocator locator) => Assertions.Expect(locator);

    protected static IPageAssertions Expect(IPage page) => Assertions.Expect(page);

    /// <summary>Makes <see cref="Page"/> a page in a new profile, for another locale or device. The old page stays open.</summary>
    protected async Task<IPage> UseBrowserAsync(BrowserNewContextOptions options)
    {
        options.BaseURL ??= Host.Address.ToString();
        options.Locale ??= "en-US";
        options.ViewportSize ??= new() { Width = 1360, Height = 900 };
        options.ReducedMotion ??= ReducedMotion.Reduce;
        var profile = await (await SharedBrowser.GetAsync()).NewContextAsync(options);
        profiles.Add(profile);
        profile.SetDefaultTimeout(PatienceInMilliseconds);
        profile.Console += (_, message) => NoteIf(message.Type == "error", $"Console: {message.Text} at {message.Location}");
        profile.WebError += (_, error) => faults.Enqueue($"Script: {error.Error}");
        profile.Request += (_, request) => NoteIf(IsElsewhere(request.Url, options.BaseURL), $"Request to another host: {request.Url}");
        if (LagInMilliseconds > 0)
        {
            await profile.DelayAnswersAsync(LagInMilliseconds);
        }

        return Page = await profile.NewPageAsync();
    }

    /// <summary>Opens an address relative to Trove's own, and waits until the page answers clicks.</summary>
    protected async Task GoAsync(string url = "")
    {
        await Page.GotoAsync(url);
        await Page.WaitUntilInteractiveAsync();
    }

    protected async Task ReloadAsync()
    {
        await Page.ReloadAsync();
        await Page.WaitUntilInteractiveAsync();
    }

    /// <summary>Lets errors that contain this text pass, such as "404" in a test of a missing page.</summary>
    protected void AllowError(string text) => expectedFaults.Add(text);

    protected ILocator Button(string name) => Role(AriaRole.Button, name);

    protected ILocator Link(string name) => Role(AriaRole.Link, name);

    protected ILocator Heading(string name) => Role(AriaRole.Heading, name);

    protected ILocator Role(AriaRole role, string name) => Page.GetByRole(role, new() { Name = name, Exact = true });

    protected ILocator Labelled(string label) => Page.GetByLabel(label, new() { Exact = true });

    private static bool IsElsewhere(string url, string home) =>
        url.StartsWith("http", StringComparison.Ordinal) && new Uri(url).Authority != new Uri(home).Authority;

    private void NoteIf(bool isFault, string fault)
    {
        if (isFault)
        {
            faults.Enqueue(fault);
        }
    }
}
