using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Trove.Core.Fields;

namespace Trove.Core.Model.Drafts;

/// <summary>
/// A schema while someone edits it. It keeps ids and unknown keys, may be wrong (see <see cref="DraftCheck"/>),
/// and goes to JSON and back through <see cref="JsonSerializer"/> with all that it tracks.
/// </summary>
public sealed partial class SchemaDraft
{
    public string Name { get; set; } = "";

    [JsonIgnore]
    public IReadOnlyList<DraftSection> Sections => Outline;

    [JsonIgnore]
    public IEnumerable<DraftField> Fields => Outline.SelectMany(section => section.Fields);

    /// <summary>What <see cref="PutBack"/> can bring back.</summary>
    [JsonIgnore]
    public IReadOnlyList<RemovedField> Removed => Bin;

    /// <summary>The keys beside <c>sections</c>.</summary>
    [JsonInclude]
    public JsonObject Settings { get; internal set; } = [];

    [JsonInclude]
    internal List<DraftSection> Outline { get; set; } = [];

    [JsonInclude]
    internal List<RemovedField> Bin { get; init; } = [];

    public static SchemaDraft Of(string name, SchemaDefinition definition)
    {
        var draft = new SchemaDraft { Name = name, Settings = Editable(definition.Json) };
        draft.Settings.Remove("sections");
        draft.Outline.AddRange(definition.Sections.Select(section => new DraftSection
        {
            Name = section.Name,
            Members = [.. section.Fields.Select(field => DraftField.Of(field.Name, Editable(field.Settings.Json)))],
        }));
        return draft;
    }

    public SchemaDraft Copy() => JsonSerializer.SerializeToElement(this).Deserialize<SchemaDraft>() ?? new SchemaDraft();

    /// <summary>The definition to save.</summary>
    public JsonElement ToJson() => ToJson(_ => true, withSettings: true);

    /// <summary>Whether the two would save the same, and have the same in their name boxes.</summary>
    public bool SaysTheSameAs(SchemaDraft other) =>
        Name == other.Name && ToJson().GetRawText() == other.ToJson().GetRawText()
        && Outline.Select(section => section.Name).SequenceEqual(other.Outline.Select(section => section.Name))
        && Fields.Zip(other.Fields).All(pair =>
            pair.First.TypedName == pair.Second.TypedName && pair.First.RenamedOptions.SequenceEqual(pair.Second.RenamedOptions));

    /// <summary>Makes the draft its own starting point, once it is stored: removed fields and renamed options are forgotten.</summary>
    public void MarkSaved()
    {
        Bin.Clear();
        foreach (var field in Fields)
        {
            field.OptionNames.Clear();
        }
    }

    public DraftField? Find(string id) => Fields.FirstOrDefault(field => field.Id == id);

    public string? Text(string key) => SentField.Text(Settings, key);

    /// <inheritdoc cref="DraftField.Set"/>
    public void Set(string key, JsonNode? value) => DraftField.Put(Settings, key, value);

    public DraftSection AddSection(string name)
    {
        Outline.Add(new DraftSection { Name = FreeName(name, Outline.Select(section => section.Name)) });
        return Outline[^1];
    }

    /// <summary>Adds a field that is named after its type. It has its id at once, so that every later name is a rename.</summary>
    public DraftField Add(DraftSection section, FieldType type, string currency = "USD")
    {
        var field = Adopt(type.Label, new JsonObject { ["type"] = type.Name });
        field.ChangeType(type, currency);
        section.Members.Add(field);
        return field;
    }

    /// <summary>Adds a field with the same settings and no values, just below.</summary>
    public DraftField Duplicate(DraftField field)
    {
        var (section, copy) = (SectionOf(field), Adopt(field.Name, field.Settings));
        section.Members.Insert(section.Members.IndexOf(field) + 1, copy);
        return copy;
    }

    /// <summary>Puts a field at a position among a section's other fields.</summary>
    public void Move(DraftField field, DraftSection to, int position)
    {
        SectionOf(field).Members.Remove(field);
        to.Members.Insert(Math.Clamp(position, 0, to.Members.Count), field);
    }

    public void Move(DraftSection section, int position)
    {
        Outline.Remove(section);
        Outline.Insert(Math.Clamp(position, 0, Outline.Count), section);
    }

    public void Remove(DraftField field)
    {
        if (SortField == field)
        {
            Settings.Remove("default_sort");
            Settings.Remove("default_sort_dir");
        }

        foreach (var key in new[] { StockSettings.ReorderKey, StockSettings.FieldKey }.Where(key => StockField(key) == field.Name))
        {
            SetStockField(key, "");
        }

        var section = SectionOf(field);
        Bin.Add(new RemovedField(field, section.Name, section.Members.IndexOf(field)));
        section.Members.Remove(field);
    }

    public void Remove(DraftSection section)
    {
        section.Members.ToList().ForEach(Remove);
        Outline.Remove(section);
    }

    public void PutBack(RemovedField removed)
    {
        if (Bin.Remove(removed))
        {
            var section = Outline.Find(each => each.Name == removed.Section) ?? AddSection(removed.Section);
            removed.Field.Name = removed.Field.TypedName = FreeName(removed.Field.Name, Fields.Select(field => field.Name));
            section.Members.Insert(Math.Min(removed.Position, section.Members.Count), removed.Field);
        }
    }

    /// <summary>The name, or else the first of "name 2", "name 3" and so on that is not taken.</summary>
    internal static string FreeName(string name, IEnumerable<string> taken)
    {
        var used = taken.Select(each => each.Trim()).ToHashSet();
        return Enumerable.Range(1, used.Count + 1).Select(n => n == 1 ? name : $"{name} {n}").First(each => !used.Contains(each.Trim()));
    }

    internal JsonElement ToJson(Func<DraftField, bool> wanted, bool withSettings)
    {
        var sections = new JsonObject();
        foreach (var section in Outline)
        {
            // A name that is refused has a stand-in, so that all else can still be checked and shown.
            var wish = Names.Refuse(section.Name, "section") is null ? section.Name.Trim() : "Section";
            var name = FreeName(wish, sections.Select(each => each.Key));
            sections[name] = new JsonObject(section.Fields.Where(wanted)
                .Select(field => KeyValuePair.Create<string, JsonNode?>(field.Name, field.Settings.DeepClone())));
        }

        var root = withSettings ? Settings.DeepClone().AsObject() : [];
        root.Insert(0, "sections", sections);
        return JsonOutput.Element(json => root.WriteTo(json));
    }

    internal DraftSection SectionOf(DraftField field) => Outline.First(section => section.Members.Contains(field));

    private static JsonObject Editable(JsonElement json) => JsonObject.Create(json) ?? [];

    private DraftField Adopt(string name, JsonObject settings)
    {
        var field = DraftField.Of(FreeName(name, Fields.Select(other => other.Name)), settings.DeepClone().AsObject());
        field.Set("id", DefinitionReader.NewId());
        return field;
    }
}
