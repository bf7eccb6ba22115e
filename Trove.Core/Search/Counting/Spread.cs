using Trove.Core.Fields;
using Trove.Core.Search.Columns;
using Trove.Core.Search.Running;
using Trove.Core.Units;

namespace Trove.Core.Search.Counting;

/// <summary>
/// How some rows spread over the values of one subject, in every schema that has it.
/// It finds its columns when it is made, and counts when first asked, which may be on another thread.
/// </summary>
internal sealed class Spread : IDisposable
{
    private readonly List<(Column? Column, RowSet Rows, bool IsCounted)> sources;
    private readonly CurrencyRates rates;
    private List<Tally>? tallies;

    public Spread(SearchScope scope, Subject subject, IReadOnlyList<Slice> slices)
    {
        (Subject, Field, Kind, rates) = (subject, scope.Fields.Lead(subject), scope.Fields.KindOf(subject), scope.Bounds.Rates);
        var follows = slices.Select(slice => scope.FollowsLead(slice.Part.Schema, subject)).ToList();
        sources =
            [.. slices.Zip(follows, (slice, counted) => (scope.ColumnOf(slice.Part, subject, withTexts: counted), slice.Rows, counted))];
        Listed = Kind == IndexKind.Flag
            ? ["true", "false"]
            : [.. slices.SelectMany(slice => scope.FieldOf(slice.Part.Schema, subject)?.Options ?? [])];
    }

    public Subject Subject { get; }

    /// <summary>The field that leads those of this name, or null for what every item has.</summary>
    public Field? Field { get; }

    public IndexKind Kind { get; }

    /// <summary>The options that the schemas list.</summary>
    public IReadOnlyList<string> Listed { get; }

    public bool HasNumbers => Kind is IndexKind.Number or IndexKind.Moment or IndexKind.Span;

    /// <summary>One for each table whose values are of the leading field's kind.</summary>
    public List<Tally> Tallies => tallies ??=
    [
        .. from source in sources
           where source is { IsCounted: true, Column: not null }
           select new Tally(source.Column, source.Rows),
    ];

    /// <summary>The rows with no value.</summary>
    public int Missing => Tallies.Sum(tally => tally.Missing)
        + sources.Where(source => !source.IsCounted).Sum(source => source.Rows.Count - (source.Column?.WithValue(source.Rows).Count ?? 0));

    /// <summary>
    /// The least and greatest of the indexed numbers, and their grain: 1 if all are whole, 0.5 if they go in halves as stars do,
    /// and otherwise 0. Null if there are none.
    /// </summary>
    public (decimal Min, decimal Max, decimal Grain)? Extremes()
    {
        var (min, max, grain) = (Number.Greatest, Number.Least, Field?.DefaultUnit is null ? 1m : 0m);
        foreach (var tally in Tallies)
        {
            var numbers = tally.Column.Numbers.View;
            foreach (var (entry, _) in tally.Entries)
            {
                foreach (ref readonly var number in numbers[entry])
                {
                    if ((number.Key <= min.Key || number.Key >= max.Key) && !(Kind == IndexKind.Span && number.IsOpenEnd))
                    {
                        min = number.CompareTo(min) < 0 ? number : min;
                        max = number.CompareTo(max) > 0 ? number : max;
                    }

                    if (number.Value.Scale > 0 && grain > 0 && !decimal.IsInteger(number.Value))
                    {
                        grain = number.Value % 0.5m == 0 ? 0.5m : 0;
                    }
                }
            }
        }

        return min.CompareTo(max) > 0 ? null : (min.Value, max.Value, grain);
    }

    /// <summary>An indexed number in the field's default unit, or null if that is a currency with no rate.</summary>
    public decimal? Shown(decimal? indexed) =>
        indexed is { } number && Field?.DefaultUnit is { } unit ? Quantity.FromBase(number, unit, rates)?.Value : indexed;

    public decimal? Indexed(decimal shown) => Field?.DefaultUnit is { } unit ? new Quantity(shown, unit).ToBase(rates) : shown;

    public void Dispose()
    {
        tallies?.ForEach(tally => tally.Dispose());
        tallies = null;
    }
}
