using System.Net;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Web.Schemas;

public class EditorAccessTests : HostTest
{
    [Fact]
    public async Task Someone_who_may_not_write_is_told_so_and_a_missing_schema_is_not_found()
    {
        var cancel = TestContext.Current.CancellationToken;
        await Library.AddSchema("'tins': {'type': 'int'}");
        await Host.AddUser("owner", Role.Owner);
        await Host.AddUser("viewer", Role.Viewer);
        using var client = Host.NewClient();
        await client.SignIn("viewer");

        foreach (var page in new[] { "new", "groups/1/schemas/1", "groups/1/schemas/new", "groups/1/items/new" })
        {
            Assert.Contains("You can look, but not change", await client.GetStringAsync(page, cancel));
        }

        using var owner = Host.NewClient();
        await owner.SignIn("owner");
        Assert.Equal(HttpStatusCode.NotFound, (await owner.GetAsync("groups/1/schemas/2", cancel)).StatusCode);
    }
}
