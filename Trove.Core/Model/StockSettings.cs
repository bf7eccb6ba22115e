using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Fields;
using Trove.Core.Text;

namespace Trove.Core.Model;

/// <summary>The fields that a schema's <c>stock</c> setting names.</summary>
/// <param name="Field">Holds the quantity, which always equals the sum of the item's ledger.</param>
/// <param name="ReorderField">An item is low when its quantity is at or below this.</param>
public sealed record StockSettings(Field Field, Field? ReorderField)
{
    public const string Key = "stock";
    public const string FieldKey = "field";
    public const string ReorderKey = "reorder_field";

    /// <summary>With <see cref="MaxDecimals"/>, small enough for every sum of a ledger to be exact.</summary>
    internal const decimal MaxQuantity = 1_000_000_000_000;
    internal const int MaxDecimals = 12;

    private static readonly string[] StockNames = ["Quantity", "Qty", "Stock", "In stock", "Instock", "On hand"];
    private static readonly string[] ReorderNames = ["Reorder point", "Reorder at", "Reorder", "Minimum stock", "Min stock"];

    /// <summary>The field that a schema counts stock in, or would once its items are counted. Null if one would be added.</summary>
    public static Field? FieldOf(SchemaDefinition definition) => definition.Stock?.Field ?? Likely(definition, StockNames);

    /// <summary>Whether a field can be the stock or the reorder point.</summary>
    public static bool Suits(Field field) => field is IntField or FloatField && !field.IsList;

    /// <summary>An item's quantity. An empty field and a misfit count as none.</summary>
    public decimal LevelOf(Item item) => (item[Field] as NumberValue)?.Number ?? 0;

    public decimal? ReorderPointOf(Item item) => ReorderField is null ? null : (item[ReorderField] as NumberValue)?.Number;

    public bool IsLow(Item item) => LevelOf(item) <= ReorderPointOf(item);

    /// <summary>Why a number is too large or too fine to count with, or null.</summary>
    internal static string? RefuseSize(decimal number) => Math.Abs(number) > MaxQuantity || decimal.Round(number, MaxDecimals) != number
        ? FormattableString.Invariant($"A quantity is at most {MaxQuantity:N0}, with up to {MaxDecimals} decimal places.")
        : null;

    internal static string? RefuseLevel(FieldValue value) =>
        value is not NumberValue { Number: var level } ? null : level < 0 ? "Stock cannot be below zero." : RefuseSize(level);

    /// <summary>The definition with stock turned on. Fields that are named for the job are used, and the others added.</summary>
    internal static SchemaDefinition AddTo(SchemaDefinition definition)
    {
        var json = JsonObject.Create(definition.Json) ?? [];
        string Provide(string[] names)
        {
            if (Likely(definition, names) is { } field)
            {
                return field.Name;
            }

            var name = names.Concat(Enumerable.Range(2, SchemaDefinition.MaxFields).Select(n => $"{names[0]} {n}"))
                .First(each => definition.Find(each) is null);
            var sections = json["sections"] ??= new JsonObject();
            (sections["Stock"] ??= new JsonObject())[name] = new JsonObject { ["type"] = "float" };
            return name;
        }

        json[Key] = new JsonObject { [FieldKey] = Provide(StockNames), [ReorderKey] = Provide(ReorderNames) };
        return SchemaDefinition.Read(json.ToJsonString(), definition);
    }

    internal static StockSettings? Read(JsonElement definition, IReadOnlyList<Field> fields, FieldErrors errors)
    {
        var json = JsonInput.Get(definition, Key);
        if (json.ValueKind != JsonValueKind.Object && !JsonInput.IsEmpty(json))
        {
            errors.Add(Key, """The setting looks like {"field": "quantity", "reorder_field": "reorder_point"}.""");
        }

        Field? Named(string key)
        {
            var name = JsonInput.Text(JsonInput.Get(json, key));
            var field = name == "" ? null : SchemaDefinition.Find(fields, name);
            if (name == "" || (field is not null && Suits(field)))
            {
                return field;
            }

            errors.Add(Key, field is null
                ? $"There is no field {Problem.Quote(name)} to count stock with."
                : $"{Problem.Quote(name)} is used for stock, so it must hold one whole or decimal number.");
            return null;
        }

        var (stock, reorder) = (Named(FieldKey), Named(ReorderKey));
        if (stock is not null && stock == reorder)
        {
            errors.Add(Key, "The reorder point needs a field of its own.");
        }

        return stock is null ? null : new StockSettings(stock, reorder);
    }

    private static Field? Likely(SchemaDefinition definition, string[] names) =>
        names.Select(definition.Find).OfType<Field>().FirstOrDefault(Suits);
}
