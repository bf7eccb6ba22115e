using System.Text.Json;

namespace Trove.Core.Fields;

/// <summary>A kind of field, as the schema editor offers it.</summary>
public sealed class FieldType
{
    private readonly Func<FieldSpec, Field> create;

    private FieldType(string name, string label, string description, Func<FieldSpec, Field> create, params string[] settingKeys)
    {
        Name = name;
        Label = label;
        Description = description;
        SettingKeys = settingKeys;
        this.create = create;
    }

    /// <summary>Every type. This list is the one place where a type is registered.</summary>
    public static IReadOnlyList<FieldType> All { get; } =
    [
        new("string", "Text", "A line of text, such as a brand or a part number.",
            s => new StringField(s), "filterable", "max_count", "link_template"),
        new("textarea", "Long text", "Notes of several lines.", s => new TextareaField(s), "max_count"),
        new("int", "Whole number", "A count or a year.", s => new IntField(s), "min", "max", "max_count", "link_template"),
        new("float", "Number", "A number with exact decimals.", s => new FloatField(s), "min", "max", "max_count"),
        new("unit", "Quantity or price", "An amount with a unit, such as 1.5 kg or $12. Sorts and filters across units.",
            s => new UnitField(s), "unit_category", "default_unit", "min", "max", "max_count"),
        new("boolean", "Yes or no", "A box to tick.", s => new BooleanField(s)),
        new("dropdown", "One choice", "One option from a list.",
            s => new DropdownField(s), "options", "allow_custom", "max_count", "link_template"),
        new("multiselect", "Several choices", "Any number of options from a list.",
            s => new MultiselectField(s), "options", "allow_custom", "max_count"),
        new("hierarchy", "Nested choice", "An option inside a group, such as Japan > Uji.",
            s => new HierarchyField(s), "hierarchy_options", "allow_custom", "max_count"),
        new("date", "Date", "A day.", s => new DateField(s), "max_count"),
        new("datetime", "Date and time", "A day and a time, which no time zone moves.", s => new DateTimeField(s), "max_count"),
        new("rating", "Rating", "Stars or a score.", s => new RatingField(s), "rating_min", "rating_max", "rating_style", "max_count"),
        new("range", "Range", "From one number to another, such as 2–4 players.", s => new RangeField(s), "min", "max", "max_count"),
        new("url", "Web address", "A link to a page elsewhere.", s => new UrlField(s), "max_count"),
        new("link", "Link to an item", "Another item, in this collection or any other.",
            s => new LinkField(s), "link_group_id", "link_schema_id", "max_count"),
        new("image", "Picture", "One of the item's pictures in a role, such as its label.", s => new ImageField(s), "max_count"),
        new("checklist", "Checklist", "Steps or parts to tick off.", s => new ChecklistField(s), "max_count"),
        new("kvp", "Named values", "Free pairs of a name and a value.", s => new PairsField(s), "max_count"),
        new("computed", "Formula", "A result worked out from other fields.",
            s => new ComputedField(s), "formula", "result_type", "unit_from"),
    ];

    /// <summary>The <c>type</c> in a schema's definition.</summary>
    public string Name { get; }

    public string Label { get; }

    public string Description { get; }

    /// <summary>The settings that this type reads, besides <c>required</c>, <c>unique</c>, <c>placeholder</c> and <c>default</c>.</summary>
    public IReadOnlyList<string> SettingKeys { get; }

    public static FieldType? Find(string? name) => All.FirstOrDefault(type => type.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>A field of this type. Its settings are checked when its schema is.</summary>
    public Field Create(string id, string name, JsonElement settings) => create(new FieldSpec(id, name, this, new FieldSettings(settings)));

    public override string ToString() => Name;
}
