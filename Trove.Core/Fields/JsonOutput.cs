using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Trove.Core.Fields;

/// <summary>Writes JSON for the database and for files, where letters of every script stay readable.</summary>
internal static class JsonOutput
{
    public static JsonWriterOptions Options { get; } = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Text(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>(512);
        using (var json = new Utf8JsonWriter(buffer, Options))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public static JsonElement Element(Action<Utf8JsonWriter> write) => JsonElement.Parse(Text(write));

    /// <summary>Writes an object of values under a key.</summary>
    public static void WriteValues<T>(this Utf8JsonWriter json, string key, IReadOnlyDictionary<string, T> values)
        where T : FieldValue
    {
        json.WriteStartObject(key);
        foreach (var (name, value) in values)
        {
            json.WritePropertyName(name);
            value.Write(json);
        }

        json.WriteEndObject();
    }
}
