namespace Trove.Core.Transfer.Reading;

/// <summary>Notices the rows of separated text whose cells may have slipped, although they can be read.</summary>
/// <param name="separator">What parts the cells.</param>
/// <param name="header">The row that names the columns.</param>
internal sealed class ShiftedRows(char separator, Row header)
{
    private const int MostWidthsNoted = 3;

    private readonly int width = header.Cells.Length;
    private readonly int named = Array.FindLastIndex(header.Cells, cell => !cell.IsBlank) + 1;

    public IEnumerable<Row> Watch(IEnumerable<Row> rows, Notes notes)
    {
        var byWidth = new Dictionary<int, LineList>();
        foreach (var row in rows)
        {
            // Values beyond the header have a warning of their own.
            if (row.Cells.Length <= width || Array.FindLastIndex(row.Cells, cell => !cell.IsBlank) < width)
            {
                (byWidth.GetValueOrDefault(row.Cells.Length) ?? (byWidth[row.Cells.Length] = new LineList())).Add(row.Line);
            }

            if (Array.Exists(row.Cells, HoldsRows))
            {
                notes.Add(row.Line, "A quoted cell seems to hold whole rows. Check for a quote that opens it by mistake");
            }

            yield return row;
        }

        // Some programs leave out the empty cells at a row's end, so a width is odd only where most rows agree on another.
        var (usual, most) = byWidth.Select(each => (each.Key, each.Value.Count)).DefaultIfEmpty().MaxBy(each => each.Item2);
        var odd = most * 5 < byWidth.Values.Sum(lines => lines.Count) * 3 ? []
            : byWidth.Where(each => each.Key < Math.Min(usual, named) || each.Key > Math.Max(usual, width));
        foreach (var (cells, lines) in odd.Take(MostWidthsNoted))
        {
            notes.Add($"Most rows have {usual} cells, but these have {cells}: {lines}. "
                + $"Check for {(cells < usual ? "a missing separator or a line break" : "a separator")} in a cell without quotes.");
        }
    }

    /// <summary>From one column to the same column of a later row, there are just so many separators for each line break.</summary>
    private bool HoldsRows(Cell cell)
    {
        var text = cell.Text.AsSpan();
        return width > 1 && text.Count('\n') is > 0 and var breaks
            && text.Count(separator) - (separator == '\t' ? 0 : text.Count([separator, ' '])) == breaks * (width - 1);
    }
}
