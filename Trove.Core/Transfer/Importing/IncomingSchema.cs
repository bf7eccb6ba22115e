using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer.Guessing;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>
/// One of a bundle's schemas: repaired, given fields for the values that it has none for, and joined to any that it goes into.
/// </summary>
internal sealed class IncomingSchema(BundleGroup group, BundleSchema sent, Notes notes)
{
    private const string LeftoverSection = "Other values";

    private readonly OrderedDictionary<string, ColumnProfile> leftovers = [];
    private readonly Dictionary<string, string> fieldNames = [];

    public BundleGroup Group { get; } = group;

    public long Id { get; } = sent.Id;

    public string Name { get; } = Naming.Fit(sent.Name, "Items");

    public SchemaDefinition Definition { get; } = new SchemaRepair(Naming.Fit(sent.Name, "Items"), notes).Repair(sent.Definition);

    /// <summary>An item's values and then its misfits, by the names that the bundle gives them.</summary>
    public static IEnumerable<(string Key, JsonElement Value, bool IsMisfit)> ValuesOf(BundleItem item)
    {
        static IEnumerable<JsonProperty> Members(JsonElement json) =>
            json.ValueKind == JsonValueKind.Object ? json.EnumerateObject() : Enumerable.Empty<JsonProperty>();
        return Members(item.Data).Select(member => (member.Name, member.Value, false))
            .Concat(Members(item.Misfits).Select(member => (member.Name, member.Value, true)))
            .Where(each => !JsonInput.IsEmpty(each.Item2));
    }

    /// <summary>Takes note of a value that the definition has no field for.</summary>
    public void AddLeftover(long line, string key, JsonElement value, bool isMisfit)
    {
        if (!leftovers.TryGetValue(key, out var column))
        {
            leftovers[key] = column = leftovers.Count < ImportLimits.Columns ? new ColumnProfile(key) : throw Refuse.ManyColumns(line);
        }

        column.Add(line, isMisfit ? default : JsonTable.ToCell(value));
    }

    /// <summary>The name of the field that takes the values under a key, once the definition is <see cref="Joined"/>.</summary>
    public string? FieldFor(string key) => fieldNames.GetValueOrDefault(key);

    public IEnumerable<string> FieldNames => fieldNames.Values;

    /// <summary>The definition that the items go into: its own, or an existing one with the fields that it lacks.</summary>
    public SchemaDefinition Joined(SchemaDefinition? existing)
    {
        var json = Definitions.Editable(existing ?? Definition);
        var taken = (existing ?? Definition).Fields.Select(field => field.Name.Trim()).ToHashSet();
        var added = new List<string>();
        foreach (var (section, field) in Definition.Sections.SelectMany(section => section.Fields.Select(field => (section.Name, field))))
        {
            var twin = existing is null ? field : Twin(existing, field.Name);
            fieldNames[field.Name] = twin?.Name ?? field.Name;
            if (twin is null && JsonObject.Create(field.Settings.Json) is { } settings)
            {
                settings.Remove("id");
                added.Add(fieldNames[field.Name] = Naming.Claim(field.Name.Trim(), taken));
                Definitions.Section(json, section)[added[^1]] = settings;
            }
        }

        if (added is not [])
        {
            notes.Add($"The schema {Problem.Quote(Name)} lacked some of the file's fields, so it gets new ones: {Words.Quoted(added)}.");
        }

        added.Clear();
        foreach (var (key, column) in leftovers)
        {
            if (existing is not null && Twin(existing, key) is { } twin)
            {
                fieldNames[key] = twin.Name;
                continue;
            }

            added.Add(fieldNames[key] = Naming.Claim(Naming.Fit(key, "Unnamed"), taken));
            var guesser = new TypeGuesser(column, new HeaderHints(key), '.');
            var isDoubtful = column.Spellings is { OpenDate: not null } or { OpenNumber: not null };
            Definitions.Section(json, LeftoverSection)[added[^1]] = guesser.Settings(isDoubtful ? "string" : guesser.Type(), null);
        }

        if (added is not [])
        {
            notes.Add($"Items of {Problem.Quote(Name)} hold values that it has no field for, as when a field was removed. "
                + $"They get new fields: {Words.Quoted(added)}.");
        }

        return Definitions.Read(json, existing ?? Definition);
    }

    /// <summary>A field of just that name, or one spelled nearly so that no other of the bundle's fields will want.</summary>
    private Field? Twin(SchemaDefinition existing, string name) => existing.Named(name)
        ?? (existing.Find(name) is { } near && Definition.Named(near.Name) is null && !leftovers.ContainsKey(near.Name)
            && !fieldNames.ContainsValue(near.Name) ? near : null);
}
