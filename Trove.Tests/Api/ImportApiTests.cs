using System.Text;
using System.Text.Json;
using Trove.Tests.Core.Transfer.Importing;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Api;

public class ImportApiTests : HostTest
{
    [Fact]
    public async Task A_file_becomes_a_collection_after_a_dry_run_that_makes_none()
    {
        var dry = await Send("api/import?name=Kitchen&dry_run=true", Samples.Csv);
        Assert.Equal(("null", "3", "csv"), (dry.At("group_id"), dry.At("imported"), dry.At("file/kind")));
        Assert.Equal(0, (await Client.Get("api/groups")).GetArrayLength());

        var reply = await Send("api/import?name=Kitchen", Samples.Csv);
        Assert.Equal(("""{"name":"year","type":"int"}""", "[]", "[]"), (reply.At("fields/1"), reply.At("warnings"), reply.At("errors")));
        Assert.Equal("Kitchen", (await Client.Get($"api/groups/{reply.At("group_id")}")).At("name"));
        await Send("api/import?name=Kitchen", Samples.Csv, 409);

        var again = await Send(
            $"api/import?group_id={reply.At("group_id")}&schema_id={reply.At("schema_id")}&key=code", $"{Samples.Csv}\nTwin,A,1,1,,0603,");
        Assert.Equal(("0", "3"), (again.At("imported"), again.At("updated")));
        Assert.StartsWith("Line 5:", again.At("errors/0"));
    }

    [Fact]
    public async Task Options_may_stand_in_the_form()
    {
        var form = new MultipartFormDataContent
        {
            { new StringContent("name\ta\tb\nPan\t04/03/2024\t1,234"), "file", "a.txt" },
            { new StringContent("Pans"), "name" },
            { new StringContent("dmy"), "date_order" },
            { new StringContent(","), "decimal" },
            { new StringContent(""), "sheet" },
        };
        await Client.Call(HttpMethod.Post, "api/import", form, 200);
        Assert.Equal(["Pan | 2024-03-04 | 1.234"], Library.StoredItems(Library.Schemas.Get(Trove.Core.Model.Actor.Local, 1, 1)).Select(
            item => item.Line()));
    }

    [Fact]
    public async Task Open_Troves_routes_add_to_a_collection()
    {
        var schema = await Library.AddSchema("'tins': {'type':'int'}");
        var into = $"group_id={schema.GroupId}&schema_id={schema.Id}";
        Assert.Equal("1", (await Send($"api/export/import/csv?{into}", "id,name,tags,tins\n7,Sencha,green,2")).At("imported"));
        Assert.Equal("[]", (await Send($"api/export/import/json?{into}", """[{"name": "Assam", "data": {"tins": 3}, "tags": ["black"]}]"""))
            .At("errors"));
        Assert.Equal(["Sencha #green | 2", "Assam #black | 3"], Library.StoredItems(schema).Select(item => item.Line()));

        Assert.Contains("not a JSON list", (await Send($"api/export/import/json?{into}", "not\njson", 400)).At("detail"));

        var bundle = await Send($"api/export/import/bundle?group_id={schema.GroupId}", Samples.Bundle);
        Assert.Equal(("2", "3"), (bundle.At("schemas_created"), bundle.At("imported")));
    }

    [Theory]
    [InlineData("api/import", "name,x\nPan,\"open", 400, "line 2")]
    [InlineData("api/import", "%PDF-1.7", 415, "PDF")]
    [InlineData("api/import?date_order=soon", "name\nPan", 400, "date_order")]
    [InlineData("api/import?group_id=x", "name\nPan", 400, "group_id")]
    [InlineData("api/import?group_id=9&schema_id=9", "name\nPan", 404, "collection")]
    [InlineData("api/import?key=sku", "name\nPan", 422, "sku")]
    [InlineData("api/export/import/csv", "name\nPan", 400, "group_id")]
    [InlineData("api/import", "hello", 400, "no rows")]
    public async Task A_refusal_names_its_cause(string path, string text, int status, string cause) =>
        Assert.Contains(cause, (await Send(path, text, status)).At("detail"));

    private Task<JsonElement> Send(string path, string text, int status = 200) =>
        Client.Upload(path, Encoding.UTF8.GetBytes(text), "upload", status);
}
