using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Trove.Api.Groups;
using Trove.Api.Items;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Search;

namespace Trove.Api.Search;

internal static class SearchEndpoints
{
    private const int MostSuggestions = 100;

    public static void MapSearch(this RouteGroupBuilder api)
    {
        var search = api.MapGroup("").WithTags("Search");
        search.MapGet("/query", Query).WithSummary("Finds items with the query language, and counts their facets");
        search.MapGet("/query/totals", Totals).WithSummary("Gives the sum, mean, least and greatest of the matches' numbers");
        search.MapGet("/query/chart", Chart).WithSummary("Says how the matches spread over a field");
        search.MapGet("/query/suggestions", Suggest).WithSummary("Completes a field name, an operator or a value");
        search.MapGet("/search", Search).WithSummary("Lists the items that match, newest first");
        search.MapGet("/search/facets", Facets).WithSummary("Counts the facets of the items that match");
        api.MapGet($"{GroupEndpoints.Route}/items", List).WithTags("Items").WithSummary("Lists a collection's items, newest first");
        api.MapGet($"{GroupEndpoints.Route}/views/{{id:long}}/resolve", Resolve)
            .WithTags("Views")
            .WithSummary("Gives a view's folders and item ids");
    }

    private static QueryReply Query(
        TroveLibrary library,
        Actor actor,
        [AsParameters] SearchParameters where,
        [AsParameters] PageParameters page,
        string? facets,
        CancellationToken cancel)
    {
        var request = page.Of(where.ToRequest()) with { WithFacets = true, Facets = SearchParameters.List(facets) };
        return QueryReply.Of(library.Search.Find(actor, request, cancel));
    }

    private static TotalsReply Totals(TroveLibrary library, Actor actor, [AsParameters] SearchParameters where, CancellationToken cancel) =>
        new(library.Search.Totals(actor, where.ToRequest(), cancel).ToDictionary(total => total.Field.Name, TotalReply.Of));

    private static ChartReply Chart(
        TroveLibrary library, Actor actor, [AsParameters] SearchParameters where, string field, CancellationToken cancel) =>
        ChartReply.Of(library.Search.Chart(actor, where.ToRequest(), field, cancel));

    private static IReadOnlyList<Suggestion> Suggest(
        TroveLibrary library, Actor actor, string? q, long? group_id, long? schema_id, int? caret, int? limit, CancellationToken cancel)
    {
        var request = new SearchRequest { Text = q, GroupId = group_id, SchemaId = schema_id };
        return library.Search.Suggest(actor, request, caret, Math.Min(limit ?? 10, MostSuggestions), cancel);
    }

    private static IEnumerable<ItemReply> Search(
        TroveLibrary library,
        Actor actor,
        [AsParameters] SearchParameters where,
        [AsParameters] PageParameters page,
        string? field,
        string? op,
        string? value,
        CancellationToken cancel)
    {
        var single = string.IsNullOrEmpty(field) ? null : JsonSerializer.Serialize(new { field, op, value });
        var filters = single is null ? where.Filters : string.IsNullOrWhiteSpace(where.Filters) ? single : $"[{single}, {where.Filters}]";
        return Bare(library, actor, page.Of(where.ToRequest() with { Filters = filters }), cancel);
    }

    private static FacetsReply Facets(TroveLibrary library, Actor actor, [AsParameters] SearchParameters where, CancellationToken cancel) =>
        FacetsReply.Of(
            library.Search.Find(actor, where.ToRequest() with { WithFacets = true, Limit = 0, CorrectSpelling = false }, cancel));

    private static IEnumerable<ItemReply> List(
        TroveLibrary library, Actor actor, long group_id, long? schema_id, [AsParameters] PageParameters page, CancellationToken cancel) =>
        Bare(library, actor, page.Of(new SearchRequest { GroupId = group_id, SchemaId = schema_id }), cancel);

    private static ResolvedViewReply Resolve(
        TroveLibrary library, Actor actor, long group_id, long id, bool? items, CancellationToken cancel)
    {
        var root = library.Search.Resolve(actor, library.Views.Get(actor, group_id, id), withIds: items ?? true, cancel);
        return new ResolvedViewReply(root.Name, FolderReply.Of(root));
    }

    // A bare list has no place to say that a word was corrected, so none is.
    private static IEnumerable<ItemReply> Bare(TroveLibrary library, Actor actor, SearchRequest request, CancellationToken cancel)
    {
        request = request with { Sort = request.Sort ?? $"-{Subject.Created}", CorrectSpelling = false };
        return library.Search.Find(actor, request, cancel).Items.Select(ItemReply.Of);
    }
}
