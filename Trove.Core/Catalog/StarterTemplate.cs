using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Model.Drafts;
using Trove.Core.Units;

namespace Trove.Core.Catalog;

/// <summary>A ready-made schema for a common kind of collection. Each is a file in <c>Catalog/Starters</c>.</summary>
public sealed class StarterTemplate
{
    private readonly JsonElement json;

    private StarterTemplate(string key)
    {
        using var file = typeof(StarterTemplate).Assembly.GetManifestResourceStream($"Trove.Core.Catalog.Starters.{key}.json")
            ?? throw new InvalidOperationException($"The template {key} is not embedded.");
        json = JsonSerializer.Deserialize<JsonElement>(file);
        Key = key;
    }

    public static IReadOnlyList<StarterTemplate> All { get; } =
        [new("books"), new("records"), new("films"), new("games"), new("wine"), new("tools"), new("electronic-parts"), new("clothes")];

    /// <summary>Where a schema starts without a template: one empty section.</summary>
    public static SchemaDefinition Blank { get; } = SchemaDefinition.Read("""{"sections": {"Details": {}}}""");

    public string Key { get; }

    /// <summary>A name for the collection: "Books".</summary>
    public string Name => Text("name");

    public string Description => Text("description");

    /// <summary>What one item is called: "Book".</summary>
    public string SchemaName => Text("schema_name");

    /// <summary>Its sections and fields, with new ids.</summary>
    /// <param name="currency">The code of the currency for its prices. Dollars, if Trove does not know it.</param>
    public SchemaDefinition Definition(string currency = "USD")
    {
        var draft = SchemaDraft.Of(SchemaName, SchemaDefinition.Read(json.GetProperty("definition")));
        foreach (var field in draft.Fields)
        {
            if (field.Build() is UnitField { Category: { IsMoney: true } money } && UnitCatalog.Find(currency, money) is { } unit)
            {
                field.Set("default_unit", unit.Symbol);
            }
        }

        return SchemaDefinition.Read(draft.ToJson());
    }

    private string Text(string key) => JsonInput.Text(json.GetProperty(key));
}
