using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Trove.Core.Fields;

namespace Trove.Core.Transfer.Guessing;

/// <summary>How a cell's text is tidied, the same way when its column is guessed and when it is stored.</summary>
internal static class CellText
{
    private static readonly HashSet<string> Placeholders =
        new(["na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "-", "--", "–", "—", "\\n"], StringComparer.OrdinalIgnoreCase);

    private static readonly SearchValues<char> Combining =
        SearchValues.Create([.. Enumerable.Range(0x300, 0x70).Select(code => (char)code), '\u3099', '\u309A']);

    /// <summary>Whether text is what people and programs write in a column of numbers or dates where they have none.</summary>
    public static bool IsPlaceholder(string text) => text.Length <= 4 && Placeholders.Contains(text);

    /// <summary>Whether text may be two neighbouring sizes or counts, as 3,4 and 8,10 may, and 12,50 hardly does.</summary>
    public static bool IsRisingPair(string text) => text.IndexOf(',') is 1 or 2 && text.Split(',') is [var first, [not '0', ..] second]
        && int.TryParse(first, out var low) && int.TryParse(second, out var high) && low > 0 && high - low is > 0 and <= 4;

    /// <summary>Whether a cell is what a spreadsheet makes of a code: 603 of 0603, 1.1 of 1.10, 9.78044E+12 of an ISBN.</summary>
    public static bool IsTakenForANumber(string code, string cell)
    {
        var invariant = CultureInfo.InvariantCulture;
        var decimals = Math.Clamp(cell.IndexOf("E+", StringComparison.Ordinal) - 2, 0, 14);
        return code != cell && double.TryParse(code, NumberStyles.Float, invariant, out var number) && double.IsFinite(number)
            && (cell == number.ToString("0.###############", invariant)
                || cell.Replace(',', '.') == number.ToString($"0.{new string('0', decimals)}E+00", invariant));
    }

    /// <summary>Without surrounding spaces, and with the accents that macOS stores apart joined to their letters.</summary>
    public static string Tidy(string text)
    {
        text = text.Trim();
        return text.AsSpan().ContainsAny(Combining) && !text.AsSpan().ContainsAnyInRange('\uD800', '\uFFFF')
            ? text.Normalize(NormalizationForm.FormC)
            : text;
    }

    /// <summary>A number or date that was typed on an East Asian keyboard, in ASCII: <c>９．５</c> is <c>9.5</c>.</summary>
    public static string Narrow(string text) => text.AsSpan().ContainsAnyInRange('０', '９')
        ? string.Concat(text.Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter))
        : text;

    /// <summary>Nested JSON as a person would write it: <c>name: Ann; role: Author</c>.</summary>
    public static string Describe(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Array => string.Join(", ", json.EnumerateArray().Select(Describe).Where(text => text != "")),
        JsonValueKind.Object when json.GetPropertyCount() == 1 && json.TryGetProperty("name", out var name) => Describe(name),
        JsonValueKind.Object => string.Join("; ", json.EnumerateObject()
            .Where(property => !JsonInput.IsEmpty(property.Value))
            .Select(property => $"{property.Name}: {Describe(property.Value)}")),
        _ => JsonInput.Text(json),
    };

    /// <summary>The list, or the object that is one of Trove's values, that a CSV cell spells out.</summary>
    public static JsonElement? Embedded(string text) =>
        text is ['[' or '{', ..] && JsonInput.Embedded(text) is { } json && IsReadable(json)
        && (json.ValueKind == JsonValueKind.Array || TypeOf(json) is not null)
            ? json
            : null;

    /// <summary>The type of field whose values have this object's keys.</summary>
    public static string? TypeOf(JsonElement json)
    {
        bool Has(string key) => json.TryGetProperty(key, out _);
        return json.ValueKind != JsonValueKind.Object ? null : json.GetPropertyCount() switch
        {
            2 when Has("value") && Has("unit") => "unit",
            3 when Has("value") && Has("unit") && Has("text") => "unit",
            2 when Has("min") && Has("max") => "range",
            2 when Has("uuid") && Has("name") => "link",
            2 when Has("text") && Has("checked") => "checklist",
            2 when Has("key") && Has("value") => "kvp",
            _ => null,
        };
    }

    /// <summary>Half a surrogate pair parses, and throws only when its string is taken out.</summary>
    private static bool IsReadable(JsonElement json)
    {
        try
        {
            _ = Describe(json);
            return true;
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }
}
