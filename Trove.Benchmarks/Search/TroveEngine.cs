using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Search;

namespace Trove.Benchmarks.Search;

internal sealed class TroveEngine(string folder) : IEngine
{
    private readonly TroveLibrary library = TroveLibrary.Open(new LibraryOptions(folder));

    public Answer Ask(Question question)
    {
        var found = library.Search.Find(Actor.Local, new SearchRequest
        {
            GroupId = CatalogueLibrary.GroupId,
            Text = question.Text,
            Sort = question.ByName ? "name" : "price",
            Offset = question.Offset,
            Limit = Question.PageSize,
            WithFacets = true,
            Facets = [.. Question.Facets, "price"],
            WithHistograms = false,
        });
        var price = found.Facets.Single(facet => facet.Field.Name == "price");
        return new Answer(
            found.Total,
            [.. found.Items.Select(item => (item.Id, item.Name))],
            [.. from facet in found.Facets
                from option in facet.Options
                where option.Count > 0
                select (facet.Field.Name, option.Value, (long)option.Count)],
            ((long)(price.Min * 100 ?? 0), (long)(price.Max * 100 ?? 0)));
    }

    public void Dispose() => library.Dispose();
}
