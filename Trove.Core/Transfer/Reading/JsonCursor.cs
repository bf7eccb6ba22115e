using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Trove.Core.Transfer.Reading;

/// <summary>
/// Walks JSON of any size a token or a value at a time. It takes comments, trailing commas, and one document after another.
/// </summary>
/// <param name="text">The JSON.</param>
/// <param name="chunk">How many characters to take from it at a time.</param>
internal sealed class JsonCursor(TextReader text, int chunk = 1 << 13) : IDisposable
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        AllowMultipleValues = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = ImportLimits.JsonDepth + 1,
    };

    private readonly Encoder encoder = Encoding.UTF8.GetEncoder();
    private readonly char[] characters = new char[chunk];
    private byte[] buffer = [];
    private JsonReaderState state = new(Lenient);
    private int start;
    private int end;
    private bool isLast;
    private long linesBefore;

    /// <summary>Where the token that was last peeked at or read begins.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>The kind of the next token; none at the end of the text.</summary>
    public JsonTokenType Peek() => Next(consume: false, out _);

    public JsonTokenType Read() => Next(consume: true, out _);

    /// <summary>Enters the object that comes next, and stops after each key. The caller reads or skips every value.</summary>
    public IEnumerable<string> Keys()
    {
        Read();
        while (Next(consume: true, out var key) == JsonTokenType.PropertyName)
        {
            yield return key;
        }
    }

    /// <summary>Enters the array that comes next, and stops before each element. The caller reads or skips every one.</summary>
    public IEnumerable<JsonTokenType> Elements()
    {
        Read();
        while (Peek() is not (JsonTokenType.EndArray or JsonTokenType.None) and var kind)
        {
            yield return kind;
        }

        Read();
    }

    public void Skip()
    {
        var depth = 0;
        do
        {
            depth += Read() switch
            {
                JsonTokenType.StartArray or JsonTokenType.StartObject => 1,
                JsonTokenType.EndArray or JsonTokenType.EndObject => -1,
                JsonTokenType.None => -depth,
                _ => 0,
            };
        }
        while (depth > 0);
    }

    /// <summary>The next value, whole, and free of comments and broken escapes.</summary>
    public JsonElement Value()
    {
        for (; ; Fill())
        {
            var reader = Reader();
            try
            {
                if (!reader.Read())
                {
                    continue;
                }

                Line = LineAt(reader.TokenStartIndex);
                var (from, needsTidying) = ((int)reader.TokenStartIndex, false);
                if (!Inspect(ref reader, ref needsTidying))
                {
                    continue;
                }

                var raw = buffer.AsSpan(start + from, (int)reader.BytesConsumed - from);
                var value = JsonElement.Parse(
                    raw, new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
                Consume(ref reader);
                return needsTidying ? Tidy(value) : value;
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException)
            {
                throw Malformed(error);
            }
        }
    }

    public void Dispose() => text.Dispose();

    /// <summary>Fields keep the raw text of a value that does not fit, which must then be plain JSON on one line.</summary>
    private static JsonElement Tidy(JsonElement value)
    {
        var plain = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(
            plain, new() { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            value.WriteTo(writer);
        }

        return JsonElement.Parse(plain.WrittenSpan);
    }

    /// <summary>Moves to the end of the value, checking its limits. False when the buffer does not hold all of it yet.</summary>
    private bool Inspect(ref Utf8JsonReader reader, ref bool isNested)
    {
        for (var depth = reader.CurrentDepth; ;)
        {
            var opens = reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject;
            CheckToken(ref reader);
            isNested |= opens && reader.CurrentDepth > depth;
            if (reader.CurrentDepth == depth && !opens)
            {
                return true;
            }

            if (!reader.Read())
            {
                return false;
            }
        }
    }

    private void CheckToken(ref Utf8JsonReader reader)
    {
        if (reader.CurrentDepth >= ImportLimits.JsonDepth && reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
        {
            throw Refuse.Unreadable(
                $"The JSON on line {LineAt(reader.TokenStartIndex)} is nested more than {ImportLimits.JsonDepth} levels deep.");
        }

        // Decoding an escaped string here finds half a surrogate pair while its line is still known.
        if (reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName
            && (reader.ValueIsEscaped || reader.ValueSpan.Length > ImportLimits.CellLength)
            && reader.GetString()?.Length > ImportLimits.CellLength)
        {
            throw Refuse.LongCell(LineAt(reader.TokenStartIndex));
        }
    }

    private JsonTokenType Next(bool consume, out string key)
    {
        for (key = ""; ; Fill())
        {
            var reader = Reader();
            try
            {
                if (reader.Read())
                {
                    Line = LineAt(reader.TokenStartIndex);
                    CheckToken(ref reader);
                    key = consume && reader.TokenType == JsonTokenType.PropertyName ? reader.GetString() ?? "" : "";
                    if (consume)
                    {
                        Consume(ref reader);
                    }

                    return reader.TokenType;
                }
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException)
            {
                throw Malformed(error);
            }

            if (isLast)
            {
                return JsonTokenType.None;
            }
        }
    }

    private Utf8JsonReader Reader() => new(buffer.AsSpan(start..end), isLast, state);

    private long LineAt(long offset) => linesBefore + buffer.AsSpan(start, (int)offset).Count((byte)'\n') + 1;

    private void Consume(ref Utf8JsonReader reader)
    {
        linesBefore = LineAt(reader.BytesConsumed) - 1;
        start += (int)reader.BytesConsumed;
        state = reader.CurrentState;
    }

    /// <summary>At least doubles what is in the buffer, so that a large value is scanned only a few times.</summary>
    private void Fill()
    {
        var held = end - start;
        if (isLast || held > ImportLimits.RowBytes)
        {
            throw isLast ? Refuse.Unreadable($"The JSON breaks off on line {LineAt(held)}.") : Refuse.LongRow(Line);
        }

        var room = (held * 2) + (chunk * 8);
        var next = buffer.Length >= room ? buffer : new byte[room];
        Array.Copy(buffer, start, next, 0, held);
        (buffer, start, end) = (next, 0, held);
        do
        {
            var count = text.Read(characters);
            isLast = count == 0;
            end += encoder.GetBytes(characters.AsSpan(0, count), buffer.AsSpan(end), isLast);
        }
        while (!isLast && end <= held * 2);
    }

    private Model.TroveException Malformed(Exception error)
    {
        var cause = error.Message.Split(" LineNumber:")[0];
        return Refuse.Unreadable($"The JSON cannot be read on line {(error as JsonException)?.LineNumber + 1 ?? Line}. {cause}");
    }
}
