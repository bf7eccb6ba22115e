using System.Text;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Api;

public class ExportApiTests : HostTest
{
    [Theory]
    [InlineData("json", "application/json")]
    [InlineData("CSV", "text/csv")]
    [InlineData("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")]
    [InlineData("zip", "application/zip")]
    public async Task Each_format_downloads_the_matches_under_a_sane_name(string format, string mediaType)
    {
        var teas = await AddTeasAsync();

        using var reply = await Client.GetAsync($"api/export?format={format}&group_id={teas.GroupId}&q=tins>1&sort=-tins");

        Assert.Equal(mediaType, reply.Content.Headers.ContentType.MediaType);
        Assert.Equal($"茶 best.{format.ToLowerInvariant()}", reply.Content.Headers.ContentDisposition.FileNameStar);
        Assert.Equal(
            ["Assam | 5", "Sencha #gift #spring | 2"], (await Library.Preview(await reply.Content.ReadAsByteArrayAsync())).Lines());
    }

    [Fact]
    public async Task Open_Troves_routes_keep_their_shapes()
    {
        var teas = await AddTeasAsync();
        await Library.AddItem(await Library.AddSchema("", "Books"), "Dune");

        var items = await Client.Get($"api/export/json?group_id={teas.GroupId}&schema_id={teas.Id}");
        var bundle = await Client.Get($"api/export/json?group_id={teas.GroupId}&include_schemas=True");
        var csv = await Client.GetByteArrayAsync($"api/export/csv?group_id={teas.GroupId}&schema_id={teas.Id}");

        Assert.Equal(3, items.GetArrayLength());
        Assert.Superset(
            new HashSet<string> { "id", "group_id", "schema_id", "name", "data", "tags", "created_at", "updated_at" },
            items[0].EnumerateObject().Select(key => key.Name).ToHashSet());
        Assert.Equal((1, 3), (bundle.GetProperty("schemas").GetArrayLength(), bundle.GetProperty("items").GetArrayLength()));
        Assert.Equal("id,name,tags,tins\r\n1,Sencha,\"gift,spring\",2\r\n2,Matcha,,1\r\n3,Assam,,5\r\n", Encoding.UTF8.GetString(csv));
        Assert.Equal(4, (await Client.Get("api/export/json")).GetArrayLength());
        Assert.Equal(2, (await Client.Get("api/export/json?ids=3,4")).GetArrayLength());
    }

    [Fact]
    public async Task A_bad_request_fails_before_the_first_byte()
    {
        await AddTeasAsync();
        (string Query, int Status, string Words)[] requests =
        [
            ("format=pdf", 400, "json, csv, xlsx or zip"), ("format=1", 400, "no format"), ("group_id=9", 404, "collection"),
            ("group_id=1&schema_id=9", 404, "schema"), ("view_id=9", 404, "view"), ("group_id=x", 400, "'x'"),
            ("format=zip&group_id=1&q=tins>many", 400, "many"), ("format=xlsx&group_id=1&sort=colour", 400, "colour"),
            ("ids=1,x", 400, "'x'"), ("format=csv&ids=1,99", 404, "99"),
        ];

        foreach (var (query, status, words) in requests)
        {
            Assert.Contains(words, (await Client.Get($"api/export?{query}", status)).At("detail"));
        }
    }

    private async Task<Schema> AddTeasAsync()
    {
        var teas = await Library.AddSchema("'tins': {'type': 'int'}", "茶 / \"best\"");
        await Library.AddItem(teas, "Sencha", "{'tins': 2}", "gift", "spring");
        await Library.AddItem(teas, "Matcha", "{'tins': 1}");
        await Library.AddItem(teas, "Assam", "{'tins': 5}");
        return teas;
    }
}
