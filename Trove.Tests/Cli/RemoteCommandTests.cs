using System.Text.Json;
using Trove.Cli;
using Trove.Cli.Remote;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Cli;

public sealed class RemoteCommandTests : HostTest
{
    private Schema tea;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        tea = await Library.AddSchema(
            "'kind': {'type': 'dropdown', 'options': ['Green', 'Black']}, 'tins': {'type': 'int'},"
                + " 'net weight': {'type': 'unit', 'default_unit': 'g'}",
            "Tea");
    }

    protected override ServeOptions Configure(ServeOptions options) => options with { PathBase = "/trove" };

    [Fact]
    public async Task An_item_is_added_changed_shown_and_deleted()
    {
        var added = JsonElement.Parse((await Run("", "add", "tea", "name=Sencha \"1\"", "kind=green", "net_weight=0.1kg", "tins=2",
            "tags=gift, new", "--json")).Output);
        Assert.Equal(("Green", "0.1", """["gift","new"]"""),
            (added.At("data/kind"), added.At("data/net weight/value"), JsonSerializer.Serialize(added.GetProperty("tags"))));

        var updated = await Run("", "update", "Tea", "sencha \"1\"", "tins=3", "kind=");
        Assert.Matches(@"(?s)^name +Sencha ""1"".*\ntins +3\r?\nnet weight +0.1 ?kg\r?\ntags +gift, new", updated.Output);
        Assert.DoesNotContain("kind", updated.Output);

        var uuid = Guid.Parse(added.At("uuid"));
        Assert.Equal(1, (await Run("", "delete", "Tea", $"{uuid}")).ExitCode);
        Assert.NotNull(Library.Items.Find(Actor.Local, uuid));
        Assert.Equal(0, (await Run("y\n", "delete", "Tea", $"{uuid}")).ExitCode);
        Assert.Null(Library.Items.Find(Actor.Local, uuid));
    }

    [Fact]
    public async Task A_link_is_given_by_name_and_an_item_is_shown_whole()
    {
        var pots = await Library.AddSchema($"'shop': {{'type': 'url'}}, 'for': {{'type': 'link', 'link_group_id': {tea.GroupId}}}", "Pots");
        var sencha = await Library.AddItem(tea, "Sencha");
        var pot = await Library.Put(await Library.AddItem(pots, "Pot"), await Library.AddItem(pots, "Shelf"), "A1");
        await Library.Attach(pot, [1], "care.txt");

        var shown = await Run("", "update", "Pots", "Pot", "for=sencha", "shop=https://example.org/a");
        Assert.Equal($"Sencha [{sencha.Uuid}]", Library.Reload(pot).Text("for"));
        Assert.Matches(@"(?s)shop +https://example.org/a\s.*place +Shelf A1\s+attachments +care.txt", shown.Output);
        Assert.Contains("for: there is no item named 'Assam'", (await Run("", "update", "Pots", "Pot", "for=Assam")).Errors);
    }

    [Fact]
    public async Task With_no_values_it_asks_for_each_field_of_the_schema()
    {
        var item = await Library.AddItem(tea, "Assam", "{'kind': 'Black', 'tins': 1}");

        var outcome = await Run("\n\n-\n250\nstrong\n", "update", "Tea", "Assam");

        Assert.Contains("Kind (Green, Black) [Black]: ", outcome.Errors);
        item = Library.Reload(item);
        Assert.Equal(("Assam", "Black", "", "strong"), (item.Name, item.Text("kind"), item.Text("tins"), item.Tags.Single()));
        Assert.StartsWith("250", item.Text("net weight"));
    }

    [Fact]
    public async Task A_list_is_a_table_in_which_text_stays_text()
    {
        await Library.AddItem(tea, "[Remastered]\u001b[2J\nAssam", "{'tins': 12}");
        await Library.AddItem(tea, "Sencha", "{'tins': 1}");

        var lines = (await Run("", "list", "Tea", "--query", "tins>2")).Output.TrimEnd().Split('\n');

        Assert.Equal(2, lines.Length);
        Assert.StartsWith(@"[Remastered]\u001b[2J\nAssam  12", lines[1]);
        Assert.Equal(lines[0].IndexOf("tins", StringComparison.Ordinal), lines[1].IndexOf("12", StringComparison.Ordinal));
    }

    [Fact]
    public async Task JSON_holds_every_match_however_many_pages_that_takes()
    {
        await Library.Changes.RunAsync(
            Actor.Local,
            change =>
            {
                change.Describe("items.imported", "Many", tea.GroupId);
                return Enumerable.Range(0, 501).Select(n => change.Items.Add(new Item { Schema = tea, Name = $"Tea {n}" }, default))
                    .ToList();
            },
            default);

        var items = JsonElement.Parse((await Run("", "list", "Tea", "--json")).Output);

        Assert.Equal(501, items.EnumerateArray().Select(item => item.At("uuid")).Distinct().Count());
    }

    [Theory]
    [InlineData("tins: ", "add", "Tea", "tins=a few")]
    [InlineData("no field 'colour'", "add", "Tea", "colour=red")]
    [InlineData("2 items are named 'Twin'", "delete", "Tea", "Twin", "--yes")]
    public async Task A_refusal_is_one_line_and_changes_nothing(string expected, params string[] arguments)
    {
        await Library.AddItem(tea, "Twin");
        await Library.AddItem(tea, "Twin");

        var outcome = await Run("", arguments);

        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(expected, Assert.Single(outcome.Errors.Trim().Split('\n')));
        Assert.Equal(2, Library.Groups.Summary(Actor.Local, tea.GroupId).ItemCount);
    }

    [Fact]
    public async Task A_user_and_a_token_made_beside_the_server_work_at_once()
    {
        using var adding =
            new TroveProcess(["user", "add", "owner", "--role", "owner", "--data", Host.DataFolder], input: $"{SignInCalls.Password}\n");
        Assert.Equal(0, (await adding.EndAsync()).ExitCode);
        Assert.Contains("needs a token", (await Run("", "list")).Errors);
        Assert.NotNull((await Host.NewClient().SignIn("owner")).Headers.Location);

        var token = (await TroveProcess.RunAsync("token", "create", "owner", "--data", Host.DataFolder)).Output;

        Assert.Matches(@"^trove_\w+\r?\n$", token);
        Assert.Contains("Tea", (await Run("", "list", "--token", token)).Output);
        Assert.Contains("only owner", (await TroveProcess.RunAsync("user", "remove", "owner", "--data", Host.DataFolder)).Errors);
    }

    [Fact]
    public void The_config_file_gives_what_the_options_leave_out_and_its_token_goes_to_its_own_server_alone()
    {
        var file = Path.Combine(Host.DataFolder, "config.json");
        File.WriteAllText(file, """{"url": "https://trove.example/trove", "token": "saved"}""");

        Assert.Equal((new Uri("https://trove.example/trove/"), "saved"), ServerOptions.Resolve(null, null, file));
        Assert.Equal("given", ServerOptions.Resolve(null, "given", file).Token);
        Assert.Null(ServerOptions.Resolve("https://other.example", null, file).Token);

        File.WriteAllText(file, "url = x");
        Assert.Contains("must hold JSON", Assert.Throws<CommandException>(() => ServerOptions.Resolve(null, null, file)).Message);
    }

    [Fact]
    public async Task A_server_that_is_not_Trove_is_named()
    {
        using var other = new MockServer(_ => new(200, [.. "<html>"u8], "Content-Type: text/html"));
        using var client = new TroveClient(new Uri(other.Url), null, default);

        Assert.Contains("not as Trove does", (await Assert.ThrowsAsync<CommandException>(() => client.GetAsync("groups"))).Message);
    }

    [Fact]
    public async Task Stock_is_recorded_shown_and_listed_when_low()
    {
        var led = await Library.AddItem(await Library.AddStockSchema(), "Red LED", "{'sku': 'LD5', 'quantity': 5, 'reorder': 2}");

        Assert.Matches(
            "adjustment +-3 +2 +Broken", (await Run("", "stock", "Parts", "Red LED", "adjustment", "-3", "--notes", "Broken")).Output);
        Assert.Equal(1, (await Run("", "stock", "Parts", "Red LED", "sale", "3")).ExitCode);
        Assert.Matches("Red LED +LD5 +2 +2 +1", (await Run("", "stock")).Output);
        Assert.Equal(2, JsonElement.Parse((await Run("", "stock", "Parts", $"{led.Uuid}", "--json")).Output).GetArrayLength());
        Assert.Matches("adjustment +7 +9 +Counted", (await Run("", "stock", "Parts", "ld5", "count", "9")).Output);
    }

    private async Task<TroveProcess.Outcome> Run(string input, params string[] arguments)
    {
        using var trove =
            new TroveProcess(arguments, new() { ["TROVE_URL"] = $"{Host.Address}", ["XDG_CONFIG_HOME"] = Host.DataFolder }, input);
        return await trove.EndAsync();
    }
}
