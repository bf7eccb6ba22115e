using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Units;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Search;

public class FacetTests : SearchTest
{
    [Fact]
    public async Task Ticking_an_option_keeps_its_fields_counts_and_lowers_the_others()
    {
        await Add(
            await Library.AddSchema(
                "'kind': {'type': 'dropdown', 'options': ['Top', 'Hat', 'Shoes']}, 'brand': {'type': 'string', 'filterable': true}"),
            "A {'kind': 'Top', 'brand': 'acme'}", "B {'kind': 'Top', 'brand': 'Acme'}", "C {'kind': 'Shoes', 'brand': 'Acme'}",
            "D {'brand': 'Zenith'}");

        Assert.Equal(("Top 2, Hat 0, Shoes 1", "Acme 3, Zenith 1"), (Counts(FacetOf("kind").Options), Counts(FacetOf("brand").Options)));
        Assert.Equal(("Top 2, Hat 0, ✓Shoes 1", 1), (Counts(FacetOf("kind", "kind:shoes").Options), FacetOf("kind", "kind:shoes").Missing));
        Assert.Equal("Acme 1, ✓Zenith 0", Counts(FacetOf("brand", "kind:shoes brand:Zenith").Options));
    }

    [Fact]
    public async Task A_parents_count_includes_its_children()
    {
        await Add(
            await Library.AddSchema("'origin': {'type': 'hierarchy', 'hierarchy_options': {'Japan': ['Uji', 'Yame']}, 'max_count': 0}"),
            "A {'origin': ['Japan > Uji', 'Japan > Yame']}", "B {'origin': ['Japan']}");
        Assert.Equal("Japan 2, Japan > Uji 1, Japan > Yame 1", Counts(FacetOf("origin").Options));
    }

    [Fact]
    public async Task A_long_facet_lists_its_most_used_and_its_ticked_options()
    {
        await Add(
            await Library.AddSchema("'code': {'type': 'dropdown'}"),
            Enumerable.Range(1, 1_005).Append(1_003).Select(n => $"A {{'code': 'c{n}'}}"));
        var facet = FacetOf("code", "code:c1005");

        Assert.Equal(
            ("c1003 2, c1 1, c2 1", "c999 1, ✓c1005 1", 4),
            (Counts(facet.Options.Take(3)), Counts(facet.Options.TakeLast(2)), facet.MoreOptions));
    }

    [Fact]
    public async Task Quantities_are_ranged_sorted_and_summed_in_the_default_unit_whatever_it_becomes()
    {
        var schema =
            await Library.AddSchema("'weight': {'type': 'unit', 'default_unit': 'g'}, 'temp': {'type': 'unit', 'default_unit': '°F'}");
        await Add(schema, "Big {'weight': '2 kg', 'temp': '100 °C'}", "Small {'weight': '500 g', 'temp': 32}", "None");
        var totals = Library.Search.Totals(Actor.Local, new());

        Assert.Equal(("Small, Big, None", "Big, Small, None"), (Names("", "weight"), Names("", "-weight")));
        Assert.Equal(
            [(2, 2500, 1250, 500, 2000), (2, 244, 122, 32, 212)],
            totals.Select(each => (each.Count, each.Sum, each.Mean, each.Min, each.Max)));

        await Library.Redefine(schema, "'weight': {'type': 'unit', 'default_unit': 'kg'}");
        Assert.Equal((0.5m, 2m, "Big"), (FacetOf("weight").Min, FacetOf("weight").Max, Names("weight>1")));
    }

    [Fact]
    public async Task Money_is_exact_until_it_is_converted_and_follows_the_rates()
    {
        await Library.Rates.SetAsync(Actor.Local, new CurrencyRates(default, new Dictionary<string, decimal> { ["EUR"] = 0.9m }));
        await Add(
            await Library.AddSchema("'price': {'type': 'unit', 'default_unit': 'EUR'}"),
            "A {'price': 0.1}", "B {'price': 0.2}", "Dollars {'price': '10 USD'}", "Yen {'price': '500 JPY'}");
        (decimal?, bool, int) Total(string text) =>
            Library.Search.Totals(Actor.Local, new() { Text = text })
                .Select(each => (each.Sum, each.IsApproximate, each.Unconverted))
                .Single();

        Assert.Equal((0.3m, false, 0), Total("price.unit:EUR"));
        Assert.Equal((9.3m, true, 1), Total(""));

        await Library.Rates.SetAsync(
            Actor.Local, new CurrencyRates(default, new Dictionary<string, decimal> { ["EUR"] = 0.8m, ["JPY"] = 100 }));
        Assert.Equal((12.3m, true, 0), Total(""));
    }

    [Fact]
    public async Task The_largest_numbers_and_the_ends_of_the_calendar_break_nothing()
    {
        await Add(
            await Library.AddSchema("'n': {'type': 'float'}, 'day': {'type': 'date'}"),
            "A {'n': 79228162514264337593543950335, 'day': '0001-01-01'}", "B {'n': 79228162514264337593543950334, 'day': '9999-12-31'}",
            "C {'n': -1e-28}");

        Assert.Equal((-1e-28m, decimal.MaxValue), (FacetOf("n").Min, FacetOf("n").Max));
        Assert.Null(Library.Search.Totals(Actor.Local, new()).Single().Sum);
        Assert.Equal(["A", "B"], FacetOf("day").Histogram.Where(bar => bar.Count > 0).Select(bar => Names(bar.Query.ToString())));
    }

