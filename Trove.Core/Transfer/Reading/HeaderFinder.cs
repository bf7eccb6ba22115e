using Trove.Core.Text;

namespace Trove.Core.Transfer.Reading;

/// <summary>Tells the row that names the columns from the titles and notes above it.</summary>
internal static class HeaderFinder
{
    public const int SampleRows = 60;
    private const int Candidates = 30;

    /// <param name="rows">The first rows that are not blank.</param>
    /// <returns>The header's place among them; for a table with no header, the complement (~) of its first row's place.</returns>
    public static int Find(IReadOnlyList<Row> rows)
    {
        var filled = rows.Select(row => row.CountFilled()).ToList();

        // One row with remarks beside it must not make the header look narrow.
        var width = filled.OrderDescending().ElementAt(filled.Count > 4 && filled[0] != filled.Max() ? 1 : 0);
        var first = Enumerable.Range(0, Math.Min(rows.Count, Candidates)).FirstOrDefault(i =>
            filled[i] >= Math.Min(width, 2) && !IsNote(rows[i]) && (filled[i] * 2 > width || (NamesColumns(rows[i]) && IsLabels(rows[i]))));
        var header = first;
        for (var i = first + 1; i < Math.Min(rows.Count, Candidates); i++)
        {
            // Once a full row of values has gone by, the table has begun.
            if (!IsLabels(rows[i - 1]) && filled[i - 1] >= width && rows[i - 1].Line + 1 == rows[i].Line && !IsNote(rows[i - 1]))
            {
                break;
            }

            if (IsLabels(rows[i]) && Outranks(rows, i, header))
            {
                header = i;
            }
        }

        var isValues = !IsLabels(rows[header]) && !NamesColumns(rows[header]) && header + 1 < rows.Count
            && rows[header].Cells.Index().All(cell => cell.Item.IsBlank || IsValue(cell.Item) == IsValue(rows[header + 1][cell.Index])
                || rows[header + 1][cell.Index].IsBlank)
            && !IsYears(rows[header]);
        return isValues ? ~header : header;
    }

    private static bool Outranks(IReadOnlyList<Row> rows, int later, int header)
    {
        var (upper, lower) = (rows[header], rows[later]);
        if (NamesColumns(upper) && IsLabels(upper))
        {
            return false;
        }

        var isWider = lower.CountFilled() > upper.CountFilled();
        var followsGap = rows[later - 1].Line + 1 < lower.Line && !upper.Cells.Any(cell => cell.Text.Contains('\n'));
        var below = rows.Skip(later + 1).Take(10).ToList();
        var headsValues = lower.Cells.Index().Any(cell =>
            !cell.Item.IsBlank && below.Count > 0 && below.Count(row => IsValue(row[cell.Index])) * 2 > below.Count);
        var isFuller = lower.Cells.Length > upper.Cells.Length && below.Count > 0
            && below.All(row => row.Cells.Length == lower.Cells.Length);
        return isWider ? later <= header + 5 && (NamesColumns(lower) || headsValues || (followsGap && isFuller))
            : followsGap && lower.CountFilled() == upper.CountFilled() && (NamesColumns(lower) || (headsValues && !IsLabels(upper)));
    }

    private static bool NamesColumns(Row row) =>
        row.CountFilled() > 1 && row.Cells.Any(cell => cell.Text.Length < 30 && Headers.NameRank(cell.Text) is not null);

    /// <summary>Such as <c>Exported:,2024-03-01</c> or <c># Source: the shop</c>.</summary>
    private static bool IsNote(Row row) =>
        row[row.FirstFilled()].Text.Trim() is var lead && (lead is ['#', ' ', _, ..] && row.CountFilled() <= 2 && lead.Contains(':')
            || (lead.EndsWith(':') && row.Cells.Count(cell => cell.Text.TrimEnd().EndsWith(':')) < row.CountFilled()));

    private static bool IsLabels(Row row) => !row.Cells.Any(IsValue);

    /// <summary>Columns named 2022, 2023, 2024.</summary>
    private static bool IsYears(Row row)
    {
        var years = row.Cells.Where(IsValue).Select(cell => int.TryParse(cell.Text, out var year) ? year : 0).ToList();
        return years.Count > 1
            && years.Zip(years.Skip(1)).All(pair => pair.First is > 1000 and < 3000 && Math.Abs(pair.First - pair.Second) == 1);
    }

    public static bool IsValue(Cell cell)
    {
        var text = cell.Text.Trim();
        return cell.Kind is CellKind.Number or CellKind.Code || bool.TryParse(text, out _)
            || (text.StartsWith("http", StringComparison.Ordinal) && text.Contains("://"))
            || (text.Length < 40 && text.Any(char.IsAsciiDigit)
                && (!text.Any(char.IsLetter) || DateReader.Read(text, new TextStyle(DateOrder: DateOrder.DayFirst)).Ok));
    }
}
