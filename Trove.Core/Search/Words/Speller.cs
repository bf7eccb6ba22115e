using Trove.Core.Search.Running;
using Trove.Core.Text;

namespace Trove.Core.Search.Words;

/// <summary>Replaces the words that match none of the items in scope with the nearest that do.</summary>
internal sealed class Speller(SearchScope scope, Vocabulary vocabulary)
{
    private const int MostWords = 8;
    private const int MostTries = 24;
    private const int MostPartsOfAWord = 3;
    private const int RivalsCompared = 3;
    private const int ShortestUnfinished = 3;
    private const int ShortestWithOneMistake = 4;
    private const int ShortestWithTwoMistakes = 8;
    private const int ShortestUnfinishedWithAMistake = 6;

    /// <summary>The query with better spellings, or null if it needs none or none is near.</summary>
    /// <param name="query">What was typed.</param>
    /// <param name="foundSome">Whether it had matches, so that each word that they all need must be right.</param>
    public Query? Correct(Query query, bool foundSome)
    {
        var words = new QueryWords(query);
        var needed = query.Clauses.Select(words.Find).OfType<SearchWord>().ToList();
        var wrong = words.Wanted
            .Except(foundSome ? needed : [])
            .Where(word => word.Leaf is Word { Text: var text } && scope.Fields.FindField(text.TrimEnd(':')) is null)
            .Where(word => scope.Words.Count(word) == 0)
            .Take(MostWords)
            .ToList();
        var better = new Dictionary<Query, Query>(ReferenceEqualityComparer.Instance);
        foreach (var word in wrong)
        {
            var others = needed.Contains(word) ? needed.Except(wrong).ToList() : [];
            if (Best((Word)word.Leaf, ReferenceEquals(word.Leaf, words.Last), others) is { } best)
            {
                better[word.Leaf] = best;
            }
        }

        return better.Count == 0 ? null : query.Map(leaf => better.GetValueOrDefault(leaf, leaf));
    }

    /// <summary>Of the nearest spellings that match, the one that most often stands beside the other words.</summary>
    private Query? Best(Word typed, bool isLast, List<SearchWord> others)
    {
        foreach (var equallyNear in Spellings(typed.Text, isLast))
        {
            var matching = equallyNear.Take(MostTries)
                .Select(text => SearchWord.Of(new Word(text), isLast))
                .OfType<SearchWord>()
                .Where(word => scope.Words.Count(word) > 0)
                .Take(RivalsCompared);
            if (matching.MaxBy(word => (scope.Words.Count([.. others, word]), scope.Words.Count(word))) is { } best)
            {
                return best.Leaf;
            }
        }

        return null;
    }

    private IEnumerable<IEnumerable<string>> Spellings(string text, bool isLast)
    {
        var tokens = SearchText.Tokens(text);

        // An unfinished word that is not the last: rc0603fr-07 yageo.
        if (!isLast && text.Length >= ShortestUnfinished && !text.EndsWith('*'))
        {
            yield return [text + "*"];
        }

        // Two words run together: acdc, oneil.
        bool IsKnown(string word) => vocabulary.Has(scope.Db, scope.Newest, word);
        if (tokens is [{ Text: { Length: >= ShortestWithOneMistake and <= MostTries } whole }] && SearchText.IsWord(whole))
        {
            yield return from at in Enumerable.Range(1, whole.Length - 2)
                         where IsKnown(whole[..at]) && IsKnown(whole[at..])
                         select $"{whole[..at]}-{whole[at..]}";
        }

        IEnumerable<string> Near(int edits, int shortest, bool byBeginning = false) =>
            from token in tokens.Take(MostPartsOfAWord)
            where SearchText.IsWord(token.Text) && token.Text.Length >= shortest
            from other in vocabulary.Near(scope.Db, scope.Newest, token.Text, edits, byBeginning)
            orderby other.Items descending
            select text[..token.Start] + other.Word + text[token.End..];

        yield return Near(edits: 1, ShortestWithOneMistake);
        yield return Near(edits: 2, ShortestWithTwoMistakes);
        yield return isLast ? Near(edits: 1, ShortestUnfinishedWithAMistake, byBeginning: true) : [];
    }
}
