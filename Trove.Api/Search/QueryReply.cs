using System.Text.Json.Serialization;
using Trove.Api.Items;
using Trove.Core.Search;

namespace Trove.Api.Search;

internal sealed record QueryReply(
    int Total,
    string? Corrected,
    string? Hint,
    string Sort,
    IEnumerable<ItemReply> Items,
    IReadOnlyDictionary<string, FacetReply> Facets,
    IEnumerable<TagReply> Tags,
    IEnumerable<PlaceCountReply> Places,
    IEnumerable<CountReply> Schemas,
    IEnumerable<CountReply> Groups)
{
    public static QueryReply Of(SearchResult result)
    {
        var (facets, tags) = FacetsReply.Of(result);
        return new QueryReply(
            result.Total,
            result.Corrected,
            result.Hint,
            result.Sort,
            result.Items.Select(ItemReply.Of),
            facets,
            tags,
            result.Places.Select(place => new PlaceCountReply(place.Value, place.Count)),
            result.Schemas.Select(each => new CountReply(each.Schema.Id, each.Schema.Name, each.Count)),
            result.Groups.Select(each => new CountReply(each.Group.Id, each.Group.Name, each.Count)));
    }
}

internal sealed record CountReply(long Id, string Name, int Count);

internal sealed record PlaceCountReply(string Path, int Count);

internal sealed record TotalsReply(IReadOnlyDictionary<string, TotalReply> Totals);

internal sealed record TotalReply(
    long Count, decimal? Sum, decimal? Mean, decimal? Min, decimal? Max, string? Unit, bool Approximate, int Unconverted)
{
    public static TotalReply Of(FieldTotal total) =>
        new(total.Count, total.Sum, total.Mean, total.Min, total.Max, total.Unit?.Symbol, total.IsApproximate, total.Unconverted);
}

internal sealed record ChartReply(string Field, string Kind, string? Unit, IEnumerable<BucketReply> Buckets, int Missing)
{
    public static ChartReply Of(Chart chart) =>
        new(
            chart.Subject.Name,
            chart.Kind.ToString().ToLowerInvariant(),
            chart.Unit?.Symbol,
            chart.Buckets.Select(BucketReply.Of),
            chart.Missing);
}

internal sealed record ResolvedViewReply(string Name, FolderReply Tree);

internal sealed record FolderReply(
    int Count,
    string Query,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Problem,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<long>? Items,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyDictionary<string, FolderReply>? Children)
{
    public static FolderReply Of(Folder folder)
    {
        var children = new Dictionary<string, FolderReply>();
        foreach (var child in folder.Children)
        {
            // A folder that was named by hand may share its name with a value.
            var names = Enumerable.Range(1, folder.Children.Count).Select(nth => nth == 1 ? child.Name : $"{child.Name} ({nth})");
            children[names.First(name => !children.ContainsKey(name))] = Of(child);
        }

        return new FolderReply(
            folder.Count, folder.Query.ToString(), folder.Problem, folder.ItemIds, children.Count == 0 ? null : children);
    }
}
