using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Transfer;
using Trove.Web.Components.Shared;

namespace Trove.Web.Components.Import;

/// <summary>What the import page calls things.</summary>
internal static class ImportWords
{
    public static IReadOnlyList<(string Value, string Text)> Separators { get; } =
        [("comma", "Commas"), ("semicolon", "Semicolons"), ("tab", "Tabs"), ("pipe", "Bars"), ("space", "Spaces"), ("none", "One column")];

    public static IReadOnlyList<(string Value, string Text)> Encodings { get; } =
    [
        ("utf-8", "UTF-8"), ("utf-16", "UTF-16"),
        ("windows-1252", "Western European (Windows-1252)"), ("macintosh", "Western European (Mac)"),
        ("windows-1250", "Central European (Windows-1250)"), ("iso-8859-2", "Central European (ISO-8859-2)"),
        ("windows-1251", "Cyrillic (Windows-1251)"), ("koi8-r", "Cyrillic (KOI8-R)"), ("windows-1253", "Greek (Windows-1253)"),
        ("windows-1254", "Turkish (Windows-1254)"), ("windows-1255", "Hebrew (Windows-1255)"), ("windows-1256", "Arabic (Windows-1256)"),
        ("windows-1257", "Baltic (Windows-1257)"), ("windows-874", "Thai (Windows-874)"), ("shift_jis", "Japanese (Shift JIS)"),
        ("euc-jp", "Japanese (EUC-JP)"), ("gb18030", "Simplified Chinese (GB18030)"), ("big5", "Traditional Chinese (Big5)"),
        ("euc-kr", "Korean (EUC-KR)"),
    ];

    /// <summary>A field of a type with no settings, to ask what the type does.</summary>
    public static Field Sample(FieldType? type) => (type ?? FieldType.All[0]).Create("", "", JsonElement.Parse("{}"));

    public static string SeparatorValue(string found) => found switch
    {
        "," => "comma",
        ";" => "semicolon",
        "\t" => "tab",
        "|" => "pipe",
        " " => "space",
        "" => "none",
        _ => found,
    };

    public static string Of(FileLayout layout) => string.Join(" · ", new[]
    {
        layout.Kind switch
        {
            FileKind.Csv => "CSV",
            FileKind.Xlsx => "Excel workbook",
            FileKind.Json => "JSON",
            FileKind.Bundle => "Items with their schemas",
            FileKind.Tellico => "Tellico collection",
            _ => "Open Trove's data",
        },
        layout.Encoding?.ToUpperInvariant(),
        layout.Separator is { } found
            ? Separators.FirstOrDefault(each => each.Value == SeparatorValue(found)).Text?.ToLowerInvariant() ?? found
            : null,
        layout.Sheet is { } sheet ? $"sheet “{sheet}”" : null,
        layout.HeaderRow switch { null => null, 0 => "no header row", var line => $"header in row {line}" },
    }.OfType<string>());

    public static string Of(ColumnRole role) => role switch
    {
        ColumnRole.Name => "Item name",
        ColumnRole.Tags => "Tags",
        ColumnRole.Skip => "Skipped",
        ColumnRole.Id => "Exported id",
        ColumnRole.Uuid => "Item uuid",
        ColumnRole.Version => "Exported version",
        ColumnRole.CreatedAt => "Date added",
        ColumnRole.UpdatedAt => "Date edited",
        _ => role.ToString(),
    };

    public static string Of(ColumnPlan column) => column.Header is "" ? $"Column {column.Index + 1}" : column.Header;

    public static string Forecast(ImportReport report) =>
        string.Join(", ", Counts(report, "to add", "to update")) is [_, ..] text ? text : "No items";

    public static IEnumerable<string> Counts(ImportReport report, string added, string updated) =>
        from count in new (int Number, string Noun, string What)[]
        {
            (report.Imported, "item", $" {added}"),
            (report.Updated - report.Unchanged, "item", $" {updated}"),
            (report.Unchanged, "item", " unchanged"),
            (report.Skipped, "row", " left out"),
            (report.Pictures, "picture", ""),
        }
        where count.Number > 0
        select Words.Count(count.Number, count.Noun) + count.What;
}
