using Trove.Core.Search.Columns;
using Trove.Core.Search.Running;
using Trove.Core.Storage;

namespace Trove.Core.Search.Words;

/// <summary>Turns what the full-text index finds into rows. Within one search, it asks each question once for all the tables.</summary>
internal sealed class WordMatches(SearchScope scope)
{
    private readonly Dictionary<string, Dictionary<long, RowSet>> asked = [];

    /// <summary>The rows that hold all of some words.</summary>
    public RowSet Rows(Part part, IReadOnlyList<SearchWord> words)
    {
        var expression = WordIndex.Expression(words.Select(word => word.Forms), scope.SeesLinks);
        return (asked.TryGetValue(expression, out var known) ? known : asked[expression] = Ask(expression))[part.Schema.Id];
    }

    /// <summary>How many of the items that were asked for hold all of some words.</summary>
    public int Count(params IReadOnlyList<SearchWord> words) => scope.Chosen.Sum(part => Rows(part, words).Count);

    private Dictionary<long, RowSet> Ask(string expression)
    {
        var found = scope.Parts.Select(part => (part.Schema.Id, part.Table, Rows: new RowSet(part.Table.Live.Rows))).ToArray();
        var (first, last) = (found.Min(each => each.Table.Rows.First), found.Max(each => each.Table.Rows.Last));
        scope.Db.Words.Match(
            expression,
            first,
            last,
            ids =>
            {
                foreach (var (_, table, rows) in found)
                {
                    if (ids.IsEmpty || ids[0] > table.Rows.Last || ids[^1] < table.Rows.First)
                    {
                        continue;
                    }

                    foreach (var id in ids)
                    {
                        if (table.RowOf(id) is >= 0 and var row)
                        {
                            rows.Add(row);
                        }
                    }
                }
            },
            scope.Cancel);
        return found.ToDictionary(each => each.Id, each => each.Rows);
    }
}
