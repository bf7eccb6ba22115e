using System.IO.Compression;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Exporting;

/// <summary>Writes an xlsx file: a sheet for each schema, and a further one whenever a sheet is full.</summary>
/// <param name="selection">The items.</param>
/// <param name="itemsPerSheet">Excel's 1,048,576 rows, less the header.</param>
internal sealed class WorkbookWriter(Selection selection, int itemsPerSheet = 1_048_575)
{
    private const int SampleSize = 200;
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006";
    private const string ContentType = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    public IEnumerable<double> Write(Stream output)
    {
        var sheets = PlanSheets();
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (path, content) in FixedParts(sheets))
        {
            using var part = SheetXml.OpenPart(zip, path);
            part.Write(content);
        }

        var done = 0.0;
        foreach (var (place, (_, writer, ids)) in sheets.Index())
        {
            using var xml = SheetXml.OpenPart(zip, $"xl/worksheets/sheet{place + 1}.xml");
            foreach (var _ in writer.Write(xml, selection.Load(ids)))
            {
                yield return ++done / selection.Count;
            }
        }
    }

    private static IEnumerable<(string Path, string Xml)> FixedParts(List<Sheet> sheets)
    {
        string Each(Func<Sheet, int, string> xml) => string.Concat(sheets.Select((sheet, i) => xml(sheet, i + 1)));

        yield return ("[Content_Types].xml", $"""
            <Types xmlns="{Package}/content-types">
            <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Default Extension="xml" ContentType="application/xml"/>
            <Override PartName="/{Workbook.MainPart}" ContentType="{ContentType}.sheet.main+xml"/>
            <Override PartName="/xl/styles.xml" ContentType="{ContentType}.styles+xml"/>
            {Each((_, n) => $"""<Override PartName="/xl/worksheets/sheet{n}.xml" ContentType="{ContentType}.worksheet+xml"/>""")}
            </Types>
            """);
        yield return ("_rels/.rels", $"""
            <Relationships xmlns="{Package}/relationships">
            <Relationship Id="rId1" Type="{Office}/officeDocument" Target="{Workbook.MainPart}"/>
            </Relationships>
            """);
        yield return (Workbook.MainPart, $"""
            <workbook xmlns="{SheetXml.Namespace}" xmlns:r="{Office}"><bookViews><workbookView/></bookViews>
            <sheets>{Each((sheet, n) => $"""<sheet name="{SheetXml.Escape(sheet.Name)}" sheetId="{n}" r:id="rId{n}"/>""")}</sheets>
            <definedNames>{Each(FilterRange)}</definedNames>
            </workbook>
            """);
        yield return ("xl/_rels/workbook.xml.rels", $"""
            <Relationships xmlns="{Package}/relationships">
            {Each((_, n) => $"""<Relationship Id="rId{n}" Type="{Office}/worksheet" Target="worksheets/sheet{n}.xml"/>""")}
            <Relationship Id="rId{sheets.Count + 1}" Type="{Office}/styles" Target="styles.xml"/>
            </Relationships>
            """);
        yield return ("xl/styles.xml", SheetStyles.Xml);
    }

    /// <summary>LibreOffice shows a sheet's filter buttons only if their range has this name.</summary>
    private static string FilterRange(Sheet sheet, int number) =>
        $"""<definedName name="_xlnm._FilterDatabase" localSheetId="{number - 1}" hidden="1">"""
        + $"'{SheetXml.Escape(sheet.Name.Replace("'", "''"))}'!$A$1:${sheet.Writer.LastColumn}${sheet.Ids.Length + 1}</definedName>";

    private List<Sheet> PlanSheets()
    {
        // Excel keeps this name for itself.
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "History" };
        var sheets = new List<Sheet>();

        // No value's text is twice as long as the JSON that it is stored as.
        foreach (var (schema, ids, largeIds) in selection.Parts(SheetWriter.CellLength / 2))
        {
            var sample = ids.Where((_, i) => i % ((ids.Count / SampleSize) + 1) == 0);
            var writer = new SheetWriter(ExportColumn.For([schema], selection), selection.Load(sample), selection.Load(largeIds));
            sheets.AddRange(ids.Chunk(itemsPerSheet).DefaultIfEmpty([])
                .Select(chunk => new Sheet(ExportNames.ForSheet(schema.Name, names), writer, chunk)));
        }

        return sheets is [] ? [new Sheet("Items", new SheetWriter(ExportColumn.For([], selection), [], []), [])] : sheets;
    }

    private sealed record Sheet(string Name, SheetWriter Writer, long[] Ids);
}
