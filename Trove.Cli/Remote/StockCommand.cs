using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Text;

namespace Trove.Cli.Remote;

/// <summary><c>trove stock</c>: what is low, an item's ledger, or a new entry in it.</summary>
internal static class StockCommand
{
    private static readonly Argument<string?> Collection = new("COLLECTION")
    {
        Description = "The collection's name or id. With no item, lists what is low in it, or in all.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Argument<string?> Item = new("ITEM")
    {
        Description = "The item's name or uuid.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Argument<string?> Type = new("TYPE")
    {
        Description = "purchase, sale or adjustment. With none, shows the ledger.",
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

        var path = $"items/{(await client.FindItemAsync(collection, name)).Uuid}/stock";
        var reply = parsed.GetValue(Type) is { } type
            ? await client.SendAsync(HttpMethod.Post, path, Entry(parsed, type))
            : await client.GetAsync(path);
        Print(parsed, reply, "at", "type", "quantity", "level", "reference", "notes");
    }

    private static JsonObject Entry(ParseResult parsed, string type)
    {
        var text = parsed.GetValue(Quantity) ?? throw new CommandException("give a type and a quantity, such as: purchase 10.");
        if (!decimal.TryParse(
            text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var quantity))
        {
            throw new CommandException($"{Problem.Quote(text)} is not a quantity such as 10 or 2.5.");
        }

        return new JsonObject
        {
            ["type"] = type,
            ["quantity"] = quantity,
            ["reference"] = parsed.Read(Reference),
            ["notes"] = parsed.Read(Notes),
        };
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
