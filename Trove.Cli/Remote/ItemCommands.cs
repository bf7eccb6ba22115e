using System.CommandLine;
using Trove.Core.Text;

namespace Trove.Cli.Remote;

/// <summary><c>trove get</c>, <c>add</c>, <c>update</c> and <c>delete</c>.</summary>
internal static class ItemCommands
{
    private static readonly Argument<string[]> Values = new("FIELD=VALUE")
    {
        Description = "Such as name=Sencha weight=100g tags=green,gift. An empty value clears the field. With none, Trove asks for each.",
    };

    private static readonly Option<string> Schema = Setting.Text("--schema", "NAME", "The kind of item, where the collection has several.");
    private static readonly Option<bool> Yes = Setting.Flag("--yes", "Do not ask first.");

    public static Command Get() =>
        new Command("get", "Show one item.") { RemoteItems.Collection, RemoteItems.Item, ServerOptions.Json }.ThroughServer(GetAsync);

    public static Command Add() =>
        new Command("add", "Add an item.") { RemoteItems.Collection, Values, Schema, ServerOptions.Json }.ThroughServer(AddAsync);

    public static Command Update() =>
        new Command("update", "Change some of an item's values.") { RemoteItems.Collection, RemoteItems.Item, Values, ServerOptions.Json }
            .ThroughServer(UpdateAsync);

    public static Command Delete() =>
        new Command("delete", "Move an item to the trash.") { RemoteItems.Collection, RemoteItems.Item, Yes }.ThroughServer(DeleteAsync);

    private static async Task GetAsync(ParseResult parsed, TroveClient client)
    {
        var item = await client.FindItemAsync(parsed);
        await PrintAsync(parsed, client, item, await client.SchemaOfAsync(item));
    }

    private static async Task AddAsync(ParseResult parsed, TroveClient client)
    {
        var groupId = await client.FindCollectionAsync(parsed.GetRequiredValue(RemoteItems.Collection));
        var schemas = await client.SchemasAsync(groupId);
        var choice = string.Join(", ", schemas.Select(each => each.Name));
        var name = parsed.Read(Schema) ?? schemas switch
        {
            [] => throw new CommandException("this collection has no schema yet, so it cannot hold items."),
            [var only] => only.Name,
            _ when parsed.GetValue(Values) is null or [] && Prompts.HasTerminal => Prompts.Ask($"Schema ({choice}): ") ?? "",
            _ => throw new CommandException($"say which kind of item it is with --schema: {choice}."),
        };
        var schema = Named.Get(schemas, each => each.Name, name, "schema");
        var form = await FillAsync(parsed, new ItemForm(client, groupId, schema, null));
        var added = await client.SendAsync(HttpMethod.Post, $"groups/{groupId}/items", form.Body);
        await PrintAsync(parsed, client, new RemoteItem(added), schema);
    }

    private static async Task UpdateAsync(ParseResult parsed, TroveClient client)
    {
        var item = await client.FindItemAsync(parsed);
        var schema = await client.SchemaOfAsync(item);
        var form = await FillAsync(parsed, new ItemForm(client, item.GroupId, schema, item));
        await PrintAsync(parsed, client, new RemoteItem(await client.SendAsync(HttpMethod.Put, item.Path, form.Body)), schema);
    }

    private static async Task DeleteAsync(ParseResult parsed, TroveClient client)
    {
        var item = await client.FindItemAsync(parsed);
        if (!parsed.Read(Yes)
            && Prompts.Ask($"Move {Problem.Quote(item.Name)} to the trash? [y/N] ")?.Trim().ToLowerInvariant() is not ("y" or "yes"))
        {
            throw new CommandException("nothing was deleted. In a script, add --yes.");
        }

        await client.SendAsync(HttpMethod.Delete, item.Path);
        Terminal.Tell($"Moved {Problem.Quote(item.Name)} to the trash.");
    }

    private static async Task<ItemForm> FillAsync(ParseResult parsed, ItemForm form)
    {
        var values = parsed.GetValue(Values) ?? [];
        foreach (var value in values)
        {
            await form.AssignAsync(value);
        }

        if (values is [])
        {
            await form.AskAsync();
        }

        return form;
    }

    private static async Task PrintAsync(ParseResult parsed, TroveClient client, RemoteItem item, RemoteSchema schema)
    {
        if (parsed.Read(ServerOptions.Json))
        {
            ItemText.PrintJson(item.Json);
        }
        else
        {
            var path = item.Json.Text("inside") == "" ? [] : (await client.GetAsync($"items/{item.Uuid}/path")).EnumerateArray().ToList();
            ItemText.Print(item, schema, path.Select(container => container.Text("name")));
        }
    }
}
