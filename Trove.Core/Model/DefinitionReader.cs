using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Fields;
using Trove.Core.Text;

namespace Trove.Core.Model;

/// <summary>Turns a definition that someone sent into one that can be stored: checks its shape, and gives each field its id.</summary>
internal static class DefinitionReader
{
    private const string Whole = "definition";

    public static SchemaDefinition Read(JsonElement json, SchemaDefinition previous)
    {
        var root = Editable(json);
        var fields = (
            from section in (root["sections"] ??= new JsonObject()).AsObject()
            from field in section.Value?.AsObject() ?? []
            select new SentField(field.Key, field.Value?.AsObject() ?? [])).ToList();
        AssignIds(fields, previous);
        new FieldRenames(previous, fields.ToDictionary(field => field.Id, field => field.Name)).Follow(root, fields);

        var errors = new FieldErrors();
        var definition = new SchemaDefinition(JsonOutput.Element(writer => root.WriteTo(writer)), errors);
        foreach (var field in definition.Fields.Where(field => !errors.Has(field.Name)))
        {
            foreach (var problem in field.CheckSettings())
            {
                errors.Add(field.Name, problem);
            }
        }

        CheckSort(definition, errors);
        definition.Templates.Try(new Item { Schema = new Schema { GroupId = 0, Name = "", Definition = definition } }, errors);
        errors.ThrowIfAny();
        return definition;
    }

    /// <summary>A new field id. Random, so that a field added later never inherits the history of one that was removed.</summary>
    public static string NewId() => RandomNumberGenerator.GetString("abcdefghijklmnopqrstuvwxyz", 6);

    private static JsonObject Editable(JsonElement json)
    {
        var text = JsonInput.IsEmpty(json) ? "{}" : json.GetRawText();
        if (text.Length > SchemaDefinition.MaxJsonLength)
        {
            throw TroveException.About(Whole, $"A definition is at most {SchemaDefinition.MaxJsonLength >> 20} MB.", Refusal.TooLarge);
        }

        try
        {
            CheckShape(json);
            var options = new JsonDocumentOptions
            {
                AllowDuplicateProperties = false,
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = 32,
            };
            return JsonNode.Parse(JsonOutput.Text(JsonElement.Parse(text, options).WriteTo))?.AsObject() ?? [];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw TroveException.About(Whole, $"The definition cannot be read. {error.Message}");
        }
    }

    private static void CheckShape(JsonElement json)
    {
        var sections = JsonInput.Get(json, "sections");
        if ((!JsonInput.IsEmpty(json) && json.ValueKind != JsonValueKind.Object)
            || sections.ValueKind is not (JsonValueKind.Object or JsonValueKind.Undefined or JsonValueKind.Null))
        {
            throw TroveException.About(Whole, """A definition looks like {"sections": {"Details": {"Brand": {"type": "string"}}}}.""");
        }

        var errors = new FieldErrors();
        var (sectionNames, fieldNames) = (new HashSet<string>(), new HashSet<string>());
        foreach (var section in sections.ValueKind == JsonValueKind.Object ? sections.EnumerateObject() : Enumerable.Empty<JsonProperty>())
        {
            var problem = !sectionNames.Add(section.Name) ? $"Two sections are named {Problem.Quote(section.Name)}."
                : section.Value.ValueKind != JsonValueKind.Object
                    ? $"The section {Problem.Quote(section.Name)} must be an object of fields."
                : Names.Refuse(section.Name, "section");
            if (problem is not null)
            {
                errors.Add("sections", problem);
                continue;
            }

            foreach (var field in section.Value.EnumerateObject())
            {
                if (RefuseField(field, fieldNames) is { } refusal)
                {
                    errors.Add(field.Name, refusal);
                }

                if (fieldNames.Count > SchemaDefinition.MaxFields)
                {
                    throw TroveException.About(Whole, $"A schema has at most {Names.Count(SchemaDefinition.MaxFields, "field")}.");
                }
            }
        }

        errors.ThrowIfAny();
    }

    private static string? RefuseField(JsonProperty field, HashSet<string> taken)
    {
        var type = JsonInput.Text(JsonInput.Get(field.Value, "type"));
        return !taken.Add(field.Name.Trim()) ? $"Two fields are named {Problem.Quote(field.Name)}. Rename one."
            : FieldType.Find(type) is null
                ? $"{(type == "" ? "A type is needed" : $"There is no type {Problem.Quote(type)}")}. "
                    + $"Choose one of: {string.Join(", ", FieldType.All)}."
            : Names.Refuse(field.Name, "field");
    }

    /// <summary>The surest matches claim their ids first, so that a copied field does not take its original's values.</summary>
    private static void AssignIds(List<SentField> fields, SchemaDefinition previous)
    {
        Func<SentField, string?>[] claims =
        [
            field => previous.ById(field.Id)?.Name == field.Name ? field.Id : null,
            field => previous.ById(field.Id)?.Id,
            field => previous.Named(field.Name)?.Id,
            field => field.Id.Length is > 0 and <= 32 && field.Id.All(char.IsAsciiLetterOrDigit) ? field.Id : null,
        ];
        var taken = new HashSet<string>();
        var waiting = fields.ToList();
        foreach (var claim in claims.Concat(Enumerable.Repeat<Func<SentField, string?>>(_ => NewId(), int.MaxValue))
            .TakeWhile(_ => waiting.Count > 0))
        {
            foreach (var field in waiting.ToList())
            {
                if (claim(field) is { } id && taken.Add(id))
                {
                    field.Settings["id"] = id;
                    waiting.Remove(field);
                }
            }
        }
    }

    private static void CheckSort(SchemaDefinition definition, FieldErrors errors)
    {
        var key = JsonInput.Text(JsonInput.Get(definition.Json, "default_sort"));
        if (key is not ("" or "name" or "created_at" or "updated_at") && definition.Find(key) is null)
        {
            errors.Add("default_sort", $"There is no field {Problem.Quote(key)} to sort by.");
        }

        if (JsonInput.Text(JsonInput.Get(definition.Json, "default_sort_dir")).ToLowerInvariant() is not ("" or "asc" or "desc"))
        {
            errors.Add("default_sort_dir", "The direction is asc or desc.");
        }
    }
}

/// <summary>A field of a definition that is being read.</summary>
internal sealed record SentField(string Name, JsonObject Settings)
{
    public string Id => Text(Settings, "id") ?? "";

    public static string? Text(JsonObject json, string key) =>
        json[key] is JsonValue value && value.TryGetValue(out string? text) ? text : null;
}
