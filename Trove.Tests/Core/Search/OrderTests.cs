using Trove.Core.Catalog;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Search;

public class OrderTests : SearchTest
{
    [Fact]
    public async Task Names_sort_naturally()
    {
        await Add(await Library.AddSchema(""), "Zebra", "Bin 10", "", "Éclair", "bin 3", "Bin 2");
        Assert.Equal(("Bin 2, bin 3, Bin 10, Éclair, Zebra, ", "Zebra, Éclair, Bin 10, bin 3, Bin 2, "), (Names(""), Names("", "-name")));
    }

    [Fact]
    public async Task Paging_through_items_that_all_tie_gives_each_exactly_once()
    {
        await Add(await Library.AddSchema("'colour': {'type': 'dropdown'}"), Enumerable.Repeat("A {'colour': 'Red'}", 3_000));
        var request = new SearchRequest { Sort = "colour", Limit = 100 };
        var paged = Enumerable.Range(0, 31)
            .SelectMany(page => Library.Search.Find(Actor.Local, request with { Offset = page * 100 }).Items)
            .Select(item => item.Id);

        Assert.Equal(Enumerable.Range(1, 3_000).Select(id => (long)id), paged);
        Assert.Equal(paged, Library.Search.FindIds(Actor.Local, request));
    }

    [Fact]
    public async Task Two_schemas_interleave_by_the_date_added()
    {
        var tea = await Library.AddSchema("");
        var pots = await Library.AddSchema("", "Pots", tea.GroupId);
        foreach (var (schema, name) in new[] { (tea, "A"), (pots, "B"), (tea, "C"), (pots, "D") })
        {
            await Add(schema, name);
        }

        Assert.Equal(("A, B, C, D", "D, C, B, A"), (Names("", "created_at"), Names("", sort: null)));
    }

    [Fact]
    public async Task The_schemas_default_sort_holds_until_there_are_words()
    {
        var schema = await Library.AddSchema("'Score': {'type': 'int'}, 'name': {'type': 'string'}");
        await Add(schema, "Tea pot {'Score': 9, 'name': 'b'}", "Tea {'Score': 2, 'name': 'c'}", "Tea cosy {'Score': 5, 'name': 'a'}");
        var definition = schema.Definition.Json.GetRawText()[..^1] + ""","default_sort":"Score","default_sort_dir":"desc"}""";
        await Library.Schemas.UpdateAsync(
            Actor.Local, schema.GroupId, schema.Id, new SchemaEdit { Definition = LibraryShortcuts.Json(definition) });

        Assert.Equal(("-Score", "Tea pot, Tea cosy, Tea"), (Find("").Sort, Names("", sort: null)));
        Assert.Equal(("relevance", "Tea, Tea pot, Tea cosy"), (Find("tea").Sort, Names("tea", sort: null)));
        Assert.Equal(("\"name\"", "Tea cosy, Tea pot, Tea"), (Find("", "\"name\"").Sort, Names("", "\"name\"")));
        Assert.Contains("'colour'", Refused("", "-colour"));
    }
}
