using Microsoft.JSInterop;

namespace Trove.Web.Components.Items;

/// <summary>The object that a script's <c>start</c> gives. The browser may go at any moment, and a call then does nothing.</summary>
internal sealed class PageScript(IJSRuntime browser, string path) : IAsyncDisposable
{
    private IJSObjectReference? started;

    public Task StartAsync(params object?[] arguments) => TryAsync(async () =>
    {
        await using var module = await browser.InvokeAsync<IJSObjectReference>("import", path);
        return started = await module.InvokeAsync<IJSObjectReference>("start", arguments);
    });

    public Task CallAsync(string name, params object?[] arguments) => AskAsync<object>(name, arguments);

    public Task<T?> AskAsync<T>(string name, params object?[] arguments)
        where T : class => TryAsync(async () => started is null ? null : await started.InvokeAsync<T?>(name, arguments));

    public async ValueTask DisposeAsync() => await TryAsync<object>(async () =>
    {
        await (started?.DisposeAsync() ?? ValueTask.CompletedTask);
        return null;
    });

    private static async Task<T?> TryAsync<T>(Func<Task<T?>> call)
        where T : class
    {
        try
        {
            return await call();
        }
        catch (Exception gone) when (gone is JSDisconnectedException or OperationCanceledException or ObjectDisposedException)
        {
            return null;
        }
    }
}
