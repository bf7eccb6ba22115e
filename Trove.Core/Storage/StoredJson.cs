using System.Text.Json;
using Trove.Core.Fields;

namespace Trove.Core.Storage;

/// <summary>Small records kept as JSON in a column. Their property names are part of the stored format.</summary>
internal static class StoredJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        IgnoreReadOnlyProperties = true,
        Encoder = JsonOutput.Options.Encoder,
    };

    public static string? Write<T>(T? value)
        where T : class => value is null ? null : JsonSerializer.Serialize(value, Options);

    public static T? Read<T>(string? text)
        where T : class => text is null ? null : JsonSerializer.Deserialize<T>(text, Options);

    public static T? Read<T>(ReadOnlySpan<byte> utf8)
        where T : class => utf8.IsEmpty ? null : JsonSerializer.Deserialize<T>(utf8, Options);
}
