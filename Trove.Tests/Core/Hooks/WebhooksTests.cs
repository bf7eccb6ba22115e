using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Transfer;
using Trove.Tests.Support;
using static Trove.Tests.Support.MockServer;

namespace Trove.Tests.Core.Hooks;

public sealed class WebhooksTests : IDisposable
{
    private const string Fields = "'host name': {'type': 'string'}, 'role': {'type': 'dropdown', 'options': ['web', 'mail']},"
        + " 'disk': {'type': 'unit', 'unit_category': 'data', 'default_unit': 'GB'}";

    private readonly TestLibrary test = new();
    private readonly MockServer receiver = new();
    private readonly Clock clock = new();

    private TroveLibrary Library => test.Library;

    public void Dispose()
    {
        receiver.Dispose();
        test.Dispose();
    }

    [Fact]
    public async Task Each_change_is_posted_signed_and_in_order_with_the_item_as_it_was_then()
    {
        var schema = await Library.AddSchema(Fields);
        await Library.AddItem(schema, "Before the hook");
        var hook = await Add(new());
        var item = await Library.AddItem(schema, "Gate", "{'host name': 'a'}");
        await Library.SetValues(item, "{'host name': 'b'}");
        await Library.SetValues(item, "{'host name': 'c'}");
        await Library.Items.DeleteAsync(Actor.Local, item.Uuid);

        await Serve(hook);
        await Serve(hook);

        Assert.Equal(["item.created - a", "item.updated a b", "item.updated b c", "item.deleted c -"], Told("host name"));
        var post = receiver.Requests.ElementAt(1);
        Assert.Equal("""["host name"]""", JsonElement.Parse(post.Body).GetProperty("changed").GetRawText());
        var signature = HMACSHA256.HashData(Encoding.UTF8.GetBytes(hook.Secret), Encoding.UTF8.GetBytes(post.Body));
        Assert.Equal($"sha256={Convert.ToHexStringLower(signature)}", post.Headers["X-Trove-Signature"]);
        Assert.All(Library.Hooks.Deliveries(Actor.Local, hook.Id), delivery => Assert.Equal(DeliveryState.Delivered, delivery.State));
    }

    [Theory]
    [InlineData(HookEvents.Updated, null, null, "a a|a b|b b")]
    [InlineData(HookEvents.Created | HookEvents.Deleted, null, null, "- a|b -")]
    [InlineData(HookEvents.All, null, "Host_Name", "- a|a b|b -")]
    [InlineData(HookEvents.All, "role:web", null, "- a|a a")]
    [InlineData(HookEvents.All, "disk>1TB", null, "b b|b -")]
    [InlineData(HookEvents.Updated, "role:mail", "host name", "a b")]
    public async Task A_filter_picks_by_collection_kind_query_and_field(HookEvents events, string? query, string? field, string expected)
    {
        var (schema, other) = (await Library.AddSchema(Fields), await Library.AddSchema(Fields, "Other"));
        var hook = await Add(new() { GroupId = schema.GroupId, Events = events, Query = query, Field = field });
        foreach (var each in new[] { schema, other })
        {
            var item = await Library.AddItem(each, "Gate", "{'host name': 'a', 'role': 'web', 'disk': '500'}");
            await Library.SetValues(item, "{'role': 'mail'}");
            await Library.SetValues(item, "{'host name': 'b'}");
            await Library.SetValues(item, "{'disk': '2 TB'}");
            await Library.Items.DeleteAsync(Actor.Local, item.Uuid);
        }

        await Serve(hook);

        Assert.Equal(expected, string.Join('|', Told("host name").Select(line => line.Split(' ', 2)[1])));
    }

