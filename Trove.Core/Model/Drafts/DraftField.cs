using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Model.Drafts;

/// <summary>A field of a <see cref="SchemaDraft"/>. Its settings may be wrong for as long as it is edited.</summary>
public sealed partial class DraftField
{
    private static readonly string[] EntryKeys = ["required", "unique", "placeholder", "default"];

    [JsonIgnore]
    public string Id => Text("id") ?? "";

    /// <summary>The name by which the draft knows it, which no other field has.</summary>
    [JsonInclude]
    public string Name { get; internal set; } = "";

    /// <summary>What its author typed. It becomes the name at <see cref="SchemaDraft.SettleNames"/>, if it can be one.</summary>
    public string TypedName { get; set; } = "";

    [JsonIgnore]
    public FieldType Type => FieldType.Find(Text("type")) ?? FieldType.All[0];

    /// <summary>The settings worth offering: its type's own, then those of every field that suit it or are already set.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> SettingKeys => [.. Type.SettingKeys, .. EntryKeys.Where(key => Suits(key) || Has(key))];

    [JsonInclude]
    internal JsonObject Settings { get; init; } = [];

    /// <summary>Settings of the types that it had earlier, for a change of mind.</summary>
    [JsonInclude]
    internal JsonObject Shelf { get; init; } = [];

    public string? Text(string key) => SentField.Text(Settings, key);

    public bool Has(string key) => Settings[key] is not null;

    /// <summary>Gives a setting a value. Null, false and empty text take it away.</summary>
    public void Set(string key, JsonNode? value) => Put(Settings, key, value);

    /// <summary>Sets a number that someone typed. Text that is no number is kept, for <see cref="DraftCheck"/> to refuse by name.</summary>
    public void SetNumber(string key, string text, TextStyle style) =>
        Set(key, NumberReader.Read(text, style) is { Ok: true } read ? (JsonNode)read.Value : text.Trim());

    public void SetDefault(FieldValue value) => Set("default", value.IsNone ? null : JsonNode.Parse(JsonOutput.Text(value.Write)));

    /// <summary>The field as its settings stand. A setting that is wrong reads as unset.</summary>
    public Field Build() => Type.Create(Id, Name, JsonOutput.Element(json => Settings.WriteTo(json)));

    /// <summary>Keeps the settings that the new type reads too, and carries the options and the default over.</summary>
    /// <param name="type">The new type.</param>
    /// <param name="currency">A quantity whose name suggests no unit is a price in this currency, or else in dollars.</param>
    public void ChangeType(FieldType type, string currency = "USD")
    {
        var before = Build();
        Settings["type"] = type.Name;
        var unread = before.Type.SettingKeys.Concat(OptionKeys).Where(key => !Reads(key)).Concat(EntryKeys.Where(key => !Suits(key)));
        foreach (var key in unread.ToList())
        {
            Transfer(key, Settings, Shelf);
        }

        foreach (var key in Shelf.Select(entry => entry.Key).Where(key => Settings[key] is null && (Reads(key) || Suits(key))).ToList())
        {
            Transfer(key, Shelf, Settings);
        }

        CarryOptions(before);
        if (Reads("unit_category") && Text("unit_category") is null && Text("default_unit") is null)
        {
            Set("unit_category", "currency");
            Set("default_unit", UnitCatalog.Find(currency, UnitCatalog.Category("currency"))?.Symbol);
            MeasureAs(Name);
        }

        if (Suits("default") && !before.Default.IsNone)
        {
            SetDefault(Build().Convert(before.Default, before) is var value and not Misfit ? value : FieldValue.None);
        }
    }

    internal static DraftField Of(string name, JsonObject settings) => new() { Name = name, TypedName = name, Settings = settings };

    internal static void Put(JsonObject owner, string key, JsonNode? value)
    {
        if (value is null || value.GetValueKind() == JsonValueKind.False || value.ToJsonString() is "\"\"" or "[]" or "{}")
        {
            owner.Remove(key);
        }
        else
        {
            owner[key] = value;
        }
    }

    /// <summary>Takes a name. A price that has only had its type's label for one becomes whatever the name suggests.</summary>
    internal void Rename(string name)
    {
        if (Name.StartsWith(Type.Label, StringComparison.Ordinal) && Reads("unit_category") && Text("unit_category") == "currency")
        {
            MeasureAs(name);
        }

        Name = TypedName = name;
    }

    /// <summary>Why the typed name cannot be the field's name.</summary>
    internal string? RefuseName(IEnumerable<DraftField> fields) => TypedName == Name ? null : Names.Refuse(TypedName, "field")
        ?? (fields.Any(other => other != this && other.Name.Trim() == TypedName.Trim())
            ? $"Another field is already named {Problem.Quote(TypedName.Trim())}."
            : null);

    private static void Transfer(string key, JsonObject from, JsonObject to)
    {
        if (from[key] is { } value)
        {
            from.Remove(key);
            to[key] = value;
        }
    }

    private void MeasureAs(string name)
    {
        if (UnitGuesser.For(name) is { } unit)
        {
            Set("unit_category", unit.Category.Name);
            Set("default_unit", unit.Symbol);
        }
    }

    private bool Reads(string key) => Type.SettingKeys.Contains(OptionKeys.Contains(key) ? OptionKeys[0] : key);

    private bool Suits(string key) => EntryKeys.Contains(key) && Build() switch
    {
        ComputedField => false,
        { IndexKind: IndexKind.Presence } => key is "required",
        { IndexKind: IndexKind.Flag } or LinesField or RatingField { ShowsStars: true } => key is "required" or "default",
        _ => true,
    };
}
