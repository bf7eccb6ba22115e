using Microsoft.JSInterop;

namespace Trove.Web.Components.Shared;

internal static class Scripts
{
    /// <summary>A choice that this browser keeps. Null if there is none, or the browser keeps nothing.</summary>
    public static Task<string?> RecallAsync(this IJSRuntime script, string key) => script.TryInvokeAsync<string>("trove.recall", key);

    /// <summary>Keeps a choice in this browser. Null forgets it.</summary>
    public static Task RememberAsync(this IJSRuntime script, string key, string? value) =>
        script.TryInvokeAsync<object>("trove.remember", key, value);

    /// <summary>Calls a script whose answer the page can do without: gives the default when the connection has gone.</summary>
    public static async Task<T?> TryInvokeAsync<T>(this IJSRuntime script, string name, params object?[] arguments)
    {
        try
        {
            return await script.InvokeAsync<T>(name, arguments);
        }
        catch (Exception gone) when (gone is JSDisconnectedException or OperationCanceledException)
        {
            return default;
        }
    }
}
