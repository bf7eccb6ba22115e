using System.Text.RegularExpressions;

namespace Trove.Core.Model.Liquid;

internal enum MarkKind
{
    /// <summary>A variable that the template does not assign itself.</summary>
    Variable,

    /// <summary>A variable written as <c>['Play Time']</c>, which is always a field.</summary>
    Bracketed,
    Tag,
    Filter,

    /// <summary>The quoted argument of <c>convert</c>.</summary>
    Unit,
}

/// <summary>A name in a template, and where it is written.</summary>
internal sealed record Mark(MarkKind Kind, string Name, int Start, int End)
{
    public bool IsVariable => Kind is MarkKind.Variable or MarkKind.Bracketed;
}

/// <summary>
/// Finds the names in a template's text. Fluid's tree cannot serve: it has no positions to rewrite at, takes no name beyond ASCII,
/// and is not there while someone is halfway through typing.
/// </summary>
internal static partial class TemplateText
{
    private const string Quoted = """(?:'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*")""";
    private const string Identifier = @"[\p{L}_][\p{L}\p{M}\p{N}_-]*(?<!-)";

    private static readonly string[] Assigning = ["assign", "capture", "for"];

    private static readonly string[] Keywords =
    [
        "and", "or", "contains", "startswith", "endswith", "in", "reversed", "true", "false", "nil", "null", "empty", "blank", "forloop",
    ];

    public static List<Mark> Marks(string text)
    {
        var (marks, assigned) = (new List<Mark>(), new HashSet<string>());
        foreach (var markup in Markup().Matches(text).Where(markup => markup.Groups["inside"].Success))
        {
            var (inside, isTag) = (markup.Groups["inside"], markup.Value[1] == '%');
            var tokens = new List<Match>();
            for (var token = Token().Match(text, inside.Index, inside.Length); token.Success; token = token.NextMatch())
            {
                tokens.Add(token);
            }

            if (isTag && tokens is [var tag, var local, ..] && Assigning.Contains(tag.Value))
            {
                assigned.Add(local.Value);
            }

            marks.AddRange(Enumerable.Range(0, tokens.Count).Select(at => MarkAt(tokens, at, isTag)).OfType<Mark>());
        }

        return marks.FindAll(mark => mark.Kind != MarkKind.Variable || !assigned.Contains(mark.Name));
    }

    /// <summary>The text with each variable for which <paramref name="spell"/> gives something replaced by that.</summary>
    public static string Rewrite(string text, Func<Mark, string?> spell) => Marks(text).Where(mark => mark.IsVariable).Reverse()
        .Aggregate(text, (done, mark) => spell(mark) is { } spelled ? done[..mark.Start] + spelled + done[mark.End..] : done);

    /// <summary>How a name is written: bare where that can mean nothing else.</summary>
    public static string Spell(string name, Func<string, bool> isTaken) => Bare().IsMatch(name) && !Keywords.Contains(name)
        && !isTaken(name)
        ? name
        : $"['{name.Replace(@"\", @"\\").Replace("'", @"\'")}']";

    private static Mark? MarkAt(List<Match> tokens, int at, bool isTag)
    {
        string Near(int steps) => tokens.ElementAtOrDefault(at + steps)?.Value ?? "";
        Mark As(MarkKind kind, string name, int width = 1) =>
            new(kind, name, tokens[at].Index, tokens[at + width - 1].Index + tokens[at + width - 1].Length);

        var isMember = at > 0 && tokens[at - 1].Index + tokens[at - 1].Length == tokens[at].Index
            && (tokens[at - 1].Groups["word"].Success || Near(-1) == "]");
        return Near(0) switch
        {
            var word when tokens[at].Groups["word"].Success => isTag && at == 0 ? As(MarkKind.Tag, word)
                : Near(-1) == "|" ? As(MarkKind.Filter, word)
                : Near(-1) == "." || Near(1) == ":" || Keywords.Contains(word) ? null
                : As(MarkKind.Variable, word),
            "[" when !isMember && Near(1) is ['\'' or '"', _, ..] && Near(2) == "]" => As(MarkKind.Bracketed, Unquote(Near(1)), 3),
            ['\'' or '"', _, ..] unit when Near(-1) == ":" && Near(-2) == "convert" => As(MarkKind.Unit, Unquote(unit)),
            _ => null,
        };
    }

    private static string Unquote(string quoted) => Escape().Replace(quoted[1..^1], "$1");

    [GeneratedRegex(
        @"\{%-?\s*(?<verbatim>raw|comment)\s*-?%\}.*?\{%-?\s*end\k<verbatim>\s*-?%\}|\{%-?\s*\#.*?%\}"
            + $$$"""|\{\{-?(?<inside>(?>(?:{{{Quoted}}}|[^{}])*))\}\}|\{%-?(?<inside>(?>(?:{{{Quoted}}}|[^%])*))%\}""",
        RegexOptions.Singleline)]
    private static partial Regex Markup();

    [GeneratedRegex($@"{Quoted}|(?<word>{Identifier})|\d+(\.\d+)?|\.\.|\S", RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex($@"^{Identifier}\z")]
    private static partial Regex Bare();

    [GeneratedRegex("""\\(['"\\])""")]
    private static partial Regex Escape();
}
