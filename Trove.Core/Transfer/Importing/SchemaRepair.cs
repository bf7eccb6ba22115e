using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer.Reading;
using Trove.Core.Units;

namespace Trove.Core.Transfer.Importing;

/// <summary>Makes a definition that was never checked into one that Trove accepts, changing as little as it can and saying what.</summary>
internal sealed class SchemaRepair(string schemaName, Notes notes)
{
    private const int MostSettingsTried = 40;

    /// <summary>A field whose name cannot be kept is left out here; its values then arrive as those of a removed field do.</summary>
    public SchemaDefinition Repair(JsonElement sent)
    {
        var root = Copy(sent);
        root["sections"] = new JsonObject();
        var fields = new Dictionary<string, JsonObject>();
        var trimmedNames = new HashSet<string>();
        foreach (var section in Members(JsonInput.Get(sent, "sections")))
        {
            var target = Definitions.Section(
                root, Names.Refuse(section.Name, "section") is null ? section.Name : Naming.Fit(section.Name, "Details"));
            foreach (var field in Members(section.Value))
            {
                if (Names.Refuse(field.Name, "field") is null && trimmedNames.Add(field.Name.Trim()))
                {
                    target[field.Name] = fields[field.Name] = RepairField(field.Name, Copy(field.Value));
                }
                else
                {
                    Say(field.Name, "has the name of an earlier field, or none that can be used, and was left out. Its values are kept.");
                }
            }
        }

        // One error at a time, because a formula may be wrong only through another that it uses.
        while (true)
        {
            try
            {
                return Definitions.Read(root, null);
            }
            catch (TroveException refusal) when (refusal.Errors.FirstOrDefault() is ({ } name, [var problem, ..]))
            {
                if (fields.GetValueOrDefault(name) is { } settings && IsComputed(settings))
                {
                    RepairFormula(name, settings, problem, fields);
                }
                else if (fields.GetValueOrDefault(name)?.Remove(SchemaTemplates.LinkKey) == true)
                {
                    Say(name, $"is no longer a link. {problem}");
                }
                else if (name is SchemaTemplates.NameKey or SchemaTemplates.LabelKey && root.Remove(name))
                {
                    notes.Add($"The {name} of {Problem.Quote(schemaName)} was dropped. {problem}");
                }
                else if (name == StockSettings.Key && root.Remove(name))
                {
                    notes.Add($"The stock of {Problem.Quote(schemaName)} is not tracked. {problem}");
                }
                else if (name is "default_sort" or "default_sort_dir" && root.Remove(name))
                {
                    notes.Add($"The order of {Problem.Quote(schemaName)} was dropped. {problem}");
                }
                else
                {
                    throw Refuse.Invalid($"The schema {Problem.Quote(schemaName)} cannot be imported. {problem}");
                }
            }
        }
    }

    private static JsonProperty[] Members(JsonElement json) => json.ValueKind == JsonValueKind.Object ? [.. json.EnumerateObject()] : [];

    /// <summary>An object to edit. Of a key that stands twice, at any depth, the last counts, as it did for Open Trove.</summary>
    private static JsonObject Copy(JsonElement json)
    {
        static JsonNode? Node(JsonElement value) => value.ValueKind switch
        {
            JsonValueKind.Object => Copy(value),
            JsonValueKind.Array => new JsonArray([.. value.EnumerateArray().Select(Node)]),
            _ => JsonValue.Create(value),
        };

        var copy = new JsonObject();
        foreach (var member in Members(json))
        {
            copy[member.Name] = Node(member.Value);
        }

        return copy;
    }

    private static bool IsComputed(JsonObject settings) => FieldType.Find(SentField.Text(settings, "type"))?.Name == "computed";

    private static List<string> Problems(string name, JsonObject settings) => FieldType.Find(SentField.Text(settings, "type")) is { } type
        ? [.. type.Create("", name, JsonSerializer.SerializeToElement(settings)).CheckSettings()]
        : [$"There is no type {Problem.Quote(SentField.Text(settings, "type") ?? "")}."];

    private JsonObject RepairField(string name, JsonObject settings)
    {
        while (!IsComputed(settings) && Problems(name, settings) is [var problem, ..] problems)
        {
            var category = UnitCatalog.Categories.FirstOrDefault(each =>
                UnitCatalog.Find(SentField.Text(settings, "default_unit") ?? "", each) is not null);
            var candidates = settings.Select(setting => setting.Key).Where(key => key != "type").Take(MostSettingsTried)
                .Select(key => (Key: key, Value: (string?)null, What: $"lost its setting {key}"))
                .Prepend((Key: "unit_category", Value: category?.Name, What: category is null
                    ? "lost its setting unit_category"
                    : $"now measures {category.Name}"));
            var fix = candidates.Select(each => (each.What, Settings: With(settings, each.Key, each.Value)))
                .FirstOrDefault(each =>
                    Problems(name, each.Settings) is var left && !left.Contains(problem) && left.Count < problems.Count);
            settings = fix.Settings ?? new JsonObject { ["type"] = "string" };
            Say(name, $"{fix.What ?? "became text"}. {problem}");
        }

        return settings;
    }

    private static JsonObject With(JsonObject settings, string key, string? value)
    {
        var copy = settings.DeepClone().AsObject();
        if (value is null)
        {
            copy.Remove(key);
        }
        else
        {
            copy[key] = value;
        }

        return copy;
    }

    /// <summary>A formula that cannot be worked out becomes a plain field, which keeps the results that were stored.</summary>
    private void RepairFormula(string name, JsonObject settings, string problem, Dictionary<string, JsonObject> fields)
    {
        var (formula, result) = (SentField.Text(settings, "formula") ?? "", SentField.Text(settings, "result_type"));
        var source = fields.GetValueOrDefault(SentField.Text(settings, "unit_from") ?? "");
        settings.Clear();
        settings["type"] = result is "int" or "float" or "boolean" or "date" ? result : result is null ? "float" : "string";
        settings["former_formula"] = formula;
        if (result == "unit" && source is not null && SentField.Text(source, "type") == "unit")
        {
            (settings["type"], settings["unit_category"], settings["default_unit"]) =
                ("unit", SentField.Text(source, "unit_category"), SentField.Text(source, "default_unit"));
        }

        Say(name, $"keeps its stored results as plain values, because its formula {Problem.Quote(formula)} cannot be used. {problem}");
    }

    private void Say(string field, string predicate) =>
        notes.Add($"The field {Problem.Quote(field)} of {Problem.Quote(schemaName)} {predicate}");
}
