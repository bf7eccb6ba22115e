using Microsoft.Playwright;
using Trove.Tests.Support.Hosting;

[assembly: AssemblyFixture(typeof(SharedBrowser))]

namespace Trove.Tests.Support.Hosting;

/// <summary>One Chromium for the whole run, started by the first test that needs it.</summary>
public sealed class SharedBrowser : IAsyncDisposable
{
    private static readonly string Executable = BrowserFinder.Find();
    private static readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> Running = new(LaunchAsync);

    public static async Task<IBrowser> GetAsync()
    {
        if (Executable is null)
        {
            const string Reason = "Found no Chromium, Chrome or Edge. Install one, or name it in TROVE_TEST_BROWSER.";
            Assert.SkipWhen(Environment.GetEnvironmentVariable("TROVE_TEST_REQUIRE_BROWSER") is null, Reason);
            Assert.Fail(Reason);
        }

        return (await Running.Value).Browser;
    }

    public async ValueTask DisposeAsync()
    {
        if (Running.IsValueCreated && Running.Value.IsCompletedSuccessfully)
        {
            var (driver, browser) = await Running.Value;
            await browser.CloseAsync();
            driver.Dispose();
        }
    }

    private static async Task<(IPlaywright, IBrowser)> LaunchAsync()
    {
        Assertions.SetDefaultExpectTimeout(BrowserTest.PatienceInMilliseconds);
        var driver = await Playwright.CreateAsync();
        return (driver, await driver.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Executable,
            Args =
            [
                "--disable-gpu", "--disable-quic", "--no-first-run",
                "--disable-background-networking", "--disable-component-update", "--disable-sync",
            ],
        }));
    }
}
