using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core;
using Trove.Core.Catalog;
using Trove.Core.Model;

namespace Trove.Tests.Support;

public static class TemplateShortcuts
{
    /// <summary>The edit that gives a schema, as it is stored now, a template.</summary>
    public static SchemaEdit WithTemplate(this TroveLibrary library, Schema schema, string text, string key = SchemaTemplates.NameKey)
    {
        var root = JsonObject.Create(library.Schemas.Get(Actor.Local, schema.GroupId, schema.Id).Definition.Json);
        root[key] = text;
        return new SchemaEdit { Definition = JsonSerializer.SerializeToElement(root) };
    }

    public static async Task<Schema> SetTemplate(
        this TroveLibrary library, Schema schema, string text, string key = SchemaTemplates.NameKey) =>
        (await library.Schemas.UpdateAsync(Actor.Local, schema.GroupId, schema.Id, library.WithTemplate(schema, text, key))).Schema;
}
