using Trove.Core.Fields;
using Trove.Core.Text;

namespace Trove.Core.Model;

/// <summary>The rules that concern a whole item and need nothing else.</summary>
internal static class ItemRules
{
    public static string? RefusePictures(FieldValue value, Item item) =>
        value.Parts.OfType<ImageValue>().FirstOrDefault(part => item.Images.All(image => image.Id != part.ImageId)) is { } stranger
            ? $"The item has no picture with the id {stranger.ImageId}."
            : null;

    /// <summary>The item with these pictures, and with no field naming any other.</summary>
    public static Item WithImages(Item item, IReadOnlyList<ItemImage> images)
    {
        item = item with { Images = images };
        foreach (var field in item.Schema.Definition.ImageFields.Where(field => RefusePictures(item[field], item) is not null).ToList())
        {
            var kept = item[field].Parts.Where(part => RefusePictures(part, item) is null).ToList();
            item = item.With(field, kept.Count == 0 ? FieldValue.None : new ListValue(kept));
        }

        return item;
    }

    /// <summary>A new item like this one, without its unique values. Its picture fields name the copies of its pictures.</summary>
    public static Item CopyOf(Item original, Func<ItemImage, ItemImage> copyImage)
    {
        var images = original.Images.ToDictionary(image => image.Id, copyImage);
        FieldValue Repoint(FieldValue value) => value switch
        {
            ImageValue image => new ImageValue(images[image.ImageId].Id),
            ListValue list => new ListValue([.. list.Members.Select(Repoint)]),
            _ => value,
        };

        var definition = original.Schema.Definition;
        var own = definition.UniqueFields.Select(field => field.Id).Append(definition.Stock?.Field.Id).ToHashSet();
        return new Item
        {
            Schema = original.Schema,
            Name = $"{original.Title} (copy)",
            Values = original.Values.Where(pair => !own.Contains(pair.Key)).ToDictionary(pair => pair.Key, pair => Repoint(pair.Value)),
            Tags = original.Tags,
            Inside = original.Inside,
            Grid = original.Grid,
            Images = [.. original.Images.Select(image => images[image.Id])],
            Attachments = original.Attachments,
        };
    }

    /// <summary>A picture can be chosen only once there is one, and a formula's result is not the user's to give.</summary>
    public static bool Lacks(Item item, Field field) =>
        field.Required && item[field].IsNone && field is not ComputedField && (field is not ImageField || item.Images.Count > 0);

    public static string Quoted(Item item) => Problem.Quote(item.Title);
}
