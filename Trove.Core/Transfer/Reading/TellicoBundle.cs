using System.Text.Json;
using System.Text.Json.Nodes;

namespace Trove.Core.Transfer.Reading;

/// <summary>A Tellico collection, as plain XML or within its zip. Pictures lie beside the XML or inside it.</summary>
internal sealed class TellicoBundle : Bundle
{
    public const string FileName = "tellico.xml";
    private const long SchemaId = 1;
    private const int LongestPicture = 40 << 20;

    /// <summary>Tellico's fields for what every Trove item has anyway.</summary>
    private static readonly string[] BuiltIn = ["title", "id", "cdate", "mdate", "_default"];

    private readonly Func<Stream> open;
    private readonly Func<string, Stream?> openBeside;
    private readonly Dictionary<string, TellicoField> fields = [];
    private readonly Dictionary<string, (long Start, int Length)> inlinePictures = [];
    private readonly Lazy<FileStream> inlineBytes = new(Scratch.Open);

    public TellicoBundle(Func<Stream> open, Func<string, Stream?> openBeside, CancellationToken cancellation)
    {
        (this.open, this.openBeside) = (open, openBeside);
        using var xml = new XmlCursor(open());
        foreach (var part in xml.Children())
        {
            if (part == "collection" && Groups is [])
            {
                Groups.Add(Survey(xml, cancellation));
            }
            else if (part is "borrowers" or "filters")
            {
                Notes.Add($"Tellico's {(part == "filters" ? "saved filters" : "loans")} were not imported.");
            }
        }

        if (Groups is [])
        {
            throw Refuse.Unreadable("The Tellico file holds no collection.");
        }
    }

    public override Stream? OpenPicture(string file)
    {
        if (!inlinePictures.TryGetValue(file, out var place))
        {
            return openBeside($"images/{file}");
        }

        var bytes = new byte[place.Length];
        RandomAccess.Read(inlineBytes.Value.SafeFileHandle, bytes, place.Start);
        return new MemoryStream(bytes);
    }

    public override void Dispose()
    {
        if (inlineBytes.IsValueCreated)
        {
            inlineBytes.Value.Dispose();
        }

        base.Dispose();
    }

    protected override IEnumerable<BundleItem> Read()
    {
        using var xml = new XmlCursor(open());
        foreach (var _ in xml.Descendants().Where(name => name == "entry"))
        {
            var (line, pictures, data) = (xml.Line, new List<BundlePicture>(), new JsonObject());
            var values = ReadEntry(xml);
            foreach (var (name, texts) in values.Where(value => !BuiltIn.Contains(value.Key) && value.Value.Count > 0))
            {
                var field = fields.GetValueOrDefault(name);
                JsonNode Node(string text)
                {
                    if (field is not { IsImage: true } && (field is not null || name != "cover"))
                    {
                        return JsonValue.Create(text);
                    }

                    pictures.Add(new BundlePicture(pictures.Count + 1, text, text));
                    return JsonValue.Create(pictures.Count);
                }

                var nodes = texts.Select(Node).ToArray();
                data[field?.Title ?? name] = nodes is [var only] && field is not { IsList: true } ? only : new JsonArray(nodes);
            }

            string Whole(string name) => string.Join("; ", values.GetValueOrDefault(name) ?? []);
            yield return new BundleItem(line, SchemaId, Whole("title"), JsonSerializer.SerializeToElement(data))
            {
                Pictures = pictures,
                CreatedAt = Instant(Whole("cdate")),
                UpdatedAt = Instant(Whole("mdate")),
            };
        }
    }

    private BundleGroup Survey(XmlCursor xml, CancellationToken cancellation)
    {
        var group = new BundleGroup(null, xml["title"] ?? "");
        foreach (var part in xml.Children())
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (name, texts) in part == "entry" ? ReadEntry(xml) : [])
            {
                if (fields.GetValueOrDefault(name) is { IsNumber: true } number)
                {
                    number.HasFractions |= texts.Exists(text => text.Contains('.'));
                }
            }

            foreach (var child in part is "fields" or "images" ? xml.Children() : [])
            {
                (child == "image" ? KeepPicture : (Action<XmlCursor>)Declare)(xml);
            }
        }

        var sections = new JsonObject();
        foreach (var section in fields.Values.Where(field => !BuiltIn.Contains(field.Name)).GroupBy(field => field.Section))
        {
            sections[section.Key] = new JsonObject(section.Select(field => KeyValuePair.Create(field.Title, (JsonNode?)field.Settings())));
        }

        group.Schemas.Add(
            new BundleSchema(SchemaId, group.Name, JsonSerializer.SerializeToElement(new JsonObject { ["sections"] = sections })));
        return group;
    }

    private void Declare(XmlCursor xml)
    {
        var field = fields.Count < ImportLimits.Columns ? new TellicoField(xml) : throw Refuse.ManyColumns(xml.Line);
        while (fields.Values.Any(other => other.Title == field.Title))
        {
            field.Title += $" ({field.Name})";
        }

        fields.TryAdd(field.Name, field);
    }

    private void KeepPicture(XmlCursor xml)
    {
        var (id, encoded) = (xml["id"] ?? "", xml.Text(LongestPicture) ?? "");
        var bytes = new byte[encoded.Length];
        if (Convert.TryFromBase64String(encoded, bytes, out var length) && length > 0)
        {
            inlinePictures[id] = (inlineBytes.Value.Position, length);
            inlineBytes.Value.Write(bytes, 0, length);
        }
    }

    /// <summary>
    /// An entry's values by field. Several stand within the plural of their element: <c>authors</c> holds each <c>author</c>.
    /// </summary>
    private static OrderedDictionary<string, List<string>> ReadEntry(XmlCursor xml)
    {
        var values = new OrderedDictionary<string, List<string>>();
        foreach (var element in xml.Children())
        {
            var (name, texts) = (element, new List<string>());
            var text = ReadValue(xml, child =>
            {
                var isMember = element == $"{child}s" || (child.EndsWith('y') && element == $"{child[..^1]}ies");
                if (isMember)
                {
                    name = child;
                    texts.Add(ReadValue(xml, _ => false));
                }

                return isMember;
            });
            values.TryAdd(name, values.Count <= ImportLimits.Columns ? [] : throw Refuse.ManyColumns(xml.Line));
            values[name].AddRange(texts.Append(text).Where(each => each != ""));
        }

        return values;
    }

    /// <summary>Plain text, a date in its parts, or a table's row in its columns.</summary>
    private static string ReadValue(XmlCursor xml, Func<string, bool> takeChild)
    {
        var (parts, isDate) = (new List<string>(), false);
        string Text(Action? onChild) => xml.Text(ImportLimits.CellLength, onChild)?.Trim() ?? throw Refuse.LongCell(xml.Line);
        var own = Text(() =>
        {
            if (!takeChild(xml.Name))
            {
                isDate = xml.Name is "year" or "month" or "day";
                parts.Add(Text(null));
            }
        });
        parts.RemoveAll(part => part == "");
        return isDate
            ? string.Join('-', parts.Select(part => part.PadLeft(2, '0')))
            : string.Join(" — ", own == "" ? parts : [own, .. parts]);
    }
}
