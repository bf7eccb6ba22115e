using Microsoft.Playwright;

namespace Trove.Tests.Support.Hosting;

/// <summary>Opens the gaps that a distant or busy server leaves between what a user does and its answer.</summary>
internal static class SlowLink
{
    /// <summary>Each message from the server, and each script that a page loads for itself, comes this much later.</summary>
    public static async Task DelayAnswersAsync(this IBrowserContext profile, int milliseconds)
    {
        await profile.AddInitScriptAsync($$"""
            {
              const prompt = Object.getOwnPropertyDescriptor(WebSocket.prototype, "onmessage");
              Object.defineProperty(WebSocket.prototype, "onmessage", {
                set(heard) { prompt.set.call(this, heard && ((message) => setTimeout(heard, {{milliseconds}}, message))); },
              });
            }
            """);
        await profile.RouteAsync("**/{js/forms/*.js,*.razor.js}", async route =>
        {
            await Task.Delay(milliseconds);
            await route.FallbackAsync();
        });
    }

    /// <summary>Requests that match wait until the returned action is called.</summary>
    public static async Task<Action> HoldAsync(this IPage page, string pattern)
    {
        var released = new TaskCompletionSource();
        await page.RouteAsync(pattern, async route =>
        {
            await released.Task;
            await route.FallbackAsync();
        });
        return released.SetResult;
    }
}
