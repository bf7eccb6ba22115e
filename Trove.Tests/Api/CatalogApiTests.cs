using System.Text.Json;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Api;

public class CatalogApiTests : HostTest
{
    [Fact]
    public async Task A_collection_is_made_changed_and_deleted()
    {
        var group = await Client.Post("api/groups", "{'name':'Drinks','description':'Tea'}");
        Assert.Equal(
            ["id", "name", "description", "thumbnail", "created_at", "updated_at", "schema_count", "item_count"],
            group.EnumerateObject().Select(key => key.Name).Take(8));
        var path = $"api/groups/{group.At("id")}";
        await Client.Post("api/groups", "{'name':'drinks'}", 409);
        Assert.Contains("needs a name", (await Client.Post("api/groups", "{'name':' '}", 422)).At("errors/name/0"));

        var renamed = await Client.Put(path, "{'name':'Brews'}");
        Assert.Equal(("Brews", "Tea"), (renamed.At("name"), renamed.At("description")));

        await Client.Delete(path);
        await Client.Get(path, 404);
        Assert.Equal(0, (await Client.Get("api/groups")).GetArrayLength());
        await Client.Post("api/groups", "{'name':'Brews'}");
    }

    [Fact]
    public async Task An_item_comes_back_as_it_was_sent_and_a_put_changes_only_what_it_sends()
    {
        var schema = await Library.AddSchema(
            "'r': {'type':'unit','unit_category':'resistance'}, 'p': {'type':'float'}, "
            + "'at': {'type':'datetime'}, 'x': {'type':'computed','formula':'p * 2'}");
        var items = $"api/groups/{schema.GroupId}/items";
        var item = await Client.Post(
            items, $"{{'name':'R1','schema_id':{schema.Id},'tags':['smd'],'data':{{'r':'4k7','p':12.50,'at':'2026-04-10T08:30','x':1}}}}");
        Assert.Equal("""{"r":{"value":4.7,"unit":"kΩ","text":"4k7"},"p":12.50,"at":"2026-04-10T08:30","x":25}""", item.At("data"));

        var path = $"{items}/{item.At("uuid")}";
        Assert.Equal(item.GetRawText(), (await Client.Put(path, item.GetRawText())).GetRawText());
        Assert.Equal(item.At("data"), (await Client.Put(path, "{'name':'R2'}")).At("data"));

        var replaced = await Client.Put(path, "{'data':{'at':'2026-04-11'},'version':2}");
        Assert.Equal(("R2", """{"at":"2026-04-11"}""", """["smd"]"""), (replaced.At("name"), replaced.At("data"), replaced.At("tags")));
        await Client.Put(path, "{'name':'late','version':2}", 409);

        await Client.Get($"api/groups/{(await Library.AddSchema("", "Other")).GroupId}/items/{item.At("uuid")}", 404);
        await Client.Delete(path);
        await Client.Get(path, 404);
    }

    [Fact]
    public async Task A_schema_change_is_tried_then_made()
    {
        var group = (await Client.Post("api/groups", "{'name':'G'}")).At("id");
        var schema = await Client.Post(
            $"api/groups/{group}/schemas", "{'name':'Tea','definition':{'sections':{'A':{'tins':{'type':'string'}}}}}");
        var path = $"api/groups/{group}/schemas/{schema.At("id")}";
        var item = await Client.Post($"api/groups/{group}/items", $"{{'schema_id':{schema.At("id")},'data':{{'tins':'a few'}}}}");
        const string Retyped = "{'definition':{'sections':{'A':{'tins':{'type':'int'}}}}}";

        var effect = await Client.Put($"{path}?dry_run=true", Retyped);
        Assert.Equal("""[{"field":"tins","converted":0,"misfits":1,"examples":["a few"],"removed":0}]""", effect.At("fields"));
        Assert.Equal("string", (await Client.Get(path)).At("definition/sections/A/tins/type"));

        Assert.Equal(schema.At("definition/sections/A/tins/id"), (await Client.Put(path, Retyped)).At("definition/sections/A/tins/id"));
        Assert.Equal("1", (await Client.Post($"{path}/rename-field", "{'old_name':'tins','new_name':'Tins'}", 200)).At("updated"));
        item = await Client.Get($"api/groups/{group}/items/{item.At("uuid")}");
        Assert.Equal(("{}", "a few"), (item.At("data"), item.At("misfits/Tins/text")));

        await Client.Delete(path);
        Assert.Equal("0", (await Client.Get($"api/groups/{group}")).At("item_count"));
    }

    [Theory]
    [InlineData("1", "ft", "in", "12")]
    [InlineData("212", "F", "C", "100")]
    [InlineData("0.001", "µF", "pF", "1000")]
    public async Task Units_convert_exactly(string value, string from, string to, string result) =>
        Assert.Equal(result, (await Client.Post("api/units/convert", $"{{'value':{value},'from_unit':'{from}','to_unit':'{to}'}}", 200)).At(
            "result"));

    [Fact]
    public async Task Units_are_listed_and_rates_are_the_owners_to_set()
    {
        Assert.Contains("inductance", (await Client.Get("api/units/categories")).Deserialize<string[]>());
        Assert.Equal("""{"name":"gram","symbol":"g","category":"mass"}""", (await Client.Get("api/units/categories/mass")).At("1"));
        Assert.Contains(
            "measures mass", (await Client.Post("api/units/convert", "{'value':1,'from_unit':'kg','to_unit':'ml'}", 400)).At("detail"));

        await Client.Put("api/units/rates", "{'per_dollar':{'EUR':0}}", 422);
        await Client.Put("api/units/rates", "{'as_of':'2026-01-02','per_dollar':{'EUR':0.5}}");
        var money = await Client.Post("api/units/convert", "{'value':3,'from_unit':'EUR','to_unit':'USD'}", 200);
        Assert.Equal(
            ("6", "true", "2026-01-02"), (money.At("result"), money.At("approximate"), (await Client.Get("api/units/rates")).At("as_of")));
    }

    [Fact]
    public async Task Health_and_the_description_answer()
    {
        Assert.Equal("""{"status":"ok"}""", (await Client.Get("api/health")).GetRawText());
        Assert.Contains("Trove API", await Client.GetStringAsync("docs"));
    }

    [Fact]
    public async Task Every_route_is_in_the_manual()
    {
        var manual = Repo.Read("docs/api.md");
        var routes = (await Client.Get("openapi/v1.json")).GetProperty("paths").EnumerateObject().Select(path => path.Name).ToList();
        Assert.Contains("/api/groups/{group_id}/items/{uuid}", routes);
        Assert.All(routes, route =>
            Assert.Contains($"`{route.Replace("/api/groups/{group_id}", "G").Replace("/api/items/{uuid}", "I")}`", manual));
    }
}
