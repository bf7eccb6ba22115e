using Microsoft.JSInterop;

namespace Trove.Web.Components.Shared;

internal static class Scripts
{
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
