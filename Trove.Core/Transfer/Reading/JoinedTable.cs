namespace Trove.Core.Transfer.Reading;

/// <summary>The sheets of one of Trove's workbooks as one table, as a CSV file of the same items would have them.</summary>
internal sealed class JoinedTable : Table
{
    private readonly IReadOnlyList<Table> sheets;
    private readonly Dictionary<(TableColumn Column, int Twin), int> places = [];

    public JoinedTable(IReadOnlyList<Table> sheets) => (this.sheets, IsExport) = (sheets, true);

    protected override IEnumerable<Row> Read(Notes notes)
    {
        foreach (var sheet in sheets)
        {
            var own = new List<int>();
            foreach (var row in sheet.Rows(notes, CancellationToken.None))
            {
                Place(sheet, own);
                var cells = new Cell[Columns.Count];
                for (var i = 0; i < own.Count; i++)
                {
                    cells[own[i]] = row[i];
                }

                yield return row with { Cells = cells };
            }

            Place(sheet, own);
        }
    }

    /// <summary>Finds or adds a column for each that a sheet has gained.</summary>
    private void Place(Table sheet, List<int> own)
    {
        while (own.Count < sheet.Columns.Count)
        {
            var column = sheet.Columns[own.Count];
            var key = (column, sheet.Columns.Take(own.Count).Count(earlier => earlier == column));
            if (places.TryAdd(key, Columns.Count))
            {
                Columns.Add(column);
            }

            own.Add(places[key]);
        }
    }
}
