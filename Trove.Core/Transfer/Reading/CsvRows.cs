using System.Text;
using CsvHelper;

namespace Trove.Core.Transfer.Reading;

/// <summary>The records of separated text, with their line numbers. The one class that uses CsvHelper to read.</summary>
internal static class CsvRows
{
    // The reader needs some separator even for a single column, and no text holds this one.
    private const char Unused = '\x1f';

    /// <param name="open">Opens the text.</param>
    /// <param name="separator">Null for a file of one column.</param>
    /// <param name="onBadQuotes">Takes a line whose quotes do not pair up. Without it, such a line is refused.</param>
    public static IEnumerable<Row> Read(Func<TextReader> open, char? separator, Action<long>? onBadQuotes = null)
    {
        var isMalformed = false;
        var options = new CsvReaderOptions
        {
            Separator = separator ?? Unused,
            HasHeader = false,
            DetectSeparatorHint = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            MaxRecordSize = ImportLimits.RowBytes,
            OnMalformedRecord = _ => isMalformed = true,
        };
        using var csv = CsvReader.Create(open(), options);
        for (long line = 0; Advance(csv, line);)
        {
            line = csv.LineNumber;
            var cells = new Cell[Width(csv)];
            for (var i = 0; i < cells.Length; i++)
            {
                var text = csv.GetString(i);
                if (isMalformed && Misquoted(csv, i) is { } raw)
                {
                    // "Heroes" album is a title. A stray quote that swallowed a separator or a line break has shifted cells.
                    var isHarmless = raw.AsSpan().Count('"') % 2 == 0 && raw.AsSpan().IndexOfAny('\n', '\r', separator ?? Unused) < 0;
                    if (!isHarmless)
                    {
                        var opened = line + cells.Take(i).Sum(cell => cell.Text.AsSpan().Count('\n'));
                        (onBadQuotes ?? RefuseQuote)(opened);
                    }

                    text = raw;
                }

                // Zeros pad the end of some files. Within quotes they are the text's own.
                text = text is [.., '\0'] && csv.GetRawSpan(i) is not [.., (byte)'"'] ? text.TrimEnd('\0') : text;
                cells[i] = text.Length <= ImportLimits.CellLength ? ToCell(text) : throw Refuse.LongCell(line);
            }

            isMalformed = false;
            yield return new Row(line, cells);
        }
    }

    private static void RefuseQuote(long line) => throw Refuse.Unreadable(
        $"A quote on line {line} is never closed. Close it, or write a quote inside a quoted cell twice (\"\").");

    private static bool Advance(CsvReader csv, long previousLine)
    {
        try
        {
            return csv.Read();
        }
        catch (CsvFormatException error)
        {
            throw Refuse.LongRow(error.LineNumber > 0 ? error.LineNumber : previousLine + 1);
        }
    }

    /// <summary>Spreadsheets pad rows with thousands of empty cells, which do not count against the limit.</summary>
    private static int Width(CsvReader csv)
    {
        for (var i = ImportLimits.Columns; i < csv.FieldCount; i++)
        {
            if (!csv.GetSpan(i).IsEmpty)
            {
                throw Refuse.ManyColumns(csv.LineNumber);
            }
        }

        return Math.Min(csv.FieldCount, ImportLimits.Columns);
    }

    /// <summary>The cell as it was written, if it opens a quote that it does not close at its end.</summary>
    private static string? Misquoted(CsvReader csv, int index)
    {
        var raw = Encoding.UTF8.GetString(csv.GetRawSpan(index)).Trim(' ', '\t');
        return raw is not ['"', ..] || (raw is ['"', .. var inner, '"'] && !inner.Replace("\"\"", "").Contains('"')) ? null : raw;
    }

    private static Cell ToCell(string text) =>
        text is ['=', '"', .. var code, '"'] && !code.Contains('"') ? new Cell(code, CellKind.Code) : new Cell(text);
}
