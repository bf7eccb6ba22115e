using System.Buffers;

namespace Trove.Core.Search.Language;

/// <summary>Writes a tree as text that parses to the same tree, whichever fields there are.</summary>
internal static class QueryPrinter
{
    private static readonly SearchValues<char> Signs = SearchValues.Create("\"“„():=<>~≠≤≥\\");
    /// <summary>Names that mean something of their own before a colon or after <c>has:</c>.</summary>
    public static readonly string[] Keywords = ["has", "is", "in", "schema", "image", "tag", "tags"];

    public static string Print(Query query) => query switch
    {
        AllOf { Parts: var parts } =>
            string.Join(' ', parts.Select((part, i) => Clause(part, parts.ElementAtOrDefault(i - 1), parts.ElementAtOrDefault(i + 1)))),
        AnyOf { Parts: [] } => "has:created_at -has:created_at",
        AnyOf any => string.Join(" OR ", any.Parts.Select(Print)),
        Negation { Inner: Junction inner } => $"-{Bracketed(inner)}",
        Negation { Inner: Word word } => $"-{Print(word, escape: !char.IsLetter(word.Text[0]))}",
        Negation negation => $"-{Print(negation.Inner)}",
        Word word => Print(word, escape: false),
        Phrase phrase => Quote(phrase.Text),
        InState state => $"is:{state.State}",
        HasValue has => $"has:{has.Subject}",
        Condition condition => $"{condition.Subject}{condition.Operator}{string.Join(',', condition.Values.Select(Value))}",
        _ => throw new ArgumentException($"{query.GetType()} is no part of the query language.", nameof(query)),
    };

    public static string Print(Subject subject)
    {
        var isPlain = subject.Name.All(c => char.IsLetterOrDigit(c) || c == '_') && subject.Name is not ("" or "OR" or "AND");
        var isReserved = Keywords.Contains(subject.Name, StringComparer.OrdinalIgnoreCase) || QueryFields.BuiltIn(subject.Name) is not null;
        var name = !subject.IsField || (isPlain && !isReserved) ? subject.Name : Quote(subject.Name);
        return subject.Member is null ? name : $"{name}.{subject.Member}";
    }

    public static string Value(string value)
    {
        // The < of 10..<20 is the only sign that a bare value holds.
        var signs = value.Replace("..<", "..", StringComparison.Ordinal).AsSpan().ContainsAny(Signs);
        return value == "" || signs || value.Any(c => char.IsWhiteSpace(c) || c == ',') ? Quote(value) : value;
    }

    private static string Clause(Query part, Query? previous, Query? next) => part switch
    {
        Junction => Bracketed(part),
        Word word => Print(word, escape: CouldBeASign(word, previous, next) || CouldGoOnFrom(word, previous)),
        Negation { Inner: Word word } when CouldBeASign(word, null, next) => $"-{Print(word, escape: true)}",
        _ => Print(part),
    };

    private static bool CouldBeASign(Word word, Query? previous, Query? next) => next is not (null or Word or Phrase)
        && (word.Text == "NOT" || (word.Text.ToUpperInvariant() is "OR" or "AND" && previous is not (null or Word or Phrase)));

    /// <summary>Whether a word could be read as more of the number or quantity before it.</summary>
    private static bool CouldGoOnFrom(Word word, Query? previous) =>
        (previous is Negation negation ? negation.Inner : previous) is Condition { Values: [.., [.., var last] value] }
        && (word.Text is ['.', '.', ..] || (char.IsAsciiDigit(last)
            ? QueryLexer.CouldBeAUnit(word.Text)
            : char.IsAsciiDigit(word.Text[0]) && value.Any(char.IsAsciiDigit)));

    // A word with a backslash runs to the next white space.
    private static string Bracketed(Query query) => Print(query) is var text && text.AsSpan(text.LastIndexOf(' ') + 1).Contains('\\')
        ? $"({text} )"
        : $"({text})";

    private static string Print(Word word, bool escape)
    {
        // A quote within a word, as in 12", opens nothing.
        var text = word.Text;
        var hasSign = (text[0] + text[1..].Replace("\"", "", StringComparison.Ordinal)).AsSpan().ContainsAny(Signs);
        return escape || hasSign || text is "OR" or "AND" or ['-', not (>= '0' and <= '9'), ..] ? $"\\{text}" : text;
    }

    private static string Quote(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
