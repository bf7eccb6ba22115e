using System.Globalization;
using Trove.Core.Fields;
using Trove.Core.Model;

namespace Trove.Core.Transfer.Exporting;

/// <summary>Writes items as the rows of a sheet. A text that is longer than a cell holds carries on in columns at the right.</summary>
internal sealed class SheetWriter
{
    public const int CellLength = 32_767;

    private const int NarrowestColumn = 8;
    private const int WidestColumn = 50;
    private const int RoomForTheFilterButton = 3;

    private readonly List<ExportColumn> columns;
    private readonly string[] letters;
    private readonly int[] widths;

    /// <param name="table">The columns.</param>
    /// <param name="sample">Some items, by which the columns get their widths.</param>
    /// <param name="large">Every item that may have a text too long for a cell.</param>
    public SheetWriter(List<ExportColumn> table, IEnumerable<Item> sample, IEnumerable<Item> large)
    {
        var pieces = Greatest(table, large, text => Pieces(text).Count());
        columns =
        [
            .. table.Select((column, i) => pieces[i] > 1 ? Piece(column, column.Header, 0) : column),
            .. from i in Enumerable.Range(0, table.Count)
               let header = table[i].Role == ColumnRole.Tags ? OwnColumns.MoreTags : OwnColumns.MoreOf + table[i].Header
               from piece in Enumerable.Range(0, pieces[i]).Skip(1)
               select Piece(table[i], header, piece),
        ];
        letters = [.. Enumerable.Range(0, columns.Count).Select(SheetXml.ColumnName)];
        widths = [.. Greatest(columns, sample, Width).Select((width, i) =>
            Math.Clamp(Math.Max(width + 2, Width(columns[i].Header) + RoomForTheFilterButton), NarrowestColumn, WidestColumn))];
    }

    public string LastColumn => letters[^1];

    /// <summary>Yields after each row.</summary>
    public IEnumerable<Item> Write(TextWriter xml, IEnumerable<Item> items)
    {
        xml.Write($"""<worksheet xmlns="{SheetXml.Namespace}"><sheetViews><sheetView workbookViewId="0">""");
        xml.Write("""<pane xSplit="2" ySplit="1" topLeftCell="C2" activePane="bottomRight" state="frozen"/>""");
        xml.Write("""</sheetView></sheetViews><sheetFormatPr defaultRowHeight="16.5"/><cols>""");
        foreach (var (i, width) in widths.Index())
        {
            xml.Write($"""<col min="{i + 1}" max="{i + 1}" width="{width}" customWidth="1"/>""");
        }

        xml.Write("""</cols><sheetData><row r="1">""");
        foreach (var (i, column) in columns.Index())
        {
            WriteText(xml, $"{letters[i]}1", column.Header, SheetStyles.Header);
        }

        xml.Write("</row>\n");
        var row = 1;
        foreach (var item in items)
        {
            WriteRow(xml, ++row, item);
            yield return item;
        }

        xml.Write($"""</sheetData><autoFilter ref="A1:{LastColumn}{row}"/>""");
        xml.Write($"""<ignoredErrors><ignoredError sqref="A1:{LastColumn}{row}" numberStoredAsText="1"/></ignoredErrors></worksheet>""");
    }

    private static int[] Greatest(List<ExportColumn> columns, IEnumerable<Item> items, Func<string, int> measure) =>
        items.Aggregate(
            new int[columns.Count],
            (most, item) => [.. columns.Select((column, i) => Math.Max(most[i], measure(column.CellOf(item).Text)))]);

    // Chinese, Japanese and Korean letters take the room of two.
    private static int Width(string text) =>
        text.Split('\n').Max(line => line.Take(WidestColumn).Sum(letter => letter >= '\u2E80' ? 2 : 1));

    private static ExportColumn Piece(ExportColumn column, string header, int piece) => new(header, column.Role, item =>
        column.CellOf(item) is var cell && piece == 0 && cell.Text.Length <= CellLength
            ? cell
            : new(Pieces(cell.Text).ElementAtOrDefault(piece) ?? ""));

    private static IEnumerable<string> Pieces(string text)
    {
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = Math.Min(start + CellLength, text.Length);
            end -= end < text.Length && char.IsLowSurrogate(text[end]) ? 1 : 0;
            yield return text[start..end];
        }
    }

    private static void WriteText(TextWriter xml, string place, string text, int style) =>
        xml.Write($"""<c r="{place}" s="{style}" t="inlineStr"><is><t xml:space="preserve">{SheetXml.Escape(text)}</t></is></c>""");

    private void WriteRow(TextWriter xml, int row, Item item)
    {
        var number = row.ToString(CultureInfo.InvariantCulture);
        xml.Write($"""<row r="{number}">""");
        for (var i = 0; i < columns.Count; i++)
        {
            var cell = columns[i].CellOf(item);
            if (cell.Value is BooleanValue { Flag: var flag })
            {
                xml.Write($"""<c r="{letters[i]}{number}" t="b"><v>{(flag ? 1 : 0)}</v></c>""");
            }
            else if (SheetStyles.AsNumber(cell) is var (stored, style))
            {
                xml.Write($"""<c r="{letters[i]}{number}" s="{style}"><v>{stored}</v></c>""");
            }
            else if (cell.Text != "")
            {
                WriteText(xml, letters[i] + number, cell.Text, SheetStyles.OfText(cell.Text));
            }
        }

        xml.Write("</row>\n");
    }
}
