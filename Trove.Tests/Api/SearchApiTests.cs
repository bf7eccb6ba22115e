using System.Text.Json;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Api;

public class SearchApiTests : HostTest
{
    private Schema tea;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        tea = await Library.AddSchema("""
            'kind': {'type': 'dropdown', 'options': ['Green', 'Black', 'Oolong']}, 'amount': {'type': 'unit', 'default_unit': 'g'},
            'tins': {'type': 'int'}, 'loose': {'type': 'boolean'}, 'bought': {'type': 'date'}, 'seasons': {'type': 'multiselect'}
            """);
        await Library.AddItem(
            tea, "Sencha", "{'kind': 'Green', 'amount': '50 g', 'tins': 2, 'loose': true, 'seasons': ['Spring']}", "gift");
        await Library.AddItem(
            tea, "Assam", "{'kind': 'Black', 'amount': '1.5 kg', 'bought': '2024-03-04', 'seasons': ['Late Spring']}", "daily");
    }

    [Fact]
    public async Task A_query_gives_its_total_page_and_facets()
    {
        var reply = await Client.Get($"/api/query?group_id={tea.GroupId}&q=kind:green&sort=-amount");

        Assert.Equal(("1", "Sencha", "-amount"), (reply.At("total"), Names(reply.GetProperty("items")), reply.At("sort")));
        Assert.Equal(
            """{"type":"dropdown","field":"kind","options":[{"value":"Green","count":1},{"value":"Black","count":1},"""
                + """{"value":"Oolong","count":0}],"more":0,"missing":0}""",
            reply.At("facets/kind"));
        Assert.Equal("""[{"tag":"gift","count":1}]""", reply.At("tags"));
        Assert.Equal("sencha", (await Client.Get("/api/query?q=sensha")).At("corrected"));
    }

    [Fact]
    public async Task Facets_have_the_shapes_that_Open_Trove_gives()
    {
        var facets = (await Client.Get($"/api/search/facets?group_id={tea.GroupId}&tag=gift,daily")).GetProperty("facets");

        Assert.Equal(
            ("50", "1500", "g", """["g","kg"]"""),
            (facets.At("amount/min"), facets.At("amount/max"), facets.At("amount/unit"), facets.At("amount/units")));
        Assert.Equal(("1", "0", "1"), (facets.At("loose/true_count"), facets.At("loose/false_count"), facets.At("loose/missing")));
        Assert.Equal(("2", "2024-03-04"), (facets.At("tins/max"), facets.At("bought/min")));
    }

    [Theory]
    [InlineData("", "Assam, Sencha")]
    [InlineData("q=sen", "Sencha")]
    [InlineData("q=sensha", "")]
    [InlineData("tag=gift,none", "Sencha")]
    [InlineData("field=amount.value&op=>&value=100", "Assam")]
    [InlineData("""field=tins&op=%3D&value=2&filters=[{"field":"loose","op":"=","value":"false"}]""", "")]
    [InlineData("""filters=[{"field":"seasons","op":"contains","value":"Spring"}]""", "Sencha")]
    [InlineData("""filters=[{"field":"kind","op":"in","value":[]}]""", "")]
    [InlineData("offset=1&limit=1", "Sencha")]
    public async Task Open_Troves_search_gives_a_bare_list_newest_first(string parameters, string names) =>
        Assert.Equal(names, Names(await Client.Get($"/api/search?group_id={tea.GroupId}&{parameters}")));

    [Fact]
    public async Task A_collections_items_are_listed_newest_first()
    {
        await Library.AddItem(await Library.AddSchema("", "Pots", tea.GroupId), "Kyusu");

        Assert.Equal("Kyusu, Assam, Sencha", Names(await Client.Get($"/api/groups/{tea.GroupId}/items")));
        Assert.Equal("Assam", Names(await Client.Get($"/api/groups/{tea.GroupId}/items?schema_id={tea.Id}&limit=1")));
    }

    [Theory]
    [InlineData("query?q=amount<3 ml", 400)]
    [InlineData("query?sort=colour", 400)]
    [InlineData("query?limit=501", 400)]
    [InlineData("query?offset=-1", 400)]
    [InlineData("search?filters=[{", 400)]
    [InlineData("search?field=colour&value=red", 400)]
    [InlineData("query/chart?field=colour", 400)]
    [InlineData("query?group_id=99", 404)]
    [InlineData("query?schema_id=99", 404)]
    [InlineData("groups/99/items", 404)]
    [InlineData("query?offset=2147483647&q=%00%ED%A0%80", 200)]
    public Task A_bad_request_is_refused_with_a_sentence(string path, int status) => Client.Get($"/api/{path}", status);

    [Fact]
    public async Task Totals_charts_and_suggestions_have_routes()
    {
        Assert.Equal("1550", (await Client.Get("/api/query/totals")).At("totals/amount/sum"));
        Assert.Equal(
            """{"label":"Green","count":1,"condition":"kind:Green"}""", (await Client.Get("/api/query/chart?field=kind")).At("buckets/0"));
        Assert.Equal("Oolong ", (await Client.Get("/api/query/suggestions?q=kind:oo")).At("0/text"));
    }

    [Fact]
    public async Task A_view_resolves_to_item_ids()
    {
        var view = await Client.Post(
            $"/api/groups/{tea.GroupId}/views",
            "{'name': 'V', 'definition': {'children': {'Spring': {'filter': {'field': 'seasons', 'op': 'contains', 'value': 'Spring'}}}}}");

        Assert.Equal(
            """{"name":"V","tree":{"count":2,"query":"","children":{"Spring":{"count":1,"query":"seasons:Spring","items":[1]}}}}""",
            (await Client.Get($"/api/groups/{tea.GroupId}/views/{view.At("id")}/resolve")).GetRawText());
        await Client.Post($"/api/groups/{tea.GroupId}/views", "{'name': 'W', 'definition': {'children': {'A': {'filter': 3}}}}", 422);
    }

    [Fact]
    public async Task A_write_by_another_process_shows_in_the_very_next_query()
    {
        Assert.Equal("1", (await Client.Get("/api/query?q=kind:Green")).At("total"));
        var folder = Library.Options.DataFolder;
        using var other = new TroveProcess(["serve", "--data", folder, "--urls", "http://127.0.0.1:0", "--no-examples"]);
        using var client = new HttpClient { BaseAddress = await other.AddressAsync() };
        await client.Post($"/api/groups/{tea.GroupId}/items", $"{{'name': 'Gyokuro', 'schema_id': {tea.Id}, 'data': {{'kind': 'Green'}}}}");
        var reply = await Client.Get("/api/query?q=gyo kind:Green");

        Assert.Equal(("Gyokuro", 1), (Names(reply.GetProperty("items")), Library.Search.Tables.Builds));
    }

    private static string Names(JsonElement items) => string.Join(", ", items.EnumerateArray().Select(item => item.At("name")));
}
