using System.CommandLine;
using System.Text.Json;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Text;

namespace Trove.Cli.Remote;

internal static class ListCommand
{
    private static readonly Argument<string?> Collection =
        new("COLLECTION") { Description = "The collection's name or id.", Arity = ArgumentArity.ZeroOrOne };

    private static readonly Option<string> Query =
        Setting.Text("--query", "Q", "Only the items that this search finds, such as 'weight>100g tag:gift'.");
    private static readonly Option<string> Sort = Setting.Text("--sort", "FIELD", "The order, with - before it for descending.");
    private static readonly Option<string> Limit =
        Setting.Text("--limit", "N", "At most this many items, or 'all'. Default: 50, or all with --json.");

    public static Command Create() =>
        new Command("list", "List the collections, a collection's items, or what a query finds.")
        {
            Collection, Query, Sort, Limit, ServerOptions.Json,
        }.ThroughServer((parsed, client) => (parsed.GetValue(Collection) ?? parsed.Read(Query)) is null
            ? ListCollectionsAsync(parsed, client)
            : ListItemsAsync(parsed, client));

    private static async Task ListCollectionsAsync(ParseResult parsed, TroveClient client)
    {
        var groups = await client.GetAsync("groups");
        if (parsed.Read(ServerOptions.Json))
        {
            ItemText.PrintJson(groups);
            return;
        }

        string[] keys = ["id", "name", "item_count", "description"];
        var rows = groups.EnumerateArray().Select(group => Array.ConvertAll(keys, key => group.Text(key)));
        TextTable.Print([["id", "name", "items", "description"], .. rows]);
    }

    private static async Task ListItemsAsync(ParseResult parsed, TroveClient client)
    {
        var asJson = parsed.Read(ServerOptions.Json);
        var limit = parsed.Read(Limit) switch
        {
            null => asJson ? int.MaxValue : SearchRequest.DefaultLimit,
            "all" => int.MaxValue,
            var text => int.TryParse(text, out var count) && count > 0
                ? count
                : throw new CommandException($"--limit takes a number above 0, or 'all', not {Problem.Quote(text)}."),
        };
        long? groupId = parsed.GetValue(Collection) is { } name ? await client.FindCollectionAsync(name) : null;
        var (items, page) = (new List<RemoteItem>(), default(JsonElement));
        do
        {
            page = await client.GetAsync(
                "query",
                ("group_id", groupId),
                ("q", parsed.Read(Query)),
                ("sort", parsed.Read(Sort)),
                ("offset", items.Count),
                ("limit", Math.Min(limit - items.Count, SearchRequest.MaxLimit)));
            items.AddRange(page.GetProperty("items").EnumerateArray().Select(item => new RemoteItem(item)));
        }
        while (items.Count < Math.Min(limit, page.Number("total")) && page.GetProperty("items").GetArrayLength() > 0);

        if (page.Text("corrected") is [_, ..] corrected)
        {
            Terminal.Tell($"Nothing matched that spelling. These match: {corrected}");
        }

        if (page.Text("hint") is [_, ..] hint)
        {
            Terminal.Tell(hint);
        }

        if (asJson)
        {
            ItemText.PrintJson(items.Select(item => item.Json));
        }
        else if (items.Count > 0)
        {
            var schemas = await Task.WhenAll(items.Select(item => item.GroupId).Distinct().Select(client.SchemasAsync));
            ItemText.PrintTable(items, [.. schemas.SelectMany(each => each)]);
        }

        if (items.Count < page.Number("total") || (items.Count == 0 && !asJson))
        {
            Terminal.Tell(
                items.Count == 0 ? "No items." : $"{items.Count} of {Names.Count(page.Number("total"), "item")}. --limit shows more.");
        }
    }
}
