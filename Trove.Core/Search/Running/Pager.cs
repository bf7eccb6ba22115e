using Trove.Core.Search.Columns;
using Trove.Core.Search.Words;

namespace Trove.Core.Search.Running;

/// <summary>Puts matches in order. It finds its columns when it is made, so that <see cref="Ids"/> can run on any thread.</summary>
internal sealed class Pager(SearchScope scope, IReadOnlyList<Slice> slices, Ordering ordering, QueryWords words)
{
    private readonly List<(Column? Column, string Family)> columns = [.. slices.Select(slice => ColumnOf(scope, slice, ordering.Subject))];

    public long[] Ids(int offset, int limit)
    {
        var (tables, rented) = (new List<(RowSet, RowOrder)>(), new List<long[]>());
        foreach (var ((part, rows), (column, family)) in slices.Zip(columns).Where(each => each.First.Rows.Count > 0 && limit > 0))
        {
            long[]? scores = null;
            if (ordering.Subject is null)
            {
                rented.Add(scores = Scratch.Scores.Rent(part.Table.Names.Entries));
                new Relevance(words.Wanted).Score(part.Table.Names, rows, scores);
            }

            tables.Add((rows, new RowOrder(part.Table, column, ordering.Descending, family, scores)));
        }

        var ids = PageFinder.Find(tables, offset, limit, scope.Cancel);
        rented.ForEach(scores => Scratch.Scores.Return(scores));
        return ids;
    }

    private static (Column?, string) ColumnOf(SearchScope scope, Slice slice, Subject? subject)
    {
        if (subject is null || slice.Rows.Count == 0)
        {
            return (slice.Part.Table.Names, "");
        }

        var schema = slice.Part.Schema;
        var family = !scope.FollowsLead(schema, subject) && scope.FieldOf(schema, subject) is { } field ? SearchScope.FamilyOf(field) : "";
        return (scope.ColumnOf(slice.Part, subject), family);
    }
}
