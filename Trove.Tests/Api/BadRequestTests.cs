using System.Text;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Api;

public class BadRequestTests : HostTest
{
    [Fact]
    public async Task A_bad_body_gets_a_sentence_that_names_the_cause()
    {
        await Library.AddSchema("'tins': {'type':'int'}, 'note': {'type':'string'}");
        (string Body, int Status, string Cause)[] cases =
        [
            ("", 400, "missing"),
            ("{'name':", 400, "line 1"),
            ("[1]", 400, "one JSON object"),
            ("null", 400, "missing"),
            ("{'name':5}", 422, "'name'"),
            ("{'schema_id':'one'}", 422, "'schema_id'"),
            ("{'schema_id':1,'data':[]}", 422, "'data'"),
            ("{'schema_id':1,'tags':'a,b'}", 422, "'tags'"),
            ("{'name':'x'}", 422, "schema_id"),
            ("{'schema_id':99}", 404, "schema with the id 99"),
            ("{'schema_id':1,'data':{'tins':'a few'}}", 422, "tins: 'a few'"),
            ("{'schema_id':1,'data':{'tins':1e999}}", 422, "tins:"),
            ("{'schema_id':1,'data':{'note':'\\ud800'}}", 422, "broken Unicode"),
            ($"{{'schema_id':1,'name':'{new string('x', 2_001)}'}}", 422, "at most 2,000"),
            ($"{{'schema_id':1,'data':{{'note':{new string('[', 100)}{new string(']', 100)}}}}}", 400, "JSON"),
        ];
        foreach (var (body, status, cause) in cases)
        {
            Assert.Contains(cause, (await Client.Post("api/groups/1/items", body, status)).At("detail"));
        }

        Assert.Empty(Host.Errors);
    }

    [Fact]
    public async Task A_bad_address_method_or_kind_of_body_gets_one_too()
    {
        await Library.AddSchema("");
        await Client.Get("api/nothing", 404);
        await Client.Get("api/groups/x", 404);
        await Client.Get("api/groups/1/items/not-a-uuid", 404);
        await Client.Delete("api/groups", 405);
        Assert.Equal(
            "'perhaps' is not a valid dry_run.", (await Client.Put("api/groups/1/schemas/1?dry_run=perhaps", "{}", 400)).At("detail"));
        Assert.Equal("'x' is not a valid group_id.", (await Client.Get("api/search?group_id=x", 400)).At("detail"));
        await Client.Call(HttpMethod.Post, "api/groups", new StringContent("name=x", Encoding.UTF8, "text/plain"), 415);
        await Client.Post("api/groups/1/thumbnail", "{}", 415);
        var misnamed = new MultipartFormDataContent { { new ByteArrayContent([1]), "picture", "a.png" } };
        Assert.Contains("'file'", (await Client.Call(HttpMethod.Post, "api/groups/1/thumbnail", misnamed, 400)).At("detail"));
    }
}
