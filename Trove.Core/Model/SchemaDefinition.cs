using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Model;

public sealed record Section(string Name, IReadOnlyList<Field> Fields);

/// <summary>A schema's sections and fields, in order.</summary>
public sealed class SchemaDefinition
{
    internal const int MaxFields = 1_000;
    internal const int MaxJsonLength = 4 << 20;

    private readonly Dictionary<string, Field> byId;
    private readonly Dictionary<string, Field> byName;

    /// <summary>
    /// Builds on JSON in which every field has a known type and an id. What is wrong with its formulas goes to the errors.
    /// </summary>
    internal SchemaDefinition(JsonElement json, FieldErrors errors)
    {
        Json = json;
        var sections = json.GetProperty("sections").EnumerateObject()
            .Select(section => new Section(section.Name, [.. section.Value.EnumerateObject().Select(Create)]))
            .ToList();
        Formulas = new SchemaFormulas([.. sections.SelectMany(section => section.Fields)], errors);
        Sections = [.. sections.Select(section => section with { Fields = [.. section.Fields.Select(Formulas.Settled)] })];
        Fields = [.. Sections.SelectMany(section => section.Fields)];
        byId = Fields.ToDictionary(field => field.Id);
        byName = Fields.ToDictionary(field => field.Name);
        UniqueFields = [.. Fields.Where(field => field.Unique && field is not ComputedField)];
        LinkFields = [.. Fields.OfType<LinkField>()];
        ImageFields = [.. Fields.OfType<ImageField>()];
        Templates = new SchemaTemplates(json, Fields, Formulas, errors);
        Stock = StockSettings.Read(json, Fields, errors);
        NameDrawsOnLink = Templates.NameFields.Any(field => field is LinkField || Formulas.DrawsOnLink(field));
    }

    public static SchemaDefinition Empty { get; } = Load("""{"sections":{}}""");

    /// <summary>The definition as it is stored and shown: as it was sent, with an id in each field.</summary>
    public JsonElement Json { get; }

    public IReadOnlyList<Section> Sections { get; }

    public IReadOnlyList<Field> Fields { get; }

    /// <summary>The order in which its items are first shown, as a query's <c>sort</c>: <c>-Score</c>.</summary>
    public string? DefaultSort => JsonInput.Text(JsonInput.Get(Json, "default_sort")) is { Length: > 0 } key
        ? (JsonInput.Text(JsonInput.Get(Json, "default_sort_dir")).Equals("desc", StringComparison.OrdinalIgnoreCase) ? "-" : "") + key
        : null;

    public SchemaTemplates Templates { get; }

    /// <summary>Null unless its items are counted in a ledger.</summary>
    public StockSettings? Stock { get; }

    internal SchemaFormulas Formulas { get; }

    /// <summary>Whether a template makes its items' names from a link, so that they may hold a private item's name.</summary>
    internal bool NameDrawsOnLink { get; }

    internal IReadOnlyList<Field> UniqueFields { get; }

    internal IReadOnlyList<LinkField> LinkFields { get; }

    internal IReadOnlyList<ImageField> ImageFields { get; }

    /// <summary>Checks a definition that someone sent, and refuses it naming each field that is wrong.</summary>
    /// <param name="json">The definition.</param>
    /// <param name="previous">
    /// What it replaces. Fields are matched to it by id, then by name, and what names a renamed field follows it.
    /// </param>
    public static SchemaDefinition Read(JsonElement json, SchemaDefinition? previous = null) =>
        DefinitionReader.Read(json, previous ?? Empty);

    /// <inheritdoc cref="Read(JsonElement, SchemaDefinition?)"/>
    public static SchemaDefinition Read(string json, SchemaDefinition? previous = null)
    {
        try
        {
            var lenient = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
            return Read(JsonElement.Parse(json, lenient), previous);
        }
        catch (JsonException error)
        {
            throw TroveException.About("definition", $"The definition is not valid JSON: see line {error.LineNumber + 1}.");
        }
    }

    public Field? ById(string id) => byId.GetValueOrDefault(id);

    /// <summary>The field with exactly this name.</summary>
    public Field? Named(string name) => byName.GetValueOrDefault(name);

    /// <summary>The field that someone means by a name typed in any letter case, or with <c>_</c> for its spaces.</summary>
    public Field? Find(string name) => Find(Fields, name);

    /// <summary>The item with all that follows from its values up to date: its formulas, and its name if a template makes that.</summary>
    internal Item Compute(Item item, CurrencyRates rates)
    {
        item = Formulas.Compute(item, rates);
        var name = Templates.NameOf(item, rates).Value ?? "";
        return name == item.Name ? item : Formulas.Compute(item with { Name = name }, rates);
    }

    internal static Field? Find(IReadOnlyList<Field> fields, string name)
    {
        var loose = Loose(name);
        return fields.FirstOrDefault(field => field.Name == name) ?? fields.FirstOrDefault(field => Loose(field.Name) == loose);
    }

    /// <summary>
    /// Whether a field is a link, or a formula that draws on one, and so may hold the name of an item in another collection.
    /// </summary>
    internal bool MayNameLinked(Field field) =>
        field is LinkField || (LinkFields.Count > 0 && (Formulas.DrawsOnLink(field) || (NameDrawsOnLink && Formulas.UsesName(field))));

    /// <summary>Opens a stored definition without judging it, so that a stricter release still opens older data.</summary>
    internal static SchemaDefinition Load(string json) => new(JsonElement.Parse(json), new FieldErrors());

    private static string Loose(string name) => Folding.Fold(name.Replace('_', ' ').Trim());

    private static Field Create(JsonProperty field)
    {
        var typeName = field.Value.GetProperty("type").GetString();
        var type = FieldType.Find(typeName) ?? throw new InvalidOperationException($"A stored schema has the unknown type {typeName}.");
        return type.Create(JsonInput.Text(field.Value.GetProperty("id")), field.Name, field.Value);
    }
}
