using Trove.Core.Search.Words;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Search;

/// <summary>A stretch of some text, and whether it is one that the search found.</summary>
public readonly record struct TextPart(string Text, bool IsMatch);

/// <summary>Shows where a query's words stand in any text, by the rules that found them.</summary>
public sealed class Highlighter
{
    private const int LongestText = 100_000;

    private readonly List<TokenRun> runs;

    internal Highlighter(IEnumerable<SearchWord> words) => runs = [.. words.SelectMany(word => word.Forms)];

    /// <summary>Marks nothing.</summary>
    public static Highlighter None { get; } = new([]);

    internal IReadOnlyList<TokenRun> Runs => runs;

    /// <summary>The whole text, in parts.</summary>
    public IReadOnlyList<TextPart> Mark(string text) => Cut(text, Find(text), 0, text.Length);

    /// <summary>
    /// About so many characters around the first match, with an ellipsis where text is left off. Empty if nothing matches.
    /// </summary>
    public IReadOnlyList<TextPart> Excerpt(string text, int length = 120)
    {
        if (Find(text) is not [var first, ..] found)
        {
            return [];
        }

        var start = text.Length <= length ? 0 : Math.Max(0, first.Start - (length / 3));
        start = start == 0 ? 0 : text.IndexOf(' ', start, first.Start - start) is >= 0 and var space ? space + 1 : first.Start;
        var end = Math.Clamp(start + length, first.End, text.Length);
        end -= end < text.Length && char.IsLowSurrogate(text[end]) ? 1 : 0;
        TextPart[] gap = [new("…", IsMatch: false)];
        return [.. start > 0 ? gap : [], .. Cut(text, found, start, end), .. end < text.Length ? gap : []];
    }

    private static List<TextPart> Cut(string text, List<(int Start, int End)> found, int at, int end)
    {
        var parts = new List<TextPart>();
        void Take(int to, bool isMatch)
        {
            if (Math.Min(to, end) is var stop && stop > at)
            {
                parts.Add(new TextPart(text[at..stop], isMatch));
                at = stop;
            }
        }

        foreach (var match in found)
        {
            Take(match.Start, isMatch: false);
            Take(match.End, isMatch: true);
        }

        Take(end, isMatch: false);
        return parts;
    }

    private static bool StandsAt(TokenRun run, List<Token> tokens, int start) =>
        start + run.Tokens.Count <= tokens.Count && run.Tokens.Index().All(wanted => run.IsPrefix && wanted.Index == run.Tokens.Count - 1
            ? tokens[start + wanted.Index].Text.StartsWith(wanted.Item, StringComparison.Ordinal)
            : tokens[start + wanted.Index].Text == wanted.Item);

    /// <summary>The stretches that match, in order, with those that touch joined.</summary>
    private List<(int Start, int End)> Find(string text)
    {
        var tokens = runs.Count == 0 ? [] : SearchText.Tokens(text.Length > LongestText ? text[..LongestText] : text);
        var found = new List<(int Start, int End)>();
        foreach (var (at, token) in tokens.Index())
        {
            foreach (var end in runs.Where(run => StandsAt(run, tokens, at)).Select(run => tokens[at + run.Tokens.Count - 1].End))
            {
                if (found is [.., var last] && token.Start <= last.End)
                {
                    found[^1] = (last.Start, Math.Max(last.End, end));
                }
                else
                {
                    found.Add((token.Start, end));
                }
            }
        }

        return found;
    }
}
