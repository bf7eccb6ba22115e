using System.Text.Json.Nodes;

namespace Trove.Core.Transfer.Reading;

/// <summary>A field as a Tellico file declares it, and the Trove field that it becomes.</summary>
internal sealed class TellicoField
{
    private const int AllowsSeveral = 1;
    private const int AllowsGrouping = 2;

    private readonly Kind kind;
    private readonly int flags;
    private readonly string[] allowed;
    private readonly Dictionary<string, string> properties = [];

    public TellicoField(XmlCursor xml)
    {
        Name = xml["name"] ?? "";
        Title = xml["title"]?.Trim() is [_, ..] title ? title : Name;
        Section = xml["category"]?.Trim() is [_, ..] category ? category : "General";
        kind = int.TryParse(xml["type"], out var type) ? (Kind)type : Kind.Line;
        flags = int.TryParse(xml["flags"], out var bits) ? bits : 0;
        allowed = (xml["allowed"] ?? "").Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        foreach (var _ in xml.Children())
        {
            properties[xml["name"] ?? ""] = xml.Text(ImportLimits.CellLength) ?? "";
        }
    }

    private enum Kind
    {
        Line = 1,
        Paragraph = 2,
        Choice = 3,
        Checkbox = 4,
        Number = 6,
        Url = 7,
        Table = 8,
        TwoColumnTable = 9,
        Image = 10,
        Date = 12,
        Rating = 14,
    }

    /// <summary>The element that holds its value in an entry.</summary>
    public string Name { get; }

    public string Title { get; set; }

    public string Section { get; }

    public bool IsImage => kind == Kind.Image;

    public bool IsNumber => kind == Kind.Number;

    public bool HasFractions { get; set; }

    public bool IsList => (flags & AllowsSeveral) != 0 || kind is Kind.Table or Kind.TwoColumnTable;

    public JsonObject Settings()
    {
        JsonObject settings = kind switch
        {
            Kind.Paragraph => new() { ["type"] = "textarea" },
            Kind.Choice => new()
            {
                ["type"] = "dropdown",
                ["options"] = new JsonArray([.. allowed.Select(option => JsonValue.Create(option))]),
                ["allow_custom"] = true,
            },
            Kind.Checkbox => new() { ["type"] = "boolean" },
            Kind.Number => new() { ["type"] = HasFractions ? "float" : "int" },
            Kind.Url => new() { ["type"] = "url" },
            Kind.Image => new() { ["type"] = "image" },
            Kind.Date => new() { ["type"] = "date" },
            Kind.Rating => new()
            {
                ["type"] = "rating",
                ["rating_max"] = int.TryParse(properties.GetValueOrDefault("maximum"), out var most) ? most : 5,
            },
            _ => new() { ["type"] = "string", ["filterable"] = (flags & AllowsGrouping) != 0 },
        };
        if (IsList)
        {
            settings["max_count"] = 0;
        }

        return settings;
    }
}
