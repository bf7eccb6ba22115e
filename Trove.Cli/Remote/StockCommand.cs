using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Text;

namespace Trove.Cli.Remote;

/// <summary><c>trove stock</c>: what is low, an item's ledger, or a new entry in it.</summary>
internal static class StockCommand
{
    private const int Candidates = 500;

    private static readonly Argument<string?> Collection = new("COLLECTION")
    {
        Description = "The collection's name or id. With no item, lists what is low in it, or in all.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Argument<string?> Item = new("ITEM")
    {
        Description = "The item's name, SKU or uuid.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Argument<string?> Type = new("TYPE")
    {
        Description = "purchase, sale, adjustment, or count for how many there are. With none, shows the ledger.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Argument<string?> Quantity = new("QUANTITY")
    {
        Description = "How many. An adjustment may be negative.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<string> Reference = Setting.Text("--reference", "TEXT", "An order's number, or the like.");
    private static readonly Option<string> Notes = Setting.Text("--notes", "TEXT", "Anything else about the entry.");

    public static Command Create() => new Command("stock", "List what is low, show an item's ledger, or add to it.")
    {
        Collection, Item, Type, Quantity, Reference, Notes, ServerOptions.Json,
    }.ThroughServer(RunAsync);

    private static async Task RunAsync(ParseResult parsed, TroveClient client)
    {
        if (parsed.GetValue(Collection) is not { } collection || parsed.GetValue(Item) is not { } name)
        {
            long? groupId = parsed.GetValue(Collection) is { } only ? await client.FindCollectionAsync(only) : null;
            Print(parsed, await client.GetAsync("stock/low", ("group_id", groupId)), "name", "sku", "in_stock", "reorder_point", "to_buy");
            return;
        }

        var uuid = (await FindAsync(client, collection, name)).Uuid;
        var reply = parsed.GetValue(Type)?.ToLowerInvariant() switch
        {
            null => await client.GetAsync($"items/{uuid}/stock"),
            "count" => await client.SendAsync(HttpMethod.Post, "stock/counts", Noted(parsed, new()
            {
                ["counts"] = new JsonArray(new JsonObject { ["item"] = uuid, ["quantity"] = QuantityOf(parsed) }),
            })),
            ("purchase" or "sale" or "adjustment") and var type => await client.SendAsync(
                HttpMethod.Post, $"items/{uuid}/stock", Noted(parsed, new() { ["type"] = type, ["quantity"] = QuantityOf(parsed) })),
            var other => throw new CommandException($"{Problem.Quote(other)} is not purchase, sale, adjustment or count."),
        };
        Print(parsed, reply, "at", "type", "quantity", "level", "reference", "notes");
    }

    /// <summary>By its name or uuid, or else by the value of a unique field.</summary>
    private static async Task<RemoteItem> FindAsync(TroveClient client, string collection, string name)
    {
        try
        {
            return await client.FindItemAsync(collection, name);
        }
        catch (CommandException)
        {
            var groupId = await client.FindCollectionAsync(collection);
            var unique = (await client.SchemasAsync(groupId))
                .ToDictionary(schema => schema.Id, schema => schema.Definition.Fields.Where(field => field.Unique).ToList());
            var phrase = $"\"{name.Trim().Replace("\"", "\"\"")}\"";
            var found = await client.GetAsync("query", ("group_id", groupId), ("q", phrase), ("limit", Candidates));
            bool HasSku(RemoteItem item) => unique.GetValueOrDefault(item.SchemaId, []).Exists(field =>
                item.Json.GetProperty("data").TryGetProperty(field.Name, out var value)
                && value.ToString().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

            if (found.GetProperty("items").EnumerateArray().Select(item => new RemoteItem(item)).Where(HasSku).ToList() is [var only])
            {
                return only;
            }

            throw;
        }
    }

    private static decimal QuantityOf(ParseResult parsed)
    {
        var text = parsed.GetValue(Quantity) ?? throw new CommandException("give a type and a quantity, such as: purchase 10.");
        return decimal.TryParse(
            text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var quantity)
            ? quantity
            : throw new CommandException($"{Problem.Quote(text)} is not a quantity such as 10 or 2.5.");
    }

    private static JsonObject Noted(ParseResult parsed, JsonObject request)
    {
        (request["reference"], request["notes"]) = (parsed.Read(Reference), parsed.Read(Notes));
        return request;
    }

    private static void Print(ParseResult parsed, JsonElement reply, params string[] columns)
    {
        if (parsed.Read(ServerOptions.Json))
        {
            ItemText.PrintJson(reply);
            return;
        }

        JsonElement[] rows = reply.ValueKind == JsonValueKind.Array ? [.. reply.EnumerateArray()] : [reply];
        TextTable.Print(rows.Select(row => Array.ConvertAll(columns, key => row.Text(key))).Prepend(columns));
    }
}
