using System.Text.RegularExpressions;

namespace Trove.Core.Transfer.Reading;

/// <summary>
/// The sheets of an xlsx file, streamed. It reads the XML itself because a library's doubles and dates lose what matters here:
/// the zeros of a padded format, the currency, which cells were text, and the days before March 1900.
/// </summary>
internal sealed partial class Workbook : IDisposable
{
    public const string MainPart = "xl/workbook.xml";

    private readonly Package package;
    private readonly SharedStrings strings = new();
    private readonly List<NumberFormat> formats = [];
    private readonly bool from1904;

    public Workbook(Package package, CancellationToken cancellation)
    {
        this.package = package;
        var parts = ReadRelationships();
        using var xml = new XmlCursor(package.Require(MainPart));
        foreach (var section in xml.Children())
        {
            from1904 |= section == "workbookPr" && xml["date1904"] is "1" or "true";
            foreach (var _ in section == "sheets" ? xml.Children() : [])
            {
                var id = xml.Qualified("id");
                if (parts.Find(part => part.Id == id) is { Kind: "worksheet" } sheet)
                {
                    Sheets.Add(new Sheet(xml["name"] ?? "", sheet.Path, xml["state"] is "hidden" or "veryHidden"));
                }
            }
        }

        ReadFormats(parts.Find(part => part.Kind == "styles").Path);
        ReadStrings(parts.Find(part => part.Kind == "sharedStrings").Path, cancellation);
    }

    public List<Sheet> Sheets { get; } = [];

    public IEnumerable<Row> Rows(Sheet sheet, Notes notes)
    {
        using var xml = new XmlCursor(package.Require(sheet.Path));
        var cells = new List<Cell>();
        long line = 0;
        var extras = new SheetExtras(notes);
        foreach (var element in xml.Descendants())
        {
            if (element != "row")
            {
                extras.Notice(element, xml["ref"]);
                continue;
            }

            line = int.TryParse(xml["r"], out var number) && number > line ? number : line + 1;
            var (column, size) = (-1, 0L);
            foreach (var __ in xml.Children().Where(name => name == "c"))
            {
                column = ColumnOf(xml["r"]) ?? column + 1;
                if (ReadCell(xml, line, notes) is not { Text.Length: > 0 } cell)
                {
                    continue;
                }

                if (column >= ImportLimits.Columns || (size += cell.Text.Length) > ImportLimits.RowBytes)
                {
                    throw column >= ImportLimits.Columns ? Refuse.ManyColumns(line) : Refuse.LongRow(line);
                }

                cells.AddRange(Enumerable.Repeat(default(Cell), Math.Max(column + 1 - cells.Count, 0)));
                cells[column] = cell;
                extras.Saw(column, cell);
            }

            yield return new Row(line, [.. cells]);
            cells.Clear();
        }
    }

    public void Dispose() => strings.Dispose();

    public static int? ColumnOf(string? reference)
    {
        var column = 0;
        for (var i = 0; i < reference?.Length && i < 4 && char.IsAsciiLetter(reference[i]); i++)
        {
            column = (column * 26) + (char.ToUpperInvariant(reference[i]) - 'A' + 1);
        }

        return column > 0 ? column - 1 : null;
    }

    /// <summary>The text of a string's runs, without its phonetic guide.</summary>
    private static string? RichText(XmlCursor xml)
    {
        string? text = "";
        foreach (var name in xml.Children())
        {
            var part = name == "t" ? xml.Text(ImportLimits.CellLength * 7) : name == "r" ? RichText(xml) : "";
            text = part is null || text is null || text.Length > ImportLimits.CellLength * 7 ? null : text + part;
        }

        return text;
    }

    private static string Unescape(string? text, long line)
    {
        text = text is not null && text.Contains("_x", StringComparison.Ordinal)
            ? XmlCursor.Mend(Escape().Replace(text, match => $"{(char)Convert.ToUInt16(match.Groups[1].Value, 16)}"))
            : text;
        return text is { Length: <= ImportLimits.CellLength } ? text : throw Refuse.LongCell(line);
    }

    private Cell ReadCell(XmlCursor xml, long line, Notes notes)
    {
        var type = xml["t"];
        var format = int.TryParse(xml["s"], out var style) ? formats.ElementAtOrDefault(style) : null;
        var (stored, isFormula) = ("", false);
        foreach (var name in xml.Children())
        {
            isFormula |= name == "f";
            stored = name switch
            {
                "v" => Unescape(xml.Text(ImportLimits.CellLength), line),
                "is" => Unescape(RichText(xml), line),
                _ => stored,
            };
        }

        if (stored == "")
        {
            if (isFormula && type != "str")
            {
                notes.Add(
                    line, "Formulas have no saved result, so their cells are empty. Open the file in a spreadsheet and save it again");
            }

            return default;
        }

        return type switch
        {
            "s" => new Cell(strings.Find(int.TryParse(stored, out var index) ? index : -1) switch
            {
                null => throw Refuse.Unreadable($"The workbook is damaged: row {line} refers to a text that it does not hold."),
                var text => text.Length <= ImportLimits.CellLength ? text : throw Refuse.LongCell(line),
            }),
            "b" => new Cell(stored is "0" or "false" ? "false" : "true"),
            null or "n" => (format ?? NumberFormat.General).Read(stored, from1904),
            _ => new Cell(stored),
        };
    }

    private List<(string? Id, string Kind, string Path)> ReadRelationships()
    {
        using var xml = new XmlCursor(package.Require("xl/_rels/workbook.xml.rels"));
        return [.. xml.Children().Select(_ =>
            (xml["Id"], (xml["Type"] ?? "").Split('/')[^1], xml["Target"] is ['/', ..] rooted ? rooted : $"xl/{xml["Target"]}"))];
    }

    private void ReadFormats(string? path)
    {
        if (path is null)
        {
            return;
        }

        using var xml = new XmlCursor(package.Require(path));
        var known = new Dictionary<int, NumberFormat>();
        foreach (var section in xml.Children().Where(name => name is "numFmts" or "cellXfs"))
        {
            foreach (var _ in xml.Children())
            {
                var id = int.TryParse(xml["numFmtId"], out var number) ? number : 0;
                if (section == "numFmts" || !known.TryGetValue(id, out var format))
                {
                    known[id] = format = NumberFormat.Of(id, xml["formatCode"] is { Length: < 256 } code ? code : null);
                }

                if (section == "cellXfs")
                {
                    formats.Add(format);
                }
            }
        }
    }

    private void ReadStrings(string? path, CancellationToken cancellation)
    {
        if (path is null)
        {
            return;
        }

        using var xml = new XmlCursor(package.Require(path));
        foreach (var _ in xml.Children().Where(name => name == "si"))
        {
            cancellation.ThrowIfCancellationRequested();

            // An overlong text is refused where it is used, so that the refusal can name the row.
            var text = RichText(xml) ?? new string(' ', ImportLimits.CellLength + 1);
            strings.Add(text.Length > ImportLimits.CellLength ? text : Unescape(text, 0));
        }
    }

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();

    public sealed record Sheet(string Name, string Path, bool IsHidden);
}
