using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Media;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>Reads the items of one of a bundle's schemas as items of the schema that it became.</summary>
internal sealed class BundleItemReader(IncomingSchema incoming, Schema schema, Notes notes)
{
    private readonly Dictionary<string, CellReader> readers =
        schema.Fields.Where(field => field is not ComputedField)
            .ToDictionary(field => field.Name, field => new CellReader(field, TextStyle.Neutral, notes));

    private Coverage Coverage => field ??=
        new(Name: true, Tags: true, [.. incoming.FieldNames.Where(readers.ContainsKey).Select(name => readers[name].Field)]);

    /// <summary>The item with its values as the bundle has them: its links and pictures still go by the bundle's ids.</summary>
    public Draft Read(BundleItem sent)
    {
        var values = new Dictionary<string, FieldValue>();
        foreach (var (key, json, isMisfit) in IncomingSchema.ValuesOf(sent))
        {
            if (readers.TryGetValue(incoming.FieldFor(key) ?? "", out var reader)
                && (isMisfit ? ReadMisfit(reader.Field, json) : reader.Read(json)) is { IsNone: false } value)
            {
                values[reader.Field.Id] = value;
            }
        }

        var version = sent.Version is > 0 and < int.MaxValue ? sent.Version : null;
        var item = new Item
        {
            Schema = schema,
            Name = sent.Name,
            Values = values,
            Tags = Names.TidyTags(sent.Tags),
            Version = version ?? 1,
            CreatedAt = sent.CreatedAt ?? default,
            UpdatedAt = sent.UpdatedAt ?? default,
        };
        return new Draft(sent.Line, item, Coverage)
        {
            Id = sent.Id,
            Uuid = sent.Uuid == Guid.Empty ? null : sent.Uuid,
            Version = version,
        };
    }

    /// <summary>The item with its pictures, and with its links and picture fields naming what they name here.</summary>
    public Item Connect(Item item, BundleItem sent, Item? existing, BundleLinks links, BundlePictures pictures, Destination destination)
    {
        var (images, newIds) = (new List<ItemImage>(), new Dictionary<long, long>());
        if (sent.Pictures.Count > Images.MaxPerItem)
        {
            notes.Add(sent.Line, $"An item has at most {Images.MaxPerItem} pictures, so any more were left out");
        }

        foreach (var picture in sent.Pictures.Take(Images.MaxPerItem))
        {
            if (pictures.Find(picture.File, picture.OriginalName) is { } stored)
            {
                var kept = existing?.Images.Except(images).FirstOrDefault(image =>
                    destination.Writes ? image.Picture == stored : image.Picture.SizeBytes == stored.SizeBytes);
                images.Add(kept ?? destination.NewImage(stored));
                newIds[picture.Id ?? 0] = images[^1].Id;
            }
        }

        // Adding a picture is no edit, so the file cannot tell that it is behind: pictures that it lacks stay.
        item = item with { Images = [.. images.Union(existing?.Images ?? [])] };
        foreach (var field in schema.Definition.ImageFields)
        {
            var parts = item[field].Parts.OfType<ImageValue>().ToList();
            var value = parts.TrueForAll(part => newIds.ContainsKey(part.ImageId))
                ? Map<ImageValue>(item[field], part => new(newIds[part.ImageId]))
                : existing?[field] ?? new Misfit(field.Format(item[field]), "Its picture did not come with the file.");
            item = item.With(field, value);
        }

        return schema.Definition.LinkFields.Aggregate(item, (linked, field) =>
            linked.With(field, Map<LinkValue>(linked[field], links.Repoint)));
    }

    private static FieldValue Map<T>(FieldValue value, Func<T, T> map)
        where T : FieldValue => value switch
        {
            T one => map(one),
            ListValue list => new ListValue([.. list.Members.Select(member => Map(member, map))]),
            _ => value,
        };

    /// <summary>
    /// A misfit keeps its reason where it has one: it may break a rule, such as uniqueness, that its text alone does not.
    /// </summary>
    private static FieldValue ReadMisfit(Field field, JsonElement json)
    {
        var text = JsonInput.Text(json.ValueKind == JsonValueKind.Object ? JsonInput.Get(json, "text") : json);
        var value = field.Fit(text, TextStyle.Neutral);
        var staysMisfit = text != "" && (value is Misfit || field.Unique || field is ImageField);
        return staysMisfit && JsonInput.Text(JsonInput.Get(json, "reason")) is [_, ..] reason ? new Misfit(text, reason) : value;
    }
}
