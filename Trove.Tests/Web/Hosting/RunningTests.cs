using System.Diagnostics;
using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Trove.Cli;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;
using Trove.Web.Hosting;

namespace Trove.Tests.Web.Hosting;

public sealed class RunningTests : HostTest
{
    [Fact]
    public async Task Metrics_count_requests_by_route_and_items()
    {
        await Library.AddItem(await Library.AddSchema(""), "Sencha");
        await Client.Get("api/groups/1");
        await Client.Get("api/groups/7", 404);

        var metrics = await Client.GetStringAsync("metrics");

        Assert.Contains("\ntrove_items 1\n", metrics);
        Assert.Contains("_bucket{method=\"GET\",route=\"/api/groups/{group_id:long}\",status=\"200\",le=\"+Inf\"} 1\n", metrics);
        Assert.All(metrics.TrimEnd().Split('\n'), line => Assert.Matches(@"^(# (HELP|TYPE) .+|\w+(\{.+\})? [\d.E+-]+)$", line));
    }

    [Theory]
    [InlineData("")]
    [InlineData("api/units/categories")]
    public async Task Pages_and_JSON_are_compressed_for_those_who_ask(string path) =>
        Assert.Equal(["br"], (await Host.NewClient("Accept-Encoding: br").GetAsync(path)).Content.Headers.ContentEncoding);

    [Fact]
    public async Task The_host_delivers_hooks()
    {
        using var receiver = new MockServer();
        await Library.Hooks.AddAsync(Actor.Local, receiver.Url, new());

        await Library.AddItem(await Library.AddSchema(""), "Sencha");

        await receiver.WaitForAsync(1);
        Assert.Equal("Sencha", JsonElement.Parse(receiver.Requests.Single().Body).At("after/name"));
    }

    [Fact]
    public async Task A_picture_is_not_fetched_from_this_machine()
    {
        using var site = new MockServer();
        var item = await Library.AddItem(await Library.AddSchema(""), "Sencha");

        var refusal = await Client.Post($"api/items/{item.Uuid}/images/from-url", $"{{'url': '{site.Url}/a.png'}}", 422);

        Assert.Contains("not a public address", refusal.At("errors/url/0"));
        Assert.Equal(0, site.Connections);
    }

    [Theory]
    [InlineData("127.0.0.1", "HTTP/1.1", true)]
    [InlineData("::ffff:127.0.0.1", "HTTP/1.1", true)]
    [InlineData("127.0.0.1", "HTTP/1.0", false)]
    [InlineData("192.0.2.7", "HTTP/1.1", false)]
    public void Another_machine_and_a_silent_nginx_are_not_taken_for_this_machine(string peer, string protocol, bool expected)
    {
        var context =
            new DefaultHttpContext { Connection = { RemoteIpAddress = IPAddress.Parse(peer) }, Request = { Protocol = protocol } };

        Proxies.NoteOrigin(context);

        Assert.Equal(expected, context.IsDirectFromLoopback());
    }

    [Fact]
    public async Task Logs_are_lines_of_JSON_that_leave_out_the_query()
    {
        using var trove =
            new TroveProcess(["--data", Host.DataFolder, "--urls", "http://127.0.0.1:0", "--log-level", "info", "--log-format", "json"]);
        await Host.NewClient("X-Forwarded-For: 192.0.2.7").Get($"{await trove.AddressAsync()}api/groups?q=private", 401);

        var outcome = await trove.TerminateAsync();

        var entry = JsonElement.Parse(outcome.Errors);
        Assert.Equal(("/api/groups", "401", "192.0.2.7"), (entry.At("State/Path"), entry.At("State/Status"), entry.At("State/Address")));
        Assert.DoesNotContain("private", outcome.Errors);
        Assert.Matches(@"one-time code \w{4}-\w{4}-\w{4}", outcome.Output);
    }

    [Theory]
    [InlineData("trove.db")]
    [InlineData("trove.db trove.db-wal")]
    [InlineData("trove.db trove.db-wal trove.db-shm")]
    public async Task A_copied_folder_is_served_from_a_read_only_mount(string files)
    {
        var copy = Directory.CreateDirectory(Path.Combine(Host.DataFolder, "a copy #1")).FullName;
        string[] mount = ["unshare", "-rm", "sh", "-c", "mount --bind -o ro \"$0\" \"$0\" && ! test -w \"$0\" && exec \"$@\"", copy];
        Assert.SkipUnless(await WorksAsync([.. mount, "true"]), "A read-only mount needs Linux, with unshare and user namespaces.");
        using var original = new TestLibrary();
        await original.Library.AddItem(await original.Library.AddSchema(""), "Sencha");
        await original.Library.AddUser("owner", Role.Owner, Passwords.Hash(SignInCalls.Password));
        if (files == "trove.db")
        {
            original.Library.Dispose();
        }

        Array.ForEach(files.Split(' '), file => File.Copy(Path.Combine(original.Folder, file), Path.Combine(copy, file)));

        using var trove =
            new TroveProcess(["--data", copy, "--read-only", "--urls", "http://127.0.0.1:0"], new() { ["HOME"] = copy }, launcher: mount);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = await trove.AddressAsync() };

        Assert.DoesNotContain("New collection", await (await client.SignIn("owner")).Content.ReadAsStringAsync());
        Assert.Equal("Sencha", (await client.Get("api/query?q=sancha")).At("items/0/name"));
        Assert.Contains("read-only", (await client.Post("api/groups", "{'name': 'Tea'}", 403)).At("detail"));
        Assert.Equal("", (await trove.TerminateAsync()).Errors);
    }

    private static async Task<bool> WorksAsync(string[] command)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardError = true });
            await process.WaitForExitAsync();
            return process.ExitCode == 0;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return false;
        }
    }
}
