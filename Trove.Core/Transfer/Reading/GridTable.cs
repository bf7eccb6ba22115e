using Trove.Core.Units;

namespace Trove.Core.Transfer.Reading;

/// <summary>The table within a grid of cells, such as separated text or a sheet: below its header, without the notes around it.</summary>
internal sealed class GridTable : Table
{
    private readonly Func<Notes, IEnumerable<Row>> grid;
    private readonly Row header = new(0, []);
    private readonly long firstLine;
    private readonly bool keepFooter;
    private readonly string? separator;

    /// <param name="grid">Reads the rows from the top.</param>
    /// <param name="options">The user's word on the header and the footer.</param>
    /// <param name="separator">Null unless the grid is separated text; empty if that has one column.</param>
    public GridTable(Func<Notes, IEnumerable<Row>> grid, ImportOptions options, string? separator = null)
    {
        (this.grid, this.separator, keepFooter) = (grid, separator, options.KeepFooter);
        var sample = Filled(new Notes()).SkipWhile(row => row.Line < options.HeaderRow).Take(HeaderFinder.SampleRows).ToList();
        if (sample is [] || (options.HeaderRow is not (null or 0) && sample[0].Line != options.HeaderRow))
        {
            throw options.HeaderRow is null or 0
                ? Refuse.Unreadable("The file is empty: it has no rows to import.")
                : Refuse.Invalid($"Line {options.HeaderRow} is empty or outside the file, so it cannot be the header row.");
        }

        var place = options.HeaderRow switch { null => HeaderFinder.Find(sample), 0 => ~0, _ => 0 };
        if (place < 0)
        {
            firstLine = sample[~place].Line;
            return;
        }

        header = sample[place];
        var names = header.Cells.Select(cell => cell.Text.Trim()).ToArray();

        // Anyone may start a table with "ID, Name, Tags", so letter case is forgiven only where a later column shows that Trove wrote it.
        MayBeHandMade = !names.Contains(OwnColumns.Uuid, StringComparer.OrdinalIgnoreCase);
        var casing = MayBeHandMade ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        IsExport = names.Take(OwnColumns.Lead.Count).SequenceEqual(OwnColumns.Lead.Select(own => own.Header), casing)
            || OwnColumns.SignsTable(names);
        var units = !IsExport && place + 1 < sample.Count && IsUnits(sample[place + 1]) ? sample[place + 1] : (Row?)null;
        firstLine = (units ?? header).Line + 1;
        Columns.AddRange(IsExport
            ? ExportColumns()
            : names.Select((name, i) => new TableColumn(units is { } row && Unit(row[i]) is [_, ..] unit ? $"{name} ({unit})" : name)));
    }

    /// <summary>The header's line, or 0 when the table has none.</summary>
    public int HeaderRow => (int)header.Line;

    /// <summary>Whether a stray separator can shift cells, and apostrophes make text inert.</summary>
    private bool IsSeparatedText => separator is not null;

    protected override IEnumerable<Row> Read(Notes notes)
    {
        if (HeaderRow > 0 && firstLine > HeaderRow + 1)
        {
            notes.Add(firstLine - 1, "A row of units or dashes was taken as part of the header");
        }

        if (HeaderRow == 0)
        {
            notes.Add("No row names the columns, so they are numbered. Set the header row if one does.");
        }

        // Rows that someone adds to an export have no id, so an empty first cell sets nothing apart there.
        var footer = new FooterFilter(IsExport ? null : Math.Max(header.FirstFilled(), 0));
        var body = keepFooter || (IsExport && !MayBeHandMade) ? Body(notes) : footer.Filter(Body(notes), notes);
        return separator is [var mark] && HeaderRow > 0 ? new ShiftedRows(mark, header).Watch(body, notes) : body;
    }

    /// <summary>A unit without its brackets; empty for a dash, a ruled line or n/a.</summary>
    private static string Unit(Cell cell) =>
        cell.Text.Trim().Trim('(', ')', '[', ']') is var text && text != "n/a" && text.AsSpan().ContainsAnyExcept("-:+=") ? text : "";

    /// <summary>A row under the header that gives the columns' units, as data sheets have, or that only underlines it.</summary>
    private bool IsUnits(Row row) =>
        row[header.FirstFilled()] is var lead && (lead.IsBlank || lead.Text.Contains("---", StringComparison.Ordinal))
        && row.Cells.All(cell => Unit(cell) is "" or "%" || UnitCatalog.Find(Unit(cell)) is not null);

    private IEnumerable<Row> Filled(Notes notes) => grid(notes).Where(row => row.FirstFilled() >= 0);

    private IEnumerable<Row> Body(Notes notes)
    {
        foreach (var row in Filled(notes))
        {
            if (row.Line < firstLine)
            {
                if (HeaderRow == 0 || row.Line < HeaderRow)
                {
                    notes.Add(row.Line, "Titles or notes above the table were skipped");
                }
            }
            else if (RepeatsHeader(row))
            {
                notes.Add(row.Line, "The header is repeated further down, and was skipped there");
            }
            else
            {
                Widen(row, notes);
                yield return IsExport && IsSeparatedText ? Revived(row) : row;
            }
        }
    }

    private bool RepeatsHeader(Row row)
    {
        for (var i = 0; i < header.Cells.Length; i++)
        {
            if (row[i].Text != header[i].Text)
            {
                return false;
            }
        }

        return header.CountFilled() > 1;
    }

    private void Widen(Row row, Notes notes)
    {
        if (row.Cells.Length <= header.Cells.Length)
        {
            return;
        }

        var width = Array.FindLastIndex(row.Cells, cell => !cell.IsBlank) + 1;
        if (HeaderRow > 0 && width > header.Cells.Length)
        {
            notes.Add(row.Line, "Cells beyond the last header were kept in a column of their own"
                + (IsSeparatedText ? ". Check for a separator in a cell without quotes, which shifts the rest of its row" : ""));
        }

        while (Columns.Count < width)
        {
            Columns.Add(new TableColumn(""));
        }
    }

    private static Row Revived(Row row)
    {
        for (var i = 0; i < row.Cells.Length; i++)
        {
            if (row.Cells[i].Text is ['\'', ..] text)
            {
                row.Cells[i] = new Cell(InertText.Revive(text));
            }
        }

        return row;
    }

    /// <summary>A field may be called <c>name</c> or <c>_uuid</c> too, so an export's own columns are the first and the last.</summary>
    private TableColumn[] ExportColumns()
    {
        var columns = header.Cells.Select(cell =>
            new TableColumn(IsSeparatedText ? InertText.Revive(cell.Text) : cell.Text, ColumnRole.Field)).ToArray();
        static bool Is(TableColumn column, string own) => column.Header.Trim().Equals(own, StringComparison.OrdinalIgnoreCase);
        foreach (var (own, role) in OwnColumns.Placement.Concat(OwnColumns.Tail))
        {
            if (Array.FindLastIndex(columns, column => Is(column, own)) is >= 0 and var last)
            {
                columns[last] = columns[last] with { Role = role };
            }
        }

        var lead = 0;
        foreach (var (own, role) in OwnColumns.Lead)
        {
            if (lead < columns.Length && Is(columns[lead], own))
            {
                columns[lead++] = new TableColumn(own, role);
            }
            else if (Array.FindIndex(columns, column => Is(column, own)) is >= 0 and var moved)
            {
                // It is a field if the schema has one of that name.
                columns[moved] = columns[moved] with { Role = null };
            }
        }

        return columns;
    }
}
