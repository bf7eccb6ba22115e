using System.Text.Json.Nodes;

namespace Trove.Core.Model.Drafts;

public sealed partial class SchemaDraft
{
    /// <summary>The name of the field under a key of <see cref="StockSettings"/>, or "".</summary>
    public string StockField(string key) => Settings[StockSettings.Key] is JsonObject stock && SentField.Text(stock, key) is { } name
        ? SchemaDefinition.Find([.. Fields.Select(field => field.Build())], name)?.Name ?? name
        : "";

    /// <summary>An empty name clears the key. With no stock field, the whole setting goes.</summary>
    public void SetStockField(string key, string name)
    {
        var stock = Settings[StockSettings.Key]?.DeepClone() as JsonObject ?? [];
        DraftField.Put(stock, key, name);
        if (key == StockSettings.FieldKey && name == StockField(StockSettings.ReorderKey))
        {
            stock.Remove(StockSettings.ReorderKey);
        }

        Set(StockSettings.Key, stock.ContainsKey(StockSettings.FieldKey) ? stock : null);
    }
}
