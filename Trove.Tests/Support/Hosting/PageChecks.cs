using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Trove.Tests.Support.Hosting;

internal static class PageChecks
{
    public static Task WaitUntilInteractiveAsync(this IPage page) => page.Locator("#app[data-interactive]").WaitForAsync();

    /// <summary>
    /// What every page must pass: axe finds nothing serious, in light on a desktop and in dark at 390 px, where nothing scrolls
    /// sideways either. With TROVE_TEST_SCREENSHOTS set to a folder, it also saves both sizes in both themes under this name.
    /// </summary>
    public static async Task CheckLooksAsync(this IPage page, string name)
    {
        var size = page.ViewportSize;
        await page.ShowAsync(ColorScheme.Dark, $"{name}-dark");
        await page.ShowAsync(ColorScheme.Light, $"{name}-light");
        await page.AssertAccessibleAsync();

        await page.SetViewportSizeAsync(390, 844);
        await page.ShowAsync(ColorScheme.Light, $"{name}-phone-light");
        await page.ShowAsync(ColorScheme.Dark, $"{name}-phone-dark");
        await page.AssertNoSidewaysScrollAsync();
        await page.AssertAccessibleAsync();

        await page.SetViewportSizeAsync(size.Width, size.Height);
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Light });
    }

    public static async Task AssertAccessibleAsync(this IPage page)
    {
        var result = await page.RunAxe(new AxeRunOptions { ResultTypes = [ResultType.Violations] });
        var faults = result.Violations
            .Where(violation => violation.Impact is "serious" or "critical")
            .SelectMany(violation => violation.Nodes.Take(3).Select(node =>
                $"{violation.Id}: {violation.Help}: {node.Html} {node.Any.FirstOrDefault()?.Message}"))
            .ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    public static async Task AssertNoSidewaysScrollAsync(this IPage page)
    {
        var excess = await page.EvaluateAsync<int>("""
            Math.max(...[...document.querySelectorAll("html, dialog:modal, dialog:modal > form > *")]
                .map(part => part.scrollWidth - Math.min(part.clientWidth, document.documentElement.clientWidth)))
            """);
        Assert.True(excess <= 0, $"{page.Url} is {excess} px wider than the screen, or than its dialog.");
    }

    public static async Task SaveScreenshotAsync(this IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("TROVE_TEST_SCREENSHOTS") is { Length: > 0 } folder)
        {
            var hasDialog = await page.Locator("dialog:modal").CountAsync() > 0;
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, name + ".png"), FullPage = !hasDialog });
        }
    }

    private static async Task ShowAsync(this IPage page, ColorScheme scheme, string name)
    {
        await page.EmulateMediaAsync(new() { ColorScheme = scheme });
        await Assertions.Expect(page.Locator("html")).ToHaveAttributeAsync("data-theme", scheme == ColorScheme.Dark ? "dark" : "light");
        await page.SaveScreenshotAsync(name);
    }
}
