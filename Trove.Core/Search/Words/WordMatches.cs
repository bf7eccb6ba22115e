using Trove.Core.Model;
using Trove.Core.Search.Columns;
using Trove.Core.Search.Running;
using Trove.Core.Storage;

namespace Trove.Core.Search.Words;

/// <summary>Turns what the full-text index finds into rows. Within one search, it asks about each word once for all the tables.</summary>
internal sealed class WordMatches(SearchScope scope, ItemWords? loneItem = null)
{
    private readonly Dictionary<string, Dictionary<long, RowSet>> asked = [];

    /// <summary>The rows that hold a word, in any of its forms.</summary>
    public RowSet Rows(Part part, SearchWord word)
    {
        if (loneItem is { } item)
        {
            return word.Forms.Any(item.Hold) ? part.Table.Live : new RowSet(part.Table.Live.Rows);
        }

        var key = string.Join(" OR ", word.Forms);
        return (asked.TryGetValue(key, out var known) ? known : asked[key] = Ask(word))[part.Schema.Id];
    }

    /// <summary>How many of the items that were asked for hold all of some words.</summary>
    public int Count(params IReadOnlyList<SearchWord> words) =>
        scope.Chosen.Sum(part => words.Select(word => Rows(part, word)).Aggregate((a, b) => a.And(b)).Count);

    private Dictionary<long, RowSet> Ask(SearchWord word)
    {
        var last = scope.Parts.Max(part => part.Table.Rows.Last);
        var first = Math.Min(last, scope.Parts.Min(part => part.Table.Rows.First));
        var ids = new RowSet(checked((int)(last - first + 1)));

        // The index keeps links' names apart, but telling them apart is slower, and needless where there are none.
        var withLinks = scope.SeesLinks || scope.Schemas.All(schema => schema.Definition.LinkFields is []);
        var marks = new IdMarks(ids.Words, first);
        foreach (var form in word.Forms)
        {
            scope.Db.Words.Mark(form, withLinks, marks, scope.Cancel);
            scope.Db.Attached.ItemsHolding(form).ForEach(marks.Add);
        }

        if (word.Leaf is Word typed && ItemCode.Read(typed.Text) is { } uuid && scope.Db.Items.Find(uuid) is { } scanned)
        {
            marks.Add(scanned.Id);
        }

        return scope.Parts.ToDictionary(part => part.Schema.Id, part => RowsOf(part.Table, ids, first));
    }

    private static RowSet RowsOf(Table table, RowSet ids, long first)
    {
        var rows = new RowSet(table.Live.Rows);
        if (table.Live.Count == 0)
        {
            return rows;
        }

        // The table may have taken in newer items since the ids were marked.
        var (from, to) = (Math.Max(table.Rows.First - first, 0), Math.Min(table.Rows.Last - first, ids.Rows - 1));
        foreach (var batch in ids.InBatches((int)from, (int)to))
        {
            table.Rows.AddRows(batch, first, rows);
        }

        return rows.And(table.Live);
    }
}
