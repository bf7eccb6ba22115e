using System.Collections.ObjectModel;
using Trove.Core.Fields;

namespace Trove.Core.Model;

/// <summary>One thing in a collection.</summary>
public sealed record Item
{
    public long Id { get; init; }

    /// <summary>Its name in addresses and links, which it keeps through export and import. Empty until it is stored.</summary>
    public Guid Uuid { get; init; }

    public required Schema Schema { get; init; }

    /// <summary>May be empty: see <see cref="Title"/>.</summary>
    public string Name { get; init; } = "";

    /// <summary>Each field's value or misfit, by the field's id. A field with neither is left out.</summary>
    public IReadOnlyDictionary<string, FieldValue> Values { get; init; } = ReadOnlyDictionary<string, FieldValue>.Empty;

    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>In order; the first is the primary one.</summary>
    public IReadOnlyList<ItemImage> Images { get; init; } = [];

    /// <summary>Manuals, receipts and the like, each file once.</summary>
    public IReadOnlyList<Attachment> Attachments { get; init; } = [];

    /// <summary>The uuid of its container.</summary>
    public Guid? Inside { get; init; }

    /// <summary>The cells that it takes in its container: <c>A1</c>.</summary>
    public IReadOnlyList<string> Cells { get; init; } = [];

    /// <summary>How it is divided, as a container.</summary>
    public PlaceGrid? Grid { get; init; }

    /// <summary>Rises when the name, a value or a tag changes.</summary>
    public long Version { get; init; } = 1;

    public DateTime CreatedAt { get; init; }

    public DateTime UpdatedAt { get; init; }

    public DateTime? TrashedAt { get; init; }

    public long GroupId => Schema.GroupId;

    /// <summary>What to call it on a page.</summary>
    public string Title => TitleOf(Name);

    public bool HasMisfits => Values.Values.Any(value => value is Misfit);

    /// <summary>The field's value, its misfit, or <see cref="FieldValue.None"/>.</summary>
    public FieldValue this[Field field] => Values.GetValueOrDefault(field.Id, FieldValue.None);

    /// <summary>The values that fit, by field name and in the schema's order: the API's <c>data</c>.</summary>
    public IReadOnlyDictionary<string, FieldValue> DataByName() => ByName<FieldValue>(value => !value.IsNone && value is not Misfit);

    public IReadOnlyDictionary<string, Misfit> MisfitsByName() => ByName<Misfit>(value => value is Misfit);

    public Item With(Field field, FieldValue value)
    {
        var values = new Dictionary<string, FieldValue>(Values) { [field.Id] = value };
        if (value.IsNone)
        {
            values.Remove(field.Id);
        }

        return this with { Values = values };
    }

    internal static string TitleOf(string name) => string.IsNullOrWhiteSpace(name) ? "Untitled" : name;

    internal bool IsPlacedAs(Item? other) => Inside == other?.Inside && Cells.SequenceEqual(other?.Cells ?? []);

    /// <summary>Whether the name, tags and values are the same, down to a trailing zero.</summary>
    internal bool SaysTheSameAs(Item other) =>
        Name == other.Name && Schema.Id == other.Schema.Id && Tags.SequenceEqual(other.Tags) && Values.Count == other.Values.Count
        && Values.All(pair => other.Values.TryGetValue(pair.Key, out var value) && SameSpelling(pair.Value, value));

    internal bool HasTheSameFilesAs(Item other) => Images.SequenceEqual(other.Images) && Attachments.SequenceEqual(other.Attachments);

    private OrderedDictionary<string, T> ByName<T>(Func<FieldValue, bool> wanted)
        where T : FieldValue =>
        new(Schema.Fields.Where(field => wanted(this[field])).Select(field => KeyValuePair.Create(field.Name, (T)this[field])));

    // Decimals compare equal whatever their scale, but 12.5 changed to 12.50 is an edit.
    internal static bool SameSpelling(FieldValue a, FieldValue b) => ReferenceEquals(a, b) || (a == b && (a, b) switch
    {
        (TextValue or BooleanValue or MomentValue, _) => true,
        (NumberValue x, NumberValue y) => x.Number.Scale == y.Number.Scale,
        (QuantityValue x, QuantityValue y) => x.Quantity.Value.Scale == y.Quantity.Value.Scale,
        _ => JsonOutput.Text(a.Write) == JsonOutput.Text(b.Write),
    });
}
