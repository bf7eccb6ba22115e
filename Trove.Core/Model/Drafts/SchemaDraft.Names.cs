using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Trove.Core.Formulas;
using Trove.Core.Model.Liquid;

namespace Trove.Core.Model.Drafts;

// Renaming fields, so that whatever names one follows it.
public sealed partial class SchemaDraft
{
    /// <summary>The path to each setting beside <c>sections</c> that holds a field's name.</summary>
    private static readonly string[][] FieldNameSettings =
        [["default_sort"], [StockSettings.Key, StockSettings.FieldKey], [StockSettings.Key, StockSettings.ReorderKey]];

    /// <summary>The field of the default sort, if that is by a field.</summary>
    [JsonIgnore]
    public DraftField? SortField =>
        Text("default_sort") is { } key && SchemaDefinition.Find([.. Fields.Select(each => each.Build())], key) is { } sorted
            ? Find(sorted.Id)
            : null;

    /// <summary>Gives each field the name that was typed for it, where it can have it. They change together, so two can swap.</summary>
    public void SettleNames()
    {
        var wanted = Fields.Where(field => field.TypedName != field.Name && Names.Refuse(field.TypedName, "field") is null)
            .ToDictionary(field => field.Id, field => field.TypedName.Trim());

        // A refused field keeps its old name, which may in turn refuse another.
        while (Fields.GroupBy(field => wanted.GetValueOrDefault(field.Id, field.Name.Trim())).Where(same => same.Count() > 1)
            .Select(same => same.LastOrDefault(field => wanted.ContainsKey(field.Id) && field.Name != same.Key))
            .FirstOrDefault(field => field is not null) is { } refused)
        {
            wanted.Remove(refused.Id);
        }

        if (wanted.Count > 0)
        {
            Rename(wanted);
        }
    }

    internal void Rename(IReadOnlyDictionary<string, string> namesById)
    {
        var all = Fields.Concat(Bin.Select(removed => removed.Field)).ToList();
        var before = Fields.Select(field => field.Build()).ToList();
        string? Renamed(string reference) =>
            FieldReference.Resolve(before, reference) is var (field, member)
            && namesById.TryGetValue(field.Id, out var name) && name != field.Name
                ? member is null ? name : $"{name}.{member}"
                : null;

        void Follow(JsonObject owner, TemplateUse use) => Rewrite(owner, use.Key, text => ItemTemplate.Rename(text, use, Renamed));

        Follow(Settings, TemplateUse.Name);
        Follow(Settings, TemplateUse.Label);
        foreach (var field in all)
        {
            Follow(field.Settings, TemplateUse.Link);
            Follow(field.Shelf, TemplateUse.Link);
            Rewrite(field.Settings, "formula", formula => Formula.Rename(formula, Renamed));
            Rewrite(field.Settings, "unit_from", Renamed);
            Rewrite(field.Shelf, "formula", formula => Formula.Rename(formula, Renamed));
            Rewrite(field.Shelf, "unit_from", Renamed);
            if (namesById.TryGetValue(field.Id, out var name) && name != field.Name)
            {
                field.Rename(name);
            }
        }

        foreach (var path in FieldNameSettings)
        {
            Rewrite(path[..^1].Aggregate<string, JsonObject?>(Settings, (owner, key) => owner?[key] as JsonObject), path[^1], Renamed);
        }
    }

    private static void Rewrite(JsonObject? owner, string key, Func<string, string?> rewrite)
    {
        if (owner is not null && SentField.Text(owner, key) is { Length: > 0 } text)
        {
            owner[key] = rewrite(text) ?? text;
        }
    }
}
