namespace Trove.Core.Transfer.Reading;

/// <summary>Reports what a sheet shows beside its cells' values, none of which is imported.</summary>
internal sealed class SheetExtras(Notes notes)
{
    private readonly HashSet<int> columnsOfAddresses = [];

    public void Saw(int column, Cell cell)
    {
        if (cell.Text is ['h' or 'w', 't' or 'w', 't' or 'w', ..] || cell.Text.Contains('@'))
        {
            columnsOfAddresses.Add(column);
        }
    }

    /// <param name="element">An element of the sheet. Those that matter come after its rows.</param>
    /// <param name="cells">The cells that it concerns, such as <c>B2:B5</c>.</param>
    public void Notice(string element, string? cells)
    {
        var rows = (cells ?? "").Split(':')
            .Select(cell => long.TryParse(string.Concat(cell.Where(char.IsAsciiDigit)), out var row) ? row : 0).ToList();
        switch (element)
        {
            case "mergeCell" when rows is [var first, var last] && last > first:
                notes.Add(first, "Cells that are merged over several rows give their value to the first of them only");
                break;
            case "hyperlink" when !columnsOfAddresses.Contains(Workbook.ColumnOf(cells) ?? -1):
                notes.Add(rows[0], "Only the text of links was imported, not the addresses behind it");
                break;
            case "drawing" or "legacyDrawing":
                notes.Add("The sheet's pictures, charts and comments were not imported.");
                break;
        }
    }
}
