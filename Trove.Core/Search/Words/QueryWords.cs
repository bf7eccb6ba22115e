using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Search.Words;

/// <summary>A word or phrase of a query, with the runs of tokens that count as it. The first is the one that was typed.</summary>
internal sealed record SearchWord(Query Leaf, IReadOnlyList<TokenRun> Forms)
{
    /// <summary>Null for text with no tokens.</summary>
    public static SearchWord? Of(Query leaf, bool isLast)
    {
        var text = leaf switch { Word word => word.Text, Phrase phrase => phrase.Text, _ => "" };
        var tokens = text == "" ? [] : SearchText.Tokens(text).ConvertAll(token => token.Text);
        if (tokens.Count == 0 || leaf is Phrase)
        {
            return tokens.Count == 0 ? null : new SearchWord(leaf, [new TokenRun(tokens, IsPrefix: false)]);
        }

        var isPrefix = isLast || text.EndsWith('*');
        List<TokenRun> forms = [new(tokens, isPrefix)];
        forms.AddRange(
            from other in Plurals.OtherForms(tokens[^1])
            where !(isPrefix && other.StartsWith(tokens[^1], StringComparison.Ordinal))
            select new TokenRun([.. tokens[..^1], other], IsPrefix: false));

        // spider-man finds Spiderman.
        forms.AddRange(tokens.Count > 1 && tokens.TrueForAll(SearchText.IsWord) ? [new TokenRun([string.Concat(tokens)], isPrefix)] : []);
        forms.AddRange(Regrouped(tokens) is { } number ? [new TokenRun(number, IsPrefix: false)] : []);
        return new SearchWord(leaf, forms);
    }

    /// <summary>1000 for 1,000 and the other way round. Only round numbers: 1990 is a year, and should not find 1.990 kg.</summary>
    private static string[]? Regrouped(List<string> tokens) => tokens switch
    {
        _ when !tokens.TrueForAll(token => token.All(char.IsAsciiDigit)) || tokens[0][0] == '0' || tokens[^1] is not [.., '0', '0'] => null,
        [{ Length: > 3 and <= 6 } whole] => [whole[..^3], whole[^3..]],
        [{ Length: <= 3 } thousands, { Length: 3 } rest] => [thousands + rest],
        _ => null,
    };
}

/// <summary>The words and phrases of one query. They are known by reference, since only the last of two equal words is a prefix.</summary>
internal sealed class QueryWords
{
    private readonly Dictionary<Query, SearchWord> byLeaf = new(ReferenceEqualityComparer.Instance);

    public QueryWords(Query query)
    {
        var leaves = query.Leaves().Where(leaf => leaf.Query is Word or Phrase).ToList();
        Last = leaves.FindLast(leaf => leaf is { Query: Word, Negated: false }).Query;
        var wanted = new List<SearchWord>();
        foreach (var (leaf, negated) in leaves)
        {
            if (SearchWord.Of(leaf, ReferenceEquals(leaf, Last)) is { } word)
            {
                byLeaf[leaf] = word;
                wanted.AddRange(negated ? [] : [word]);
            }
        }

        Wanted = wanted;
    }

    /// <summary>Those that an item is found by, not turned away by.</summary>
    public IReadOnlyList<SearchWord> Wanted { get; }

    /// <summary>The word that may be unfinished.</summary>
    public Query? Last { get; }

    public SearchWord? Find(Query leaf) => byLeaf.GetValueOrDefault(leaf);
}
