using System.CommandLine;
using System.Text.Json;
using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Cli.Remote;

internal sealed record RemoteSchema(long Id, string Name, SchemaDefinition Definition);

/// <summary>An item as the API gave it.</summary>
internal sealed record RemoteItem(JsonElement Json)
{
    public string Uuid => Json.Text("uuid");

    public string Name => Json.Text("name");

    public long GroupId => Json.Number("group_id");

    public long SchemaId => Json.Number("schema_id");

    public string Path => $"groups/{GroupId}/items/{Uuid}";

    public string Tags => string.Join(", ", Json.GetProperty("tags").EnumerateArray());
}

/// <summary>Finds on a server what a command line names.</summary>
internal static class RemoteItems
{
    private const int Candidates = 500;
    private const int MostListed = 10;

    public static Argument<string> Collection { get; } = new("COLLECTION") { Description = "The collection's name or id." };

    public static Argument<string> Item { get; } = new("ITEM") { Description = "The item's name or uuid." };

    public static string Text(this JsonElement json, string key) => json.GetProperty(key).ToString();

    public static long Number(this JsonElement json, string key) => json.GetProperty(key).GetInt64();

    public static async Task<long> FindCollectionAsync(this TroveClient client, string name)
    {
        var groups = (await client.GetAsync("groups")).EnumerateArray().Select(group => new Entry(group.Number("id"), group.Text("name")))
            .ToList();
        return (Named.Find(groups, group => group.Name, name) ?? groups.Find(group => $"{group.Id}" == name)
            ?? Named.Get(groups, group => group.Name, name, "collection")).Id;
    }

    public static async Task<List<RemoteSchema>> SchemasAsync(this TroveClient client, long groupId) =>
    [
        .. (await client.GetAsync($"groups/{groupId}/schemas")).EnumerateArray()
            .Select(schema => new RemoteSchema(
                schema.Number("id"), schema.Text("name"), SchemaDefinition.Read(schema.GetProperty("definition")))),
    ];

    public static async Task<RemoteSchema> SchemaOfAsync(this TroveClient client, RemoteItem item) =>
        (await client.SchemasAsync(item.GroupId)).Find(schema => schema.Id == item.SchemaId)
            ?? throw new CommandException("the item was just deleted.");

    /// <summary>The item that <see cref="Collection"/> and <see cref="Item"/> name. A name must be whole, and no other item's.</summary>
    public static Task<RemoteItem> FindItemAsync(this TroveClient client, ParseResult parsed) =>
        client.FindItemAsync(parsed.GetRequiredValue(Collection), parsed.GetRequiredValue(Item));

    public static async Task<RemoteItem> FindItemAsync(this TroveClient client, string collection, string name) =>
        await client.FindItemAsync(await client.FindCollectionAsync(collection), name);

    public static async Task<RemoteItem> FindItemAsync(this TroveClient client, long groupId, string name)
    {
        var wanted = name.Trim();
        if (Guid.TryParse(wanted, out var uuid))
        {
            return new RemoteItem(await client.GetAsync($"groups/{groupId}/items/{uuid}"));
        }

        // A schema may have a field of its own called "name", and the sort by relevance puts whole names first.
        var found =
            await client.GetAsync("query", ("group_id", groupId), ("q", $"\"{wanted.Replace("\"", "\"\"")}\""), ("limit", Candidates));
        var near = found.GetProperty("items").EnumerateArray().Select(item => new RemoteItem(item)).ToList();
        var named = near.FindAll(item => item.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        return (named.FindAll(item => item.Name == wanted) is [var exact] ? [exact] : named) switch
        {
            [var only] => only,
            [] => throw new CommandException(
                $"there is no item named {Problem.Quote(wanted)}.{(near is [] ? "" : $" Did you mean {Problem.Quote(near[0].Name)}?")}"),
            _ => throw new CommandException($"{named.Count} items are named {Problem.Quote(wanted)}. Give the uuid of one: "
                + string.Join(", ", named.Take(MostListed).Select(item => item.Uuid))),
        };
    }

    private sealed record Entry(long Id, string Name);
}
