namespace Trove.Core.Text;

/// <summary>
/// English singulars and plurals. They widen the query instead of stemming the index, so prefixes and phrases stay exact.
/// </summary>
internal static class Plurals
{
    private const int ShortestSingular = 3;
    private const int LongestEnding = 3;

    private static readonly (string One, string Many)[] Irregular =
    [
        ("man", "men"), ("woman", "women"), ("child", "children"), ("person", "people"), ("foot", "feet"), ("tooth", "teeth"),
        ("goose", "geese"), ("mouse", "mice"), ("cactus", "cacti"), ("fungus", "fungi"), ("index", "indices"), ("matrix", "matrices"),
        ("antenna", "antennae"), ("quiz", "quizzes"), ("cd", "cds"), ("lp", "lps"), ("tv", "tvs"), ("pc", "pcs"), ("ic", "ics"),
    ];

    private static readonly HashSet<string> NotPlurals = ["news", "his", "has", "was", "does", "its", "lens", "mars", "canvas", "species"];

    /// <summary>The other forms of a folded word. Each has this word among its own.</summary>
    public static IEnumerable<string> OtherForms(string word)
    {
        var singulars =
            from cut in Enumerable.Range(1, Math.Clamp(word.Length - 1, 0, LongestEnding))
            from ending in (string[])["", "y", "f", "fe"]
            let singular = word[..^cut] + ending
            where PluralsOf(singular).Contains(word)
            select singular;
        var irregular =
            Irregular.Where(pair => pair.One == word || pair.Many == word).Select(pair => pair.One == word ? pair.Many : pair.One);
        return PluralsOf(word).Concat(word.EndsWith('s') ? singulars : []).Concat(irregular).Distinct();
    }

    private static IEnumerable<string> PluralsOf(string word)
    {
        string[] plurals = word.Length < ShortestSingular || !char.IsAsciiLetter(word[^1]) ? [] : word switch
        {
            [.., 's' or 'x' or 'z'] or [.., 's', 'h'] => [word + "es"],
            [.., 'o'] or [.., 'c', 'h'] => [word + "s", word + "es"],
            [.., not ('a' or 'e' or 'o' or 'u'), 'y'] => [word[..^1] + "ies"],
            [.., 'l' or 'r' or 'a' or 'e', 'f'] => [word + "s", word[..^1] + "ves"],
            [.., 'i', 'f', 'e'] => [word + "s", word[..^2] + "ves"],
            _ => [word + "s"],
        };
        return plurals.Where(plural => !NotPlurals.Contains(plural));
    }
}
