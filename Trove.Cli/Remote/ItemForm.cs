using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Fields;
using Trove.Core.Text;

namespace Trove.Cli.Remote;

/// <summary>The body of a POST or a PUT, filled from <c>field=value</c> arguments or from questions.</summary>
internal sealed class ItemForm
{
    private const string Clear = "-";

    private readonly TroveClient client;
    private readonly long groupId;
    private readonly RemoteSchema schema;
    private readonly RemoteItem? item;
    private readonly JsonObject data;

    /// <param name="client">Finds the items that links name.</param>
    /// <param name="groupId">The item's collection.</param>
    /// <param name="schema">What the item is to be.</param>
    /// <param name="item">The item as it stands, or null for a new one.</param>
    public ItemForm(TroveClient client, long groupId, RemoteSchema schema, RemoteItem? item)
    {
        (this.client, this.groupId, this.schema, this.item) = (client, groupId, schema, item);

        // A PUT replaces all the values, and the version makes sure that they are still the ones read here.
        data = (item is null ? null : JsonObject.Create(item.Json.GetProperty("data"))) ?? [];
        Body = new JsonObject { ["schema_id"] = schema.Id, ["version"] = item?.Json.Number("version"), ["data"] = data };
    }

    public JsonObject Body { get; }

    public async Task AssignAsync(string argument)
    {
        // A field's own name may hold an equals sign.
        var cuts = argument.Index().Where(letter => letter.Item == '=')
            .Select(letter => (Key: argument[..letter.Index], Text: argument[(letter.Index + 1)..]));
        foreach (var (key, text) in cuts)
        {
            var field = key is "name" or "tags"
                ? null
                : schema.Definition.Find(key.StartsWith("data.", StringComparison.Ordinal) ? key[5..] : key);
            if (field is not null || key.ToLowerInvariant() is "name" or "tags")
            {
                if (await SetAsync(field, key.ToLowerInvariant(), text) is { } problem)
                {
                    throw new CommandException($"{key}: {problem}");
                }

                return;
            }
        }

        var known = string.Join(", ", schema.Definition.Fields.Select(field => field.Name));
        throw new CommandException(argument.Contains('=')
            ? $"there is no field {Problem.Quote(argument.Split('=')[0])}. Choose from name, tags, {known}."
            : $"give each value as field=value, such as name=Sencha, not as {Problem.Quote(argument)}.");
    }

    /// <summary>Asks for each field in the schema's order, and again for as long as the answer does not fit.</summary>
    public async Task AskAsync()
    {
        Terminal.Tell(item is null ? "Enter leaves a field empty, or at its default." : $"Enter keeps a value, and {Clear} clears it.");
        await AskAsync(null, "name", "Name", item?.Name ?? "");
        foreach (var field in schema.Definition.Fields.Where(field => field is not (ComputedField or ImageField)))
        {
            var hint = field.Options.Count > 0
                ? string.Join(", ", field.Options)
                : field.DefaultUnit?.Symbol ?? field.Type.Label.ToLowerInvariant();
            await AskAsync(field, field.Name, $"{field.Label} ({hint})", field.Format(item?.ValueOf(field) ?? field.Default));
        }

        await AskAsync(null, "tags", "Tags", item?.Tags ?? "");
    }

    private static JsonNode? JsonOf(FieldValue value)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            value.Write(json);
        }

        return JsonNode.Parse(Encoding.UTF8.GetString(bytes.ToArray()));
    }

    private async Task AskAsync(Field? field, string key, string label, string current)
    {
        while (true)
        {
            var answer = Prompts.Ask($"{label}{(current == "" ? "" : $" [{current}]")}: ")
                ?? throw new CommandException("the input ended before the last question. Nothing was saved.");
            var problem = field is { Required: true } && (answer == Clear || answer + current == "") ? "This needs a value."
                : answer == "" ? null
                : await SetAsync(field, key, answer == Clear ? "" : answer);
            if (problem is null)
            {
                return;
            }

            // Answers from a pipe would go on to the wrong questions.
            Terminal.Tell(Prompts.HasTerminal ? problem : throw new CommandException($"{key}: {problem}"));
        }
    }

    /// <summary>Sets a field, or else the name or the tags. Gives what is wrong with the text, or null.</summary>
    private async Task<string?> SetAsync(Field? field, string key, string text)
    {
        if (field is null)
        {
            Body[key] = key == "name"
                ? text
                : new JsonArray([.. text.Split(',', StringSplitOptions.TrimEntries).Select(tag => (JsonNode)tag)]);
            return null;
        }

        var read = field is ComputedField ? new Problem("This is worked out by its formula.") : field.Parse(text, TextStyle.Neutral);
        if (!read.Ok && field is LinkField link)
        {
            read = await LinkByNameAsync(link, text);
        }

        if (read.Ok)
        {
            data[field.Name] = JsonOf(read.Value);
        }

        return read.Problem;
    }

    private async Task<Parsed<FieldValue>> LinkByNameAsync(LinkField field, string text)
    {
        var uuids = new List<string>();
        try
        {
            foreach (var part in field.IsList ? text.Split(',', StringSplitOptions.TrimEntries) : [text])
            {
                uuids.Add(field.ParseParts([part], TextStyle.Neutral).Ok
                    ? part
                    : (await client.FindItemAsync(field.TargetGroupId ?? groupId, part)).Uuid);
            }
        }
        catch (CommandException notFound)
        {
            return new Problem(notFound.Message);
        }

        return field.ParseParts(uuids, TextStyle.Neutral);
    }
}
