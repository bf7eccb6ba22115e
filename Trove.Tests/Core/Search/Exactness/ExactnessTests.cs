using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Text;
using static Trove.Tests.Core.Search.Exactness.RandomClause;

namespace Trove.Tests.Core.Search.Exactness;

public class ExactnessTests : SearchTest
{
    [Theory]
    [InlineData(1, 40, 60)]
    [InlineData(2, 40, 60)]
    [InlineData(3, 1_200, 12)]
    public async Task After_random_writes_random_queries_agree_with_a_plain_model(int seed, int size, int steps)
    {
        var random = new Random(seed);
        var writes = new RandomWrites(Library, random);
        await writes.StartAsync(size);
        for (var step = 0; step < steps; step++)
        {
            var (items, lead) = (writes.Items, writes.Schemas[0].Definition);
            string NameOf(string id) => lead.ById(id) is { } field ? $"\"{field.Name}\"" : id;
            for (var i = 0; i < 4; i++)
            {
                var clauses = Enumerable.Range(0, random.Next(4)).Select(_ => Any(random, NameOf)).ToList();
                var (sort, descending) =
                    (random.GetItems([.. TextIds, .. NumberIds, "name", "created_at", "updated_at"], 1)[0], random.Next(2) == 0);
                var matches = items.FindAll(item => clauses.TrueForAll(clause => clause.Holds(item)));
                var request = new SearchRequest
                {
                    GroupId = writes.GroupId,
                    Text = string.Join(' ', clauses.Select(clause => clause.Text)),
                    Sort = (descending ? "-" : "") + NameOf(sort),
                    Offset = random.Next(2) * random.Next(matches.Count + 2),
                    Limit = random.Next(30),
                    WithFacets = true,
                    CorrectSpelling = false,
                };
                Compare(
                    request,
                    Sorted(matches, sort, descending),
                    id => items.FindAll(item => clauses.TrueForAll(clause => clause.About == id || clause.Holds(item))),
                    random);
            }

            await writes.WriteAsync(items);
        }
    }

    private static List<Item> Sorted(List<Item> items, string id, bool descending)
    {
        var keyed = items.ConvertAll(item => (Item: item, Key: id switch
        {
            "name" => item.Name.Trim() == "" ? [] : [NaturalOrder.Key(item.Name)],
            "created_at" or "updated_at" => [(decimal)(id == "created_at" ? item.CreatedAt : item.UpdatedAt).Ticks],
            _ when TextIds.Contains(id) => [.. Terms(item, id).Take(1).Select(NaturalOrder.Key)],
            _ => (object[])[.. Spans(item, id).SelectMany(span => new[] { span.Min, span.Max })],
        }));
        var order = Comparer<(Item Item, object[] Key)>.Create((a, b) => (descending ? -1 : 1) * a.Key
            .Zip(b.Key, (x, y) => x is byte[] text ? NaturalOrder.Compare(text, (byte[])y) : ((decimal)x).CompareTo(y))
            .Concat([a.Key.Length - b.Key.Length, a.Item.Id.CompareTo(b.Item.Id)])
            .FirstOrDefault(difference => difference != 0));
        return [.. keyed.OrderBy(each => each.Key.Length == 0).ThenBy(each => each, order).Select(each => each.Item)];
    }

    private static void Same<T>(SearchRequest request, string what, IEnumerable<T> expected, IEnumerable<T> actual) => Assert.True(
        expected.SequenceEqual(actual),
        $"{what} of {request}:\nexpected {string.Join(", ", expected)}\nfound    {string.Join(", ", actual)}");

    private static void CompareCounts(SearchRequest request, string id, List<Item> items, IEnumerable<FacetOption> options) => Same(
        request,
        id,
        items.SelectMany(item => Terms(item, id)).CountBy(term => term).Select(pair => (pair.Key, pair.Value)).Order(),
        options.Where(option => option.Count > 0).Select(option => (Folding.Fold(option.Value), option.Count)).Order());

    private static decimal? InModelUnits(Field field, decimal? number) => number * (field.DefaultUnit?.Symbol == "kg" ? 1000 : 1);

    private void Compare(SearchRequest request, List<Item> matches, Func<string, List<Item>> without, Random random)
    {
        var found = Library.Search.Find(Actor.Local, request);
        Same(request, "the total", [matches.Count], [found.Total]);
        Same(
            request,
            "the page",
            matches.Skip(request.Offset).Take(request.Limit).Select(item => item.Id),
            found.Items.Select(item => item.Id));
        Same(request, "all ids", matches.Select(item => item.Id), Library.Search.FindIds(Actor.Local, request));
        Same(
            request,
            "schemas",
            found.Schemas.Select(each => matches.Count(item => item.Schema.Id == each.Schema.Id)),
            found.Schemas.Select(each => each.Count));
        CompareCounts(request, "tag", without("tag"), found.Tags);
        Assert.Equal(9, found.Facets.Count);
        foreach (var facet in found.Facets)
        {
            var (id, items) = (facet.Field.Id, without(facet.Field.Id));
            Same(request, $"no {id}", [items.Count(item => Values(item, id).Count == 0)], [facet.Missing]);
            if (TextIds.Contains(id))
            {
                CompareCounts(request, id, items, facet.Options);
                continue;
            }

            var ends = items.SelectMany(item => Spans(item, id))
                .SelectMany(span => new decimal?[] { span.Min, span.Max })
                .Where(end => end < decimal.MaxValue)
                .ToList();
            decimal? Shown(decimal? number, DateTime? date) =>
                date is { } day ? DateOnly.FromDateTime(day).DayNumber : InModelUnits(facet.Field, number);
            Same(request, $"the ends of {id}", [ends.Min(), ends.Max()], [Shown(facet.Min, facet.First), Shown(facet.Max, facet.Last)]);
            Assert.InRange(
                facet.Histogram.Sum(bar => bar.Count),
                items.Count - facet.Missing,
                id is "scores" or "players" ? int.MaxValue : items.Count - facet.Missing);
            foreach (var bar in facet.Histogram.OrderBy(_ => random.Next()).Take(1))
            {
                Same(
                    request,
                    $"the bar {bar.Query}",
                    [bar.Count],
                    [Library.Search.FindIds(Actor.Local, request with { Text = bar.Query.ToString() }).Count]);
            }
        }

        foreach (var total in Library.Search.Totals(Actor.Local, request))
        {
            var numbers = matches.SelectMany(item => Spans(item, total.Field.Id)).Select(span => (decimal?)span.Min).ToList();
            Same(
                request,
                $"the totals of {total.Field.Id}",
                [numbers.Count, numbers.Count == 0 ? null : numbers.Sum(), numbers.Min(), numbers.Max()],
                [total.Count, .. new[] { total.Sum, total.Min, total.Max }.Select(number => InModelUnits(total.Field, number))]);
        }
    }
}
