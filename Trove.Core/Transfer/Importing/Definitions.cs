using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Model;

namespace Trove.Core.Transfer.Importing;

/// <summary>Edits schema definitions as JSON.</summary>
internal static class Definitions
{
    public static JsonObject Editable(SchemaDefinition? definition) => JsonObject.Create((definition ?? SchemaDefinition.Empty).Json) ?? [];

    public static JsonObject Section(JsonObject definition, string name) =>
        ((definition["sections"] ??= new JsonObject())[name] ??= new JsonObject()).AsObject();

    public static SchemaDefinition Read(JsonObject definition, SchemaDefinition? previous) =>
        SchemaDefinition.Read(JsonSerializer.SerializeToElement(definition), previous);

    /// <summary>A definition with more fields at the end of a section, which is made if need be.</summary>
    public static SchemaDefinition Extend(
        SchemaDefinition? definition, string section, IEnumerable<(string Name, JsonObject Settings)> fields)
    {
        var json = Editable(definition);
        var target = Section(json, section);
        foreach (var (name, settings) in fields)
        {
            target[name] = settings;
        }

        return Read(json, definition);
    }
}
