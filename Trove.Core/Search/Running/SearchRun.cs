using Trove.Core.Model;
using Trove.Core.Search.Counting;
using Trove.Core.Search.Language;
using Trove.Core.Search.Words;
using Trove.Core.Text;

namespace Trove.Core.Search.Running;

/// <summary>One request, read and matched within its scope, and the answers that can be drawn from that.</summary>
internal sealed class SearchRun
{
    // Below this many matches, waking another thread costs more than it saves.
    private const int WorthSharing = 4_000;

    private readonly SearchScope scope;
    private readonly SearchRequest request;
    private readonly Query typed;
    private readonly Query? corrected;
    private readonly List<Subject> facets;
    private readonly Selection selection;

    public SearchRun(SearchScope scope, SearchRequest request, Vocabulary vocabulary)
    {
        (this.scope, this.request) = (scope, request);
        typed = Parse(scope, request.Text).OrRefuse();
        var tags = request.Tags.Count == 0 ? Query.Everything : new Condition(Subject.Tag, Operator.Is, request.Tags);
        var filters = Query.All(Checked(scope, FilterReader.Read(request.Filters ?? "", scope.Fields)).OrRefuse(), tags);
        QueryParser.WithinLimit(Query.All(typed, filters)).OrRefuse();
        facets = request.WithFacets ? FacetSubjects() : [];
        List<Subject> counted = CountsPlaces ? [.. facets, Subject.Place] : facets;
        selection = new Selection(scope, Query.All(typed, filters), counted);
        if (request.CorrectSpelling && selection.Matcher.Words.Wanted.Count > 0 && scope.Chosen.Any(part => part.Table.Live.Count > 0))
        {
            corrected = new Speller(scope, vocabulary).Correct(typed, foundSome: selection.Total > 0);
            selection = corrected is null ? selection : new Selection(scope, Query.All(corrected, filters), counted);
        }
    }

    public IReadOnlyList<Slice> Matches => selection.Matches;

    /// <summary>What was searched, as a click on a chart goes on from it.</summary>
    public Query Searched => corrected ?? typed;

    private bool CountsPlaces => request.WithFacets && request.Facets?.Contains(Subject.Place.Name) != false;

    private Ordering Order => field ??= Ordering.Choose(request.Sort, scope, selection.Matcher.Words.Wanted.Count > 0).OrRefuse();

    public static Parsed<Query> Parse(SearchScope scope, string? text) => Checked(scope, QueryParser.Parse(text ?? "", scope.Fields));

    public static Parsed<Query> Checked(SearchScope scope, Parsed<Query> read) =>
        read.Then<Query>(query => new ConditionReader(scope).Refuse(query) is { } problem ? new Problem(problem) : query);

    public long[] AllIds() => new Pager(scope, Matches, Order, selection.Matcher.Words).Ids(0, int.MaxValue);

    public SearchResult Answer()
    {
        var pager = new Pager(scope, Matches, Order, selection.Matcher.Words);
        var spreads = facets.ConvertAll(subject => new Spread(scope, subject, selection.Without(subject)));
        var (counted, tags, items) = (new Facet?[spreads.Count], new List<FacetOption>(), new List<Item>());

        // The page is the one job that uses the database, whose connection is for one thread at a time.
        List<Action> jobs = [() => items.AddRange(scope.Load(pager.Ids(request.Offset, request.Limit)))];
        jobs.AddRange(spreads.Select<Spread, Action>((spread, index) => () =>
        {
            using (spread)
            {
                if (spread.Field is { } field)
                {
                    counted[index] = Count(spread, field);
                }
                else
                {
                    tags = spread.Options(selection.Query).Options;
                }
            }
        }));
        Jobs.Run(jobs, areLarge: selection.Total >= WorthSharing, scope.Cancel);

        var schemas = request.WithFacets
            ? selection.InEverySchema.Select(slice => new SchemaCount(slice.Part.Schema, slice.Rows.Count)).ToList()
            : [];
        var byGroup = schemas.ToLookup(each => each.Schema.GroupId, each => each.Count);
        return new SearchResult
        {
            Query = typed,
            Corrected = corrected?.ToString(),
            Hint = selection.Total == 0 ? MissedField.Explain(typed, scope.Fields) : null,
            Sort = Order.ToString(),
            Total = selection.Total,
            Items = items,
            Fields = scope.ChosenFields,
            Chips = typed.Chips(new QueryWording(scope.Fields)),
            Highlighter = new Highlighter(selection.Matcher.Words.Wanted),
            Facets = [.. counted.OfType<Facet>()],
            Tags = tags,
            Places = CountsPlaces ? scope.Places.Count(selection.Without(Subject.Place), selection.Query.Ticked(Subject.Place)) : [],
            Schemas = [.. schemas.OrderBy(each => each.Schema.Name, NaturalOrder.Comparer)],
            Groups = request.WithFacets ? [.. scope.Groups.Select(group => new GroupCount(group, byGroup[group.Id].Sum()))] : [],
        };
    }

    private Facet Count(Spread spread, Fields.Field field)
    {
        // Ticks may have come as filters, but a click on a bar edits the text alone.
        var facet = spread.ToFacet(field, selection.Query, request.WithHistograms);
        return facet with { Histogram = [.. facet.Histogram.Select(bar => bar with { Query = typed.With(bar.Condition) })] };
    }

    private List<Subject> FacetSubjects()
    {
        var offered = scope.Schemas.Where(scope.IsChosen)
            .SelectMany(schema => schema.Fields)
            .Where(field => field.IsFacet)
            .Select(field => field.Name);
        var leads = offered.Select(name => scope.Fields.Lead(Subject.Field(name))).ToHashSet();
        var all = scope.ChosenFields.Where(leads.Contains).Select(field => Subject.Field(field.Name)).Append(Subject.Tag);
        return [.. request.Facets is { } names ? all.Intersect(names.Select(name => scope.Fields.Resolve(name)).OfType<Subject>()) : all];
    }
}
