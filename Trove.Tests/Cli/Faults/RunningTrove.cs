using System.Globalization;
using System.Text;
using System.Text.Json;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Cli.Faults;

/// <summary>The real program serving a folder. Disposing it kills it, with no chance to finish anything.</summary>
internal sealed class RunningTrove(TroveProcess process, HttpClient client) : IDisposable
{
    public HttpClient Client => client;

    public TroveProcess Process => process;

    public static async Task<RunningTrove> StartAsync(string folder, string[] launcher = null)
    {
        var process = new TroveProcess(["--data", folder, "--no-examples", "--urls", "http://127.0.0.1:0"], launcher: launcher);
        try
        {
            var handler = new SocketsHttpHandler { UseProxy = false };
            return new(process, new HttpClient(handler) { BaseAddress = await process.AddressAsync(), Timeout = TimeSpan.FromMinutes(10) });
        }
        catch
        {
            process.Dispose();
            throw;
        }
    }

    /// <summary>A table with a name and a number in each row.</summary>
    public static byte[] Csv(int rows) =>
        Encoding.UTF8.GetBytes("name,n\n" + string.Concat(Enumerable.Range(1, rows).Select(n => $"Row {n},{n}\n")));

    /// <summary>Runs <c>trove check</c>, which must find nothing wrong and nothing to rebuild.</summary>
    public static async Task CheckAsync(string folder)
    {
        var check = await TroveProcess.RunAsync("check", "--data", folder);
        Assert.True(check is { ExitCode: 0, Errors: "" } && check.Output.StartsWith("Checked", StringComparison.Ordinal), check.ToString());
    }

    /// <summary>Makes a collection with one schema, and gives the collection's route and the schema's id.</summary>
    public async Task<(string Group, string Schema)> AddCollectionAsync(string name, string fields)
    {
        var group = $"api/groups/{(await client.Post("api/groups", $"{{'name':'{name}'}}")).At("id")}";
        return (group, (await client.Post($"{group}/schemas", $"{{'name':'Thing','definition':{{'sections':{{'Details':{{{fields}}}}}}}}}"))
            .At("id"));
    }

    public async Task<List<JsonElement>> ItemsAsync(string group)
    {
        var items = new List<JsonElement>();
        while (await client.Get($"{group}/items?limit=500&offset={items.Count}") is var page && page.GetArrayLength() > 0)
        {
            items.AddRange(page.EnumerateArray());
        }

        return items;
    }

    public async Task<int> CountAsync(string query = "") =>
        int.Parse((await client.Get($"api/query?limit=1&{query}")).At("total"), CultureInfo.InvariantCulture);

    public void Dispose()
    {
        process.Dispose();
        client.Dispose();
    }
}