    [Theory]
    [InlineData("kind", ChartKind.Bars, "Top 2, Hat 1")]
    [InlineData("used", ChartKind.Bars, "Yes 1, No 1")]
    [InlineData("year", ChartKind.Histogram, "1950–1951 1, 1990–1991 2")]
    [InlineData("weight", ChartKind.Histogram, "500–550 1, 2000–2050 1")]
    [InlineData("bought", ChartKind.Timeline, "Mar 2023 2, Apr 2024 1")]
    public async Task A_click_on_a_bar_finds_the_items_that_it_counts(string field, ChartKind kind, string bars)
    {
        await Add(
            await Library.AddSchema("""
                'kind': {'type': 'dropdown', 'options': ['Hat', 'Top', 'Shoes']}, 'used': {'type': 'boolean'}, 'year': {'type': 'int'},
                'weight': {'type': 'unit', 'default_unit': 'g'}, 'bought': {'type': 'date'}
                """),
            "A {'kind': 'Top', 'used': true, 'year': 1950, 'weight': '2 kg', 'bought': '2023-03-01'}",
            "B {'kind': 'Top', 'used': false, 'year': 1990, 'weight': 500, 'bought': '2023-03-31'}",
            "C {'kind': 'Hat', 'year': 1991, 'bought': '2024-04-10'}",
            "Left out {'kind': 'Hat', 'year': 1800}");
        var chart = Library.Search.Chart(Actor.Local, new() { Text = "-left" }, field);

        Assert.Equal(
            (kind, bars),
            (chart.Kind, string.Join(", ", chart.Buckets.Where(bar => bar.Count > 0).Select(bar => $"{bar.Label} {bar.Count}"))));
        Assert.All(chart.Buckets, bar => Assert.Equal(bar.Count, Find(bar.Query.ToString()).Total));
    }

    [Fact]
    public async Task Far_outliers_share_an_open_bar_and_leave_the_rest_readable()
    {
        await Add(
            await Library.AddSchema("'year': {'type': 'int'}"),
            Enumerable.Range(0, 300).Select(i => 1990 + (i % 30)).Concat([-3500, 90_000]).Select(year => $"A {{'year': {year}}}"));
        var bars = FacetOf("year").Histogram;

        Assert.Equal(
            (302, true, true),
            (bars.Sum(bar => bar.Count), bars[0].Label.StartsWith("under", StringComparison.Ordinal), bars[^1].Label.EndsWith('+')));
        Assert.InRange(bars.Max(bar => bar.Count), 1, 100);
        Assert.All(bars, bar => Assert.Equal(bar.Count, Find(bar.Query.ToString()).Total));
    }

    [Fact]
    public async Task A_few_years_of_zero_do_not_squeeze_the_rest_into_one_bar()
    {
        await Add(
            await Library.AddSchema("'year': {'type': 'int'}"),
            Enumerable.Range(0, 27).Select(i => 2011 + (i % 9)).Concat([0, 0, 0]).Select(year => $"A {{'year': {year}}}"));
        var bars = Library.Search.Chart(Actor.Local, new SearchRequest(), "year").Buckets.Where(bar => bar.Count > 0).ToList();

        Assert.Equal(["under 2001", .. Enumerable.Range(2011, 9).Select(year => $"{year}")], bars.Select(bar => bar.Label));
        Assert.All(bars, bar => Assert.Equal((3, 3), (bar.Count, Find(bar.Query.ToString()).Total)));
    }

    [Fact]
    public async Task Stars_get_a_bar_for_each_half()
    {
        await Add(await Library.AddSchema("'score': {'type': 'rating'}"), "A {'score': 3.5}", "B {'score': 5}", "C {'score': 5}");
        var bars = FacetOf("score").Histogram;

        Assert.Equal([("3.5", 1), ("4", 0), ("4.5", 0), ("5", 2)], bars.Select(bar => (bar.Label, bar.Count)));
        Assert.All(bars, bar => Assert.Equal(bar.Count, Find(bar.Query.ToString()).Total));
    }

    [Fact]
    public async Task Large_numbers_get_short_labels()
    {
        await Add(await Library.AddSchema("'votes': {'type': 'int'}"), "A {'votes': 30}", "B {'votes': 1200000}");
        Assert.Equal(
            [("0–100k", "votes:0..99999"), ("1.2M–1.3M", "votes:1200000..1299999")],
            FacetOf("votes").Histogram.Where(bar => bar.Count > 0).Select(bar => (bar.Label, bar.Query.ToString())));
    }

    [Fact]
    public async Task Each_schema_and_collection_is_counted_whichever_schema_is_chosen()
    {
        var tea = await Library.AddSchema("'kind': {'type': 'dropdown'}", "Tea");
        var pots = await Library.AddSchema("'glaze': {'type': 'dropdown'}", "Pots", tea.GroupId);
        await Add(tea, "Green tea", "Green tin");
        await Add(pots, "Green pot");
        await Add(await Library.AddSchema("", "Paint"), "Green paint");
        var found = Library.Search.Find(Actor.Local, new() { SchemaId = pots.Id, Text = "green", WithFacets = true });

        Assert.Equal((1, "glaze"), (found.Total, found.Facets.Single().Field.Name));
        Assert.Equal([("Pots", 1), ("Tea", 2)], found.Schemas.Select(each => (each.Schema.Name, each.Count)));
        Assert.Equal([("Paint", 1), ("Tea", 3)], Find("green").Groups.Select(each => (each.Group.Name, each.Count)));
    }
}
