using Trove.Core.Fields;
using Trove.Core.Search.Language;
using Trove.Core.Text;

namespace Trove.Core.Search.Counting;

/// <summary>What is said about a spread of values: its facet, its chart, its totals.</summary>
internal static class Summaries
{
    private const int FacetBars = 20;
    private const int ChartBars = 40;

    public static (List<FacetOption> Options, int More) Options(this Spread spread, Query query, int most = Facet.MaxOptions) =>
        new TermCounts(spread.Tallies).Options(spread.Listed, query.Ticked(spread.Subject), most);

    public static Facet ToFacet(this Spread spread, Field field, Query query, bool withHistogram)
    {
        var facet = new Facet(field) { Missing = spread.Missing };
        if (!spread.HasNumbers)
        {
            var (options, more) = spread.Options(query);
            return facet with { Options = options, MoreOptions = more };
        }

        var extremes = spread.Extremes();
        facet = facet with { Histogram = withHistogram ? Histogram.Of(spread, extremes, FacetBars) : [] };
        return (spread.Kind, extremes) switch
        {
            (IndexKind.Moment, var (min, max, _)) => facet with { First = new DateTime((long)min), Last = new DateTime((long)max) },
            _ => facet with { Min = spread.Shown(extremes?.Min), Max = spread.Shown(extremes?.Max), Units = spread.Units() },
        };
    }

    public static Chart ToChart(this Spread spread, Query query)
    {
        var kind = !spread.HasNumbers ? ChartKind.Bars : spread.Kind == IndexKind.Moment ? ChartKind.Timeline : ChartKind.Histogram;
        var buckets = spread.Buckets(Facet.MaxOptions);
        var ordered = kind == ChartKind.Bars ? buckets.OrderByDescending(bucket => bucket.Count) : buckets.AsEnumerable();
        return new Chart(
            spread.Subject,
            kind,
            [.. ordered.Select(bucket => bucket with { Query = Query.All(query.Clauses.Append(bucket.Condition).Distinct()) })],
            spread.Missing,
            spread.Field?.DefaultUnit);
    }

    /// <summary>One for each choice in use, or for each stretch of numbers or of time.</summary>
    public static List<Bucket> Buckets(this Spread spread, int mostChoices) => spread.HasNumbers
        ? Histogram.Of(spread, spread.Extremes(), ChartBars)
        : [.. from option in spread.Options(Query.Everything, mostChoices).Options
              where option.Count > 0
              let label = spread.Kind == IndexKind.Flag ? QueryWording.OfFlag(option.Value) : option.Value
              select new Bucket(label, option.Count, new Condition(spread.Subject, option.Value))];

    public static FieldTotal ToTotal(this Spread spread, Field field)
    {
        var (count, sum, unconverted) = (0L, (decimal?)0, 0);
        foreach (var tally in spread.Tallies)
        {
            foreach (var (entry, rows) in tally.Entries)
            {
                var numbers = tally.Column.Numbers[entry];
                count += (long)numbers.Length * rows;
                unconverted += numbers.Length < Math.Max(1, tally.Column.Terms[entry].Length) ? rows : 0;
                foreach (ref readonly var number in numbers)
                {
                    sum = Plus(sum, number.Value, rows);
                }
            }
        }

        var (extremes, unit) = (spread.Extremes(), field.DefaultUnit);

        // Converting a sum of temperatures moves its zero once, but each of its terms has one to move.
        var shownSum = count == 0 ? null : Plus(spread.Shown(sum), -(unit?.Offset ?? 0), count - 1);
        return new FieldTotal(field)
        {
            Count = count,
            Sum = shownSum,
            Mean = shownSum / Math.Max(count, 1),
            Min = spread.Shown(extremes?.Min),
            Max = spread.Shown(extremes?.Max),
            IsApproximate = unit is { Category.IsMoney: true } && spread.Units().Any(symbol => symbol != unit.Symbol),
            Unconverted = unconverted,
        };
    }

    private static List<string> Units(this Spread spread) => spread.Field?.DefaultUnit is null
        ? []
        : [.. spread.Options(Query.Everything).Options.Select(option => option.Value).Order(NaturalOrder.Comparer)];

    private static decimal? Plus(decimal? sum, decimal value, long times)
    {
        try
        {
            return sum is null ? null : sum + (value * times);
        }
        catch (OverflowException)
        {
            return null;
        }
    }
}
