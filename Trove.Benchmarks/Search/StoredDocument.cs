using System.Text.Json;

namespace Trove.Benchmarks.Search;

/// <summary>A whole item as the baselines keep it. They parse those of a page, as Trove does, but make no typed values of them.</summary>
internal static class StoredDocument
{
    private static readonly JsonSerializerOptions Options = new() { IgnoreReadOnlyProperties = true };

    public static string Write(CatalogueRow row) => JsonSerializer.Serialize(row, Options);

    public static string NameOf(string json)
    {
        using var document = JsonDocument.Parse(json);
        return document.RootElement.GetProperty(nameof(CatalogueRow.Name)).GetString() ?? "";
    }
}
