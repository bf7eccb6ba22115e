using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Trove.Cli;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Web.Components.Shared;
using Trove.Web.Hosting;

namespace Trove.Tests.Web.Schemas;

public class EditorAccessTests
{
    [Fact]
    public async Task Someone_who_may_not_write_is_told_so_and_a_missing_schema_is_not_found()
    {
        var cancel = TestContext.Current.CancellationToken;
        using var test = new TestLibrary();
        await test.Library.AddSchema("'tins': {'type': 'int'}");
        await using var app = TroveHost.Build(new ServeOptions(test.Folder) { Urls = ["http://127.0.0.1:0"], Examples = false }, builder =>
        {
            builder.Logging.ClearProviders();
            builder.Services.AddScoped(services => ActivatorUtilities.CreateInstance<Visit>(services, new Actor("Guest", Role.Viewer)));
        });
        await app.StartAsync(cancel);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(app.Urls.First()) };

        foreach (var page in new[] { "new", "groups/1/schemas/1", "groups/1/schemas/new" })
        {
            Assert.Contains("You can look, but not change", await client.GetStringAsync(page, cancel));
        }

        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync("groups/1/schemas/2", cancel)).StatusCode);
        await app.StopAsync(cancel);
    }
}
