using System.Globalization;
using Trove.Core.Fields;
using Trove.Core.Model;

namespace Trove.Core.History;

/// <summary>One thing that a change made different about an item, as a person reads it. Empty text is no value.</summary>
/// <param name="Label">A field's label, or "Name", "Tags", "Pictures", "Attachments" or "Schema".</param>
/// <param name="Before">What it was.</param>
/// <param name="After">What it became.</param>
public sealed record Difference(string Label, string Before, string After);

/// <summary>What one change did to one item. Each side follows the schema as it was at the time.</summary>
/// <param name="Change">The change.</param>
/// <param name="Before">Null where the change added the item.</param>
/// <param name="After">The item as the change left it, or as it last was if the change took it out.</param>
public sealed record ItemRevision(Change Change, Item? Before, Item After)
{
    /// <summary>The names that its containers before and after the change have now.</summary>
    internal (string Before, string After) Containers { get; init; } = ("", "");

    public IReadOnlyList<Difference> Differences(CultureInfo culture)
    {
        var before = Before ?? new Item { Schema = After.Schema };
        var moved = before.Schema.Id != After.Schema.Id;
        Field? Twin(Field field, Schema schema) => moved ? schema.Definition.Named(field.Name) : schema.Definition.ById(field.Id);

        IEnumerable<Difference> parts =
        [
            new("Name", before.Name, After.Name),
            new("Schema", moved ? before.Schema.Name : After.Schema.Name, After.Schema.Name),
            .. After.Schema.Fields.Select(field =>
                new Difference(field.Label, Show(before, Twin(field, before.Schema), culture), Show(After, field, culture))),
            .. before.Schema.Fields.Where(field => Twin(field, After.Schema) is null)
                .Select(field => new Difference(field.Label, Show(before, field, culture), "")),
            new("Tags", string.Join(", ", before.Tags), string.Join(", ", After.Tags)),
            new("Place", PlaceOf(before, Containers.Before), PlaceOf(After, Containers.After)),
            new("Grid", GridOf(before), GridOf(After)),
            new("Pictures", NamesOf(before.Images), NamesOf(After.Images)),
            new("Attachments", NamesOf(before.Attachments), NamesOf(After.Attachments)),
        ];
        return [.. parts.Where(part => part.Before != part.After)];
    }

    private static string PlaceOf(Item item, string container) => $"{container} {string.Join(", ", item.Cells)}".Trim();

    private static string GridOf(Item item) => item.Grid is { } grid
        ? $"Rows of {string.Join(", ", grid.Rows)}{(grid.Merged is [] ? "" : $", with {string.Join(", ", grid.Merged)} merged")}"
        : "";

    private static string NamesOf(IEnumerable<ItemImage> images) => string.Join(", ", images.Select(image => image.Picture.OriginalName));

    private static string NamesOf(IEnumerable<Attachment> files) => string.Join(", ", files.Select(file => file.Name));

    private static string Show(Item item, Field? field, CultureInfo culture) => field is null ? "" : item[field] switch
    {
        Misfit misfit => $"{misfit.Text} (does not fit)",
        { Parts: [ImageValue, ..] } value => NamesOf(item.Images.Where(image => value.Parts.Contains(new ImageValue(image.Id)))),
        var value => field.Display(value, culture),
    };
}
