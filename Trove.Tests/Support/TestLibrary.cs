using System.Text.Json;
using Trove.Core;
using Trove.Core.Catalog;
using Trove.Core.Fields;
using Trove.Core.Model;

namespace Trove.Tests.Support;

/// <summary>A real library in a folder of its own, which goes when the test ends.</summary>
public sealed class TestLibrary : IDisposable
{
    public TestLibrary() => Library = TroveLibrary.Open(new LibraryOptions(Folder));

    public string Folder { get; } = Directory.CreateTempSubdirectory("trove-test-").FullName;

    public TroveLibrary Library { get; }

    public void Dispose()
    {
        Library.Dispose();
        Directory.Delete(Folder, recursive: true);
    }
}

/// <summary>Short ways to fill a library. JSON may be written with single quotes.</summary>
public static class LibraryShortcuts
{
    public static JsonElement Json(string text) => JsonElement.Parse(text.Contains('"') ? text : text.Replace('\'', '"'));

    /// <summary>A definition with one section that holds these fields: <c>'tins': {'type': 'int'}</c>.</summary>
    public static JsonElement Definition(string fields) =>
        JsonElement.Parse("""{"sections":{"Details":""" + Json("{" + fields + "}").GetRawText() + "}}");

    /// <summary>A schema with these fields, in a new collection unless one is given.</summary>
    public static async Task<Schema> AddSchema(this TroveLibrary library, string fields, string name = "Things", long? groupId = null)
    {
        groupId ??= (await library.Groups.CreateAsync(Actor.Local, name)).Id;
        return await library.Schemas.CreateAsync(Actor.Local, groupId.Value, name, SchemaDefinition.Read(Definition(fields)));
    }

    /// <summary>Replaces a schema's fields, which are matched by name.</summary>
    public static Task<SchemaOutcome> Redefine(this TroveLibrary library, Schema schema, string fields) =>
        library.Schemas.UpdateAsync(Actor.Local, schema.GroupId, schema.Id, new SchemaEdit { Definition = Definition(fields) });

    public static Task<Item> AddItem(this TroveLibrary library, Schema schema, string name, string data = "{}", params string[] tags) =>
        library.Items.CreateAsync(Actor.Local, schema.GroupId, schema.Id, new ItemEdit { Name = name, Values = Inputs(data), Tags = tags });

    /// <summary>Sets the fields named, and leaves the others.</summary>
    public static Task<Item> SetValues(this TroveLibrary library, Item item, string data) =>
        library.Items.UpdateAsync(Actor.Local, item.Uuid, new ItemEdit { Values = Inputs(data) });

    public static Item Reload(this TroveLibrary library, Item item) => library.Items.Get(Actor.Local, item.Uuid);

    public static FieldInput[] Inputs(string data) =>
        [.. Json(data).EnumerateObject().Select(field => FieldInput.Json(field.Name, field.Value))];

    public static FieldValue Value(this Item item, string field) => item[item.Schema.Definition.Named(field)];

    /// <summary>A field's value as neutral text.</summary>
    public static string Text(this Item item, string field) => item.Schema.Definition.Named(field).Format(item.Value(field));
}
