using Trove.Core.Search.Columns;

namespace Trove.Core.Search.Running;

/// <summary>Some rows of one table.</summary>
internal sealed record Slice(Part Part, RowSet Rows);

/// <summary>A query's matches, and for each facet the matches of all but that facet's own conditions.</summary>
internal sealed class Selection
{
    private readonly SearchScope scope;
    private readonly List<(Part Part, RowSet Shared, Dictionary<Subject, RowSet> Own)> parts = [];

    /// <param name="scope">Where to look.</param>
    /// <param name="query">What to find.</param>
    /// <param name="facets">The subjects that <see cref="Without"/> will be asked about.</param>
    public Selection(SearchScope scope, Query query, IReadOnlyCollection<Subject> facets)
    {
        (this.scope, Query, Matcher) = (scope, query, new Matcher(scope, query));
        var clauses = query.Clauses.ToLookup(clause => clause.SoleSubject is { } subject && facets.Contains(subject) ? subject : null);
        foreach (var part in scope.Parts)
        {
            var shared = Matcher.MatchAll(clauses[null], part, part.Table.Live);
            var own = clauses.Select(group => group.Key)
                .OfType<Subject>()
                .ToDictionary(key => key, key => Matcher.MatchAll(clauses[key], part, shared));
            parts.Add((part, shared, own));
        }

        InEverySchema = [.. parts.Select(each => new Slice(each.Part, Intersect(each.Shared, each.Own.Values)))];
        Matches = [.. InEverySchema.Where(slice => scope.IsChosen(slice.Part.Schema))];
    }

    public Query Query { get; }

    public Matcher Matcher { get; }

    public IReadOnlyList<Slice> Matches { get; }

    /// <summary>The matches in each table that was loaded, whichever schema was asked for.</summary>
    public IReadOnlyList<Slice> InEverySchema { get; }

    public int Total => Matches.Sum(slice => slice.Rows.Count);

    public IReadOnlyList<Slice> Without(Subject subject) => parts is [var first, ..] && first.Own.ContainsKey(subject)
        ? [.. from each in parts
              where scope.IsChosen(each.Part.Schema)
              select new Slice(each.Part, Intersect(each.Shared, each.Own.Where(own => own.Key != subject).Select(own => own.Value)))]
        : Matches;

    // Each of the subsets lies within the whole already.
    private static RowSet Intersect(RowSet whole, IEnumerable<RowSet> subsets) =>
        subsets.DefaultIfEmpty(whole).Aggregate((a, b) => a.And(b));
}
