using System.Buffers;
using System.Text;
using Trove.Core.Fields;

namespace Trove.Core.Transfer.Exporting;

/// <summary>Writes CSV as RFC 4180 has it, with no cell that a spreadsheet would run.</summary>
internal static class SeparatedWriter
{
    // Spreadsheets may split at semicolons and tabs as well, and what follows one could be a formula.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;|\"\t\r\n\0");

    public static IEnumerable<double> Write(Stream output, Selection selection, bool isBare)
    {
        var schemas = selection.Schemas is [_] ? selection.Schemas : selection.Parts(int.MaxValue).ConvertAll(part => part.Schema);
        var columns = ExportColumn.For(schemas, selection, isBare);

        // Without the mark, Excel reads the file in the system's code page.
        using var text = new StreamWriter(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: !isBare), leaveOpen: true);
        WriteRow(text, columns.Select(column => new ExportCell(column.Header)));
        foreach (var (place, item) in selection.Load(selection.Ids).Index())
        {
            WriteRow(text, columns.Select(column => column.CellOf(item)));
            yield return (double)place / selection.Count;
        }
    }

    private static void WriteRow(StreamWriter output, IEnumerable<ExportCell> cells)
    {
        var separator = "";
        foreach (var cell in cells)
        {
            var text = cell.Value is NumberValue or ListValue { Members: [NumberValue] } ? cell.Text : InertText.Make(cell.Text);
            var isQuoted = text.AsSpan().ContainsAny(NeedQuotes) || text.AsSpan().Trim().Length != text.Length;
            output.Write(separator);
            output.Write(isQuoted ? $"\"{text.Replace("\"", "\"\"")}\"" : text);
            separator = ",";
        }

        output.Write("\r\n");
    }
}