    [Theory]
    [InlineData("batteries")]
    [InlineData("lodz spa")]
    [InlineData("\"spare battery\"")]
    [InlineData("-battery")]
    [InlineData("host_name:gate OR tag:rack")]
    [InlineData("-has:role")]
    [InlineData("name~spare disk<=500")]
    public async Task A_hooks_query_means_what_it_means_in_a_search(string query)
    {
        var schema = await Library.AddSchema(Fields);
        var hook = await Add(new() { Query = query });
        await Library.AddItem(schema, "Spare battery", "{'host name': 'Łódź', 'disk': '0.5 TB'}");
        await Library.AddItem(schema, "Battery spare", "{'host name': 'Gate', 'role': 'web'}");
        await Library.AddItem(schema, "Switch", "{'role': 'mail'}", "rack");

        await Serve(hook);

        var found = Library.Search.Find(Actor.Local, new SearchRequest { Text = query, Sort = "created_at", CorrectSpelling = false })
            .Items;
        Assert.InRange(found.Count, 1, 2);
        Assert.Equal(
            found.Select(item => item.Name), Library.Hooks.Deliveries(Actor.Local, hook.Id).Select(delivery => delivery.Subject).Reverse());
    }

    [Fact]
    public async Task A_filter_follows_a_field_that_is_renamed()
    {
        var schema = await Library.AddSchema(Fields);
        var item = await Library.AddItem(schema, "Gate", "{'host name': 'a'}");
        var hook = await Add(new() { Query = "has:host_name", Field = "host name" });
        await Library.SetValues(item, "{'host name': 'b'}");
        await Library.Schemas.RenameFieldAsync(Actor.Local, schema.GroupId, schema.Id, "host name", "fqdn");
        await Library.SetValues(item, "{'fqdn': 'c'}");

        await Serve(hook);

        Assert.Equal(["item.updated - -", "item.updated b c"], Told("fqdn"));
        Assert.Equal(new HookFilter { Query = "has:fqdn", Field = "fqdn" }, Library.Hooks.List(Actor.Local)[0].Filter);
    }

    [Fact]
    public async Task An_undo_and_a_redo_are_changes_like_any_other()
    {
        var schema = await Library.AddSchema(Fields);
        var hook = await Add(new());
        var item = await Library.AddItem(schema, "Gate", "{'host name': 'a'}");
        var added = Library.Database.Read(db => db.Log.Newest);
        await Library.History.UndoAsync(Actor.Local, added);
        await Library.History.RedoAsync(Actor.Local, added);
        await Library.SetValues(item, "{'host name': 'b'}");

        await Serve(hook);

        Assert.Equal(["item.created - a", "item.deleted a -", "item.created - a", "item.updated a b"], Told("host name"));
    }

    [Fact]
    public async Task An_import_and_a_very_large_edit_each_send_one_summary()
    {
        var hook = await Add(new());
        var file = Path.Combine(test.Folder, "servers.csv");
        await File.WriteAllLinesAsync(file, Enumerable.Range(1, 1_001).Select(n => $"Server {n},{n}").Prepend("name,rack"));
        using var servers = ImportFile.At(file);
        await Library.Imports.RunAsync(Actor.Local, servers, new());
        await Library.Items.DeleteManyAsync(Actor.Local, Library.Search.FindIds(Actor.Local, new()));

        await Serve(hook);

        Assert.Equal(
            ["items.imported 1001 0", "items.changed 0 1001"],
            Bodies().Select(
                body => $"{body.GetProperty("event")} {body.GetProperty("items_created")} {body.GetProperty("items_changed")}"));
    }

    [Fact]
    public async Task A_delivery_is_tried_ever_more_seldom_holds_back_later_ones_and_is_given_up_after_a_day()
    {
        var schema = await Library.AddSchema(Fields);
        var hook = await Add(new());
        await Library.AddItem(schema, "First");
        await Library.AddItem(schema, "Second");
        receiver.Answer = request => new Reply(request.Body.Contains("First") ? 503 : 204);

        var pauses = new List<double>();
        await Serve(hook);
        while (Library.Hooks.Deliveries(Actor.Local, hook.Id) is [{ Attempts: 0 }, { State: DeliveryState.Waiting } first])
        {
            await Serve(hook);
            Assert.Equal(first.Attempts, receiver.Requests.Count);
            pauses.Add(Math.Round((first.DueAt - clock.Now).TotalSeconds));
            clock.Now = first.DueAt;
            await Serve(hook);
        }

        Assert.Equal([5, 15, 45, 135, 405, 1215, 3600, 3600], pauses.Take(8));
        Assert.InRange(pauses.Sum() / 3600, 24, 25);
        var (second, failed) = (Library.Hooks.Deliveries(Actor.Local, hook.Id)[0], Library.Hooks.Deliveries(Actor.Local, hook.Id)[1]);
        Assert.Equal((DeliveryState.Delivered, DeliveryState.Failed, "It answered 503."), (second.State, failed.State, failed.Outcome));

        receiver.Answer = _ => new Reply(200);
        await Library.Hooks.RetryAsync(Actor.Local, failed.Id);
        await Serve(hook);
        Assert.Equal(DeliveryState.Delivered, Library.Hooks.Deliveries(Actor.Local, hook.Id)[1].State);
    }

