using System.Text;

namespace Trove.Core.Transfer.Reading;

/// <summary>Knows the files that people try to import and Trove cannot read, and what to do about each.</summary>
internal static class ForeignFiles
{
    public const string Accepted = "Trove imports CSV, TSV, xlsx, JSON, Tellico files, its own zip, and Open Trove's data folder.";

    private const string SaveAsXlsx = "Open it and save it as xlsx or CSV.";
    private const string Picture = "This is a picture, not a list of items. Add it on an item's page.";
    private const string Archive = "This is a compressed archive that is not a zip. Unpack it, and import what it holds.";

    private static readonly (int Offset, string Mark, string Advice)[] Marks =
    [
        (0, "\u00D0\u00CF\u0011\u00E0", $"This is an old Excel file (xls), or a workbook with a password. {SaveAsXlsx}"),
        (0, "%PDF-", "This is a PDF, whose tables cannot be read reliably. Export CSV or xlsx from the program that made it."),
        (0, "{\\rtf", "This is a rich text document (RTF). Save it as plain text."),
        (0, "\u0089PNG", Picture),
        (0, "\u00FF\u00D8\u00FF", Picture),
        (0, "GIF87a", Picture),
        (0, "GIF89a", Picture),
        (8, "WEBPVP8", Picture),
        (3, "\u0018ftyp", Picture),
        (3, "\u001Cftyp", Picture),
        (2, "\0 ftyp", Picture),
        (0, "\u001F\u008B", Archive),
        (0, "7z\u00BC\u00AF", Archive),
        (0, "Rar!\u001A", Archive),
        (0, "\u00FD7zXZ", Archive),
        (257, "ustar\0", Archive),
        (257, "ustar  \0", Archive),
    ];

    private static readonly (string Part, string Advice)[] Parts =
    [
        ("content.xml", $"This is an OpenDocument file (ods). {SaveAsXlsx}"),
        ("xl/workbook.bin", $"This is a binary Excel workbook (xlsb). {SaveAsXlsx}"),
        ("Index/Document.iwa", "This is a Numbers document. Open it and export it to Excel or CSV."),
        ("word/document.xml", "This is a Word document. Copy its table into a spreadsheet, and save that as xlsx or CSV."),
        ("trove.db", "This is a backup or data folder of Trove itself. Bring a backup back with trove restore."),
    ];

    public static string? AdviceFor(byte[] head)
    {
        var text = Encoding.Latin1.GetString(head);
        return Array.Find(Marks, each =>
            text.Length > each.Offset && text.AsSpan(each.Offset).StartsWith(each.Mark, StringComparison.Ordinal)).Advice;
    }

    public static string? AdviceFor(Package package) => Array.Find(Parts, each => package.Paths.Contains(each.Part)).Advice;

    public static string AdviceForMarkup(string start) =>
        start.Contains("<html", StringComparison.OrdinalIgnoreCase) || start.Contains("<table", StringComparison.OrdinalIgnoreCase)
            ? "This is a web page (HTML). If it shows your table, open it in a spreadsheet and save it as xlsx or CSV."
            : $"This XML is not a Tellico collection. {Accepted}";
}
