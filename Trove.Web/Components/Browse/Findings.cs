using Trove.Core;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Web.Components.Browse.Results;

namespace Trove.Web.Components.Browse;

/// <summary>What a collection's page shows for one state. Charts and totals are read only where they show.</summary>
public sealed record Findings(BrowseState State, SearchResult Result)
{
    public const string MisfitQuery = "is:misfit";

    private const int MostCharts = 24;

    public IReadOnlyList<FieldTotal> Totals { get; private init; } = [];

    public IReadOnlyList<Chart> Charts { get; private init; } = [];

    /// <summary>How many items hold a value that does not fit. It is counted only while nothing is searched for.</summary>
    public int Misfits { get; private init; }

    /// <summary>All that there can be a chart of, choices first.</summary>
    public IEnumerable<Subject> Chartable => Result.Fields
        .Where(each => each.IsFacet && !CardFields.IsCode(each))
        .OrderBy(each => each.IndexKind is not (IndexKind.Choice or IndexKind.Flag))
        .Select(each => Subject.Field(each.Name))
        .UnionBy([Subject.Tag, Subject.Created], subject => subject.Name, StringComparer.OrdinalIgnoreCase);

    public Subject? ChartedAlone => Chartable.FirstOrDefault(subject => subject.Name == State.ChartBy);

    /// <summary>The state that found these, with its spelling corrected.</summary>
    public BrowseState Searched => State with { Text = Result.Corrected ?? State.Text };

    /// <summary>Finds these very matches again, whatever has been added that the uncorrected words would now match.</summary>
    public SearchRequest ExactRequest => Searched.Request with { CorrectSpelling = false };

    /// <summary>Changes when the page has other results to show from their top.</summary>
    public string Place => (State with { Columns = [], OpenView = null }).Url;

    internal static Findings Find(TroveLibrary library, Actor actor, BrowseState state, CancellationToken cancel)
    {
        var isChart = state.Layout == ResultLayout.Chart;
        var request = state.Request with { WithFacets = true, Limit = isChart ? 0 : BrowseState.PageSize };
        var found = new Findings(state, library.Search.Find(actor, request, cancel));
        if (state.Page > BrowseState.PagesOf(found.Result.Total))
        {
            return Find(library, actor, state with { Page = BrowseState.PagesOf(found.Result.Total) }, cancel);
        }

        var hasMoney = found.Result.Fields.Any(field => field.DefaultUnit?.Category.IsMoney == true);
        return found with
        {
            Totals = isChart || hasMoney ? library.Search.Totals(actor, found.ExactRequest, cancel) : [],
            Misfits = state.Text == "" ? library.Search.Find(actor, state.Request with { Text = MisfitQuery, Limit = 0 }, cancel).Total : 0,
            Charts = isChart ? [.. found.ReadCharts(library, actor, cancel)] : [],
        };
    }

    // Among all the charts, one with a single column says nothing that the totals do not.
    private IEnumerable<Chart> ReadCharts(TroveLibrary library, Actor actor, CancellationToken cancel) =>
        (ChartedAlone is { } one ? [one] : Chartable.Where((subject, index) => index < MostCharts || !subject.IsField))
            .Select(subject => library.Search.Chart(actor, ExactRequest, subject.Name, cancel))
            .Select(chart => chart.Kind == ChartKind.Bars ? chart with { Buckets = Bars(chart) } : chart)
            .Where(chart => chart.Buckets.Count > (chart.Kind == ChartKind.Bars || ChartedAlone is not null ? 0 : 1));

    // A parent counts its children too, so a chart shows one level: the parents, or the children when there is one parent left.
    private List<Bucket> Bars(Chart chart)
    {
        var field = Result.Fields.FirstOrDefault(field => chart.Subject == Subject.Field(field.Name));
        var levels = chart.Buckets.Where(bar => bar.Count > 0).ToLookup(bar => field?.ParentOption(bar.Label));
        return [.. levels[null].ToList() is [var only] && levels.Contains(only.Label) ? levels[only.Label] : levels[null]];
    }
}
