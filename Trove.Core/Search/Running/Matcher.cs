using Trove.Core.Search.Columns;
using Trove.Core.Search.Words;
using Trove.Core.Text;

namespace Trove.Core.Search.Running;

/// <summary>Finds the rows for which a query, or a part of it, holds.</summary>
internal sealed class Matcher(SearchScope scope, Query whole)
{
    private readonly ConditionReader conditions = new(scope);

    public QueryWords Words { get; } = new(whole);

    /// <summary>The rows among <paramref name="rows"/> that match.</summary>
    public RowSet Match(Query query, Part part, RowSet rows)
    {
        scope.Cancel.ThrowIfCancellationRequested();
        return query switch
        {
            AllOf all => MatchAll(all.Parts, part, rows),
            AnyOf any => any.Parts.Aggregate(new RowSet(rows.Rows), (found, each) => found.Or(Match(each, part, rows))),
            Negation negation => rows.Except(Match(negation.Inner, part, rows)),
            _ when Words.Find(query) is { } word => rows.And(scope.Words.Rows(part, word)),
            Phrase phrase => Match(new Condition(Subject.ItemName, Operator.Contains, [phrase.Text]), part, rows),
            InState state when ItemState.Find(state.State) is { } known => known.Select(scope, part, rows),
            Condition place when place.Subject == Subject.Place => scope.Places.Inside(place.Values, part, rows),
            Condition kind when kind.Subject == Subject.Schema => kind.Values.Any(part.Schema.IsCalled) ? rows : new RowSet(rows.Rows),
            HasValue has when scope.ColumnOf(part, has.Subject, withTexts: false) is { } column => column.WithValue(rows),
            Condition condition when Test(condition, part) is { Ok: true, Value: var passes }
                && scope.ColumnOf(part, condition.Subject) is { } column => column.Where(rows, entry => passes(column, entry)),
            _ => new RowSet(rows.Rows),
        };
    }

    /// <summary>Words go first: they cost the same however few rows are left, and conditions cost less.</summary>
    public RowSet MatchAll(IEnumerable<Query> clauses, Part part, RowSet rows) => clauses
        .OrderBy(clause => Words.Find(clause) is null)
        .Aggregate(rows, (left, clause) => left.Count == 0 ? left : Match(clause, part, left));

    private Parsed<EntryTest> Test(Condition condition, Part part) =>
        scope.FieldOf(part.Schema, condition.Subject) is var field && field is null && condition.Subject.IsField
            ? new Problem("This schema has no such field.")
            : conditions.Read(condition, field);
}