    [Theory]
    [InlineData(422, DeliveryState.Failed)]
    [InlineData(307, DeliveryState.Waiting)]
    public async Task A_refused_body_is_not_tried_again_and_a_redirect_is_not_followed(int status, DeliveryState expected)
    {
        var hook = await Add(new());
        receiver.Answer = _ => new Reply(status, null, "Location: /elsewhere");
        await Library.Hooks.PingAsync(Actor.Local, hook.Id);

        await Serve(hook);

        Assert.Single(receiver.Requests);
        Assert.Equal(expected, Library.Hooks.Deliveries(Actor.Local, hook.Id)[0].State);
    }

    [Fact]
    public async Task A_receiver_that_hangs_holds_up_neither_writes_nor_other_hooks()
    {
        using var hanging = new MockServer(_ => null);
        using var stopping = new CancellationTokenSource();
        var schema = await Library.AddSchema(Fields);
        var stuck = await Library.Hooks.AddAsync(Actor.Local, hanging.Url, new());
        await Add(new());
        var delivering = Library.Hooks.DeliverAsync(Actor.Local, fault => Assert.Fail(fault.ToString()), stopping.Token);

        await Library.AddItem(schema, "First");
        await hanging.WaitForAsync(1);
        await Library.AddItem(schema, "Second");
        await receiver.WaitForAsync(2);

        await stopping.CancelAsync();
        await delivering;
        Assert.All(Library.Hooks.Deliveries(Actor.Local, stuck.Id), delivery => Assert.Equal(DeliveryState.Waiting, delivery.State));
    }

    [Theory]
    [InlineData("ftp://127.0.0.1/", null, null, HookEvents.All, "url")]
    [InlineData(null, "disk<3 ml", null, HookEvents.All, "query")]
    [InlineData(null, null, "colour", HookEvents.All, "field")]
    [InlineData(null, null, null, HookEvents.None, "events")]
    public async Task A_hook_that_could_never_fire_is_refused(string? url, string? query, string? field, HookEvents events, string key)
    {
        await Library.AddSchema(Fields);

        var refusal = await Assert.ThrowsAsync<TroveException>(
            () => Library.Hooks.AddAsync(Actor.Local, url ?? receiver.Url, new() { Query = query, Field = field, Events = events }));

        Assert.Equal([key], refusal.Errors.Keys);
    }

    private Task<Hook> Add(HookFilter filter) => Library.Hooks.AddAsync(Actor.Local, receiver.Url, filter);

    // A library of its own each time: what it knows, it read from the folder, as after a restart.
    private async Task Serve(Hook hook)
    {
        using var server = TroveLibrary.Open(new LibraryOptions(test.Folder) { Clock = clock });
        await server.Hooks.Courier.ServeAsync(hook.Id, default);
    }

    private IEnumerable<JsonElement> Bodies() => receiver.Requests.Select(request => JsonElement.Parse(request.Body));

    private IEnumerable<string> Told(string field)
    {
        string Side(JsonElement item) =>
            item.ValueKind == JsonValueKind.Object && item.GetProperty("data").TryGetProperty(field, out var value)
                ? value.ToString()
                : "-";

        return Bodies().Select(body => $"{body.GetProperty("event")} {Side(body.GetProperty("before"))} {Side(body.GetProperty("after"))}");
    }

    private sealed class Clock : TimeProvider
    {
        public DateTime Now { get; set; } = DateTime.UtcNow.AddHours(1);

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
