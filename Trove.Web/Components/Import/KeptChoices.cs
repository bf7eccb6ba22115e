using System.Text.Json;
using Microsoft.JSInterop;
using Trove.Core.Transfer;

namespace Trove.Web.Components.Import;

/// <summary>What was chosen for a waiting file, as its tab keeps that through a reload or a visit to another page.</summary>
internal sealed record KeptChoices(Guid Upload, ImportOptions Options, string? Name)
{
    private const string Key = "trove-import";

    private static readonly JsonSerializerOptions Strict = new() { RespectNullableAnnotations = true };

    public static async Task<KeptChoices?> FindAsync(IJSRuntime browser, Guid upload)
    {
        try
        {
            return await browser.InvokeAsync<string?>("sessionStorage.getItem", Key) is { } json
                && JsonSerializer.Deserialize<KeptChoices>(json, Strict) is { } kept && kept.Upload == upload ? kept : null;
        }
        catch (Exception error) when (error is JsonException || IsOutOfReach(error))
        {
            return null;
        }
    }

    public async Task KeepAsync(IJSRuntime browser)
    {
        try
        {
            await browser.InvokeVoidAsync("sessionStorage.setItem", Key, JsonSerializer.Serialize(this));
        }
        catch (Exception error) when (IsOutOfReach(error))
        {
            // The choices then last as long as the page.
        }
    }

    private static bool IsOutOfReach(Exception error) => error is JSException or JSDisconnectedException or OperationCanceledException;
}
