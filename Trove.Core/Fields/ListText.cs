using System.Text;

namespace Trove.Core.Fields;

/// <summary>A list as one line of text: <c>Floral, "Sweet, malty"</c>. Splitting what was joined gives the same parts.</summary>
internal static class ListText
{
    // In order of precedence: a list that holds semicolons is not split at its commas.
    private const string Separators = "\n;|,";

    public static string Join(IEnumerable<string> parts, bool quoteAll = false) =>
        string.Join(", ", parts.Select(part => quoteAll || NeedsQuotes(part) ? $"\"{part.Replace("\"", "\"\"")}\"" : part));

    public static List<string> Split(string text)
    {
        var present = new List<char>();
        Scan(text, Separators, (_, separator) => present.Add(separator));
        var chosen = Separators.FirstOrDefault(present.Contains, ',');
        var parts = new List<string>();
        Scan(text, chosen.ToString(), (part, _) => parts.Add(part));
        parts.RemoveAll(part => part == "");
        return parts;
    }

    private static bool NeedsQuotes(string part) =>
        part.AsSpan().ContainsAny(Separators) || part is ['"' or '[' or '{', ..] || part.AsSpan().Trim().Length != part.Length;

    private static void Scan(string text, string separators, Action<string, char> found)
    {
        for (var at = 0; at <= text.Length;)
        {
            var start = at;
            while (at < text.Length && char.IsWhiteSpace(text[at]) && !separators.Contains(text[at]))
            {
                at++;
            }

            var quoted = ReadQuoted(text, ref at);
            var length = text.AsSpan(at).IndexOfAny(separators);
            var end = length < 0 ? text.Length : at + length;
            var whollyQuoted = quoted is not null && text.AsSpan(at..end).IsWhiteSpace();
            found(whollyQuoted ? quoted ?? "" : text[start..end].Trim(), length < 0 ? '\0' : text[end]);
            at = end + 1;
        }
    }

    private static string? ReadQuoted(string text, ref int at)
    {
        if (at == text.Length || text[at] != '"')
        {
            return null;
        }

        var content = new StringBuilder();
        for (var i = at + 1; i < text.Length; i++)
        {
            if (text[i] == '"' && (++i == text.Length || text[i] != '"'))
            {
                at = i;
                return content.ToString();
            }

            content.Append(text[i]);
        }

        return null;
    }
}
