using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Fields;
using Trove.Core.Formulas;
using Trove.Core.Model.Liquid;

namespace Trove.Core.Model;

/// <summary>Keeps whatever names a field pointing at that field when its name changes.</summary>
/// <param name="previous">The definition before.</param>
/// <param name="namesById">Each field's name afterwards.</param>
internal sealed class FieldRenames(SchemaDefinition previous, IReadOnlyDictionary<string, string> namesById)
{
    /// <summary>What an earlier reference such as <c>amount.value</c> is now, or null if its field was not renamed.</summary>
    public string? Renamed(string reference) =>
        FieldReference.Resolve(previous.Fields, reference) is var (field, member) && namesById.TryGetValue(field.Id, out var name)
            && name != field.Name
            ? member is null ? name : $"{name}.{member}"
            : null;

    /// <summary>Rewrites the formulas, the templates and the default sort of a definition that is being read.</summary>
    public void Follow(JsonObject root, IEnumerable<SentField> fields)
    {
        foreach (var field in fields)
        {
            var before = previous.ById(field.Id)?.Settings;
            Follow(field.Settings, "formula", before?.Text("formula"), Formula.Rename);
            Follow(field.Settings, "unit_from", before?.Text("unit_from"), (text, rename) => rename(text) ?? text);
            Follow(field.Settings, TemplateUse.Link, before?.Json ?? default);
        }

        Follow(root, TemplateUse.Name, previous.Json);
        Follow(root, TemplateUse.Label, previous.Json);

        FollowStock(root);
        var sortBefore = JsonInput.Text(JsonInput.Get(previous.Json, "default_sort"));
        Follow(root, "default_sort", sortBefore, (text, rename) => rename(text) ?? text);
        if (SentField.Text(root, "default_sort") is { } sort && previous.Find(sort) is { } sorted && !namesById.ContainsKey(sorted.Id)
            && !IsCurrent(sort))
        {
            root.Remove("default_sort");
            root.Remove("default_sort_dir");
        }
    }

    private void Follow(JsonObject owner, TemplateUse use, JsonElement before) =>
        Follow(owner, use.Key, JsonInput.Text(JsonInput.Get(before, use.Key)), (text, rename) => ItemTemplate.Rename(text, use, rename));

    /// <summary>A setting goes with its field, and stock is off without a field to count in.</summary>
    private void FollowStock(JsonObject root)
    {
        if (root[StockSettings.Key] is not JsonObject stock)
        {
            return;
        }

        foreach (var key in new[] { StockSettings.FieldKey, StockSettings.ReorderKey })
        {
            var before = JsonInput.Text(JsonInput.Get(JsonInput.Get(previous.Json, StockSettings.Key), key));
            Follow(stock, key, before, (text, rename) => rename(text) ?? text);
            if (SentField.Text(stock, key) is { } name && previous.Find(name) is { } named && !namesById.ContainsKey(named.Id)
                && !IsCurrent(name))
            {
                _ = key == StockSettings.FieldKey ? root.Remove(StockSettings.Key) : stock.Remove(key);
            }
        }
    }

    // Text that came back unchanged speaks in the old names, even where two were swapped.
    // Text that was edited speaks in the new ones, unless it uses a name that has gone.
    private void Follow(JsonObject owner, string key, string? before, Func<string, Func<string, string?>, string> rewrite)
    {
        if (SentField.Text(owner, key) is { Length: > 0 } text)
        {
            owner[key] = rewrite(text, reference => text == before || !IsCurrent(reference) ? Renamed(reference) : null);
        }
    }

    private bool IsCurrent(string reference) =>
        namesById.Values.Any(name => reference == name || reference.StartsWith($"{name}.", StringComparison.Ordinal));
}
