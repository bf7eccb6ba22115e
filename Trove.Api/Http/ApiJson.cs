using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Trove.Core.Fields;

namespace Trove.Api.Http;

/// <summary>How the API reads and writes JSON.</summary>
internal static class ApiJson
{
    public static void Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        options.Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
        options.Converters.Add(new FieldValueConverter());
        options.Converters.Add(new WholeTextConverter());
    }

    private sealed class FieldValueConverter : JsonConverter<FieldValue>
    {
        public override FieldValue Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("Only its field can read a value.");

        public override void Write(Utf8JsonWriter writer, FieldValue value, JsonSerializerOptions options) => value.Write(writer);
    }

    /// <summary>A JsonElement accepts broken Unicode, and throws only when the string is taken out. This finds it at the door.</summary>
    private sealed class WholeTextConverter : JsonConverter<JsonElement>
    {
        public override JsonElement Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var scout = reader;
            var depth = scout.CurrentDepth;
            do
            {
                if (scout.TokenType is JsonTokenType.String or JsonTokenType.PropertyName)
                {
                    scout.GetString();
                }
            }
            while ((scout.CurrentDepth > depth || scout.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
                && scout.Read());

            return JsonElement.ParseValue(ref reader);
        }

        public override void Write(Utf8JsonWriter writer, JsonElement value, JsonSerializerOptions options) => value.WriteTo(writer);
    }
}
