using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Trove.Core.Transfer.Exporting;

/// <summary>The spelling of XML in a workbook.</summary>
internal static partial class SheetXml
{
    public const string Namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    public static StreamWriter OpenPart(ZipArchive zip, string path)
    {
        var xml = new StreamWriter(zip.CreateEntry(path).Open(), bufferSize: Spool.BlockSize);
        xml.Write("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
        return xml;
    }

    /// <summary>What XML cannot hold is written as <c>_x0007_</c>, and so is the underscore of text that looks like that.</summary>
    public static string Escape(string text) => Special().Replace(text, match => match.ValueSpan[0] switch
    {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        '"' => "&quot;",
        var other => $"_x{(int)other:X4}_",
    });

    /// <summary>A, B, … Z, AA, from 0.</summary>
    public static string ColumnName(int index) => $"{(index < 26 ? "" : ColumnName((index / 26) - 1))}{(char)('A' + (index % 26))}";

    [GeneratedRegex("""[&<>"\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=[xX][0-9A-Fa-f])""")]
    private static partial Regex Special();
}
