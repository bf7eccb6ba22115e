using System.Text.RegularExpressions;

namespace Trove.Core.Transfer.Reading;

/// <summary>
/// Holds back thin rows until a full one follows, so that the notes and totals that end a table are left out and reported.
/// </summary>
internal sealed partial class FooterFilter(int? leadColumn)
{
    private const int LongestFooter = 40;

    private readonly List<Row> held = [];
    private long bodyRows;
    private long bodyCells;
    private long lastBodyLine;
    private bool bodyHasGaps;
    private bool bodyLacksLead;

    public IEnumerable<Row> Filter(IEnumerable<Row> rows, Notes notes)
    {
        foreach (var row in rows)
        {
            var filled = row.CountFilled();
            if (bodyRows > 0 && held.Count < LongestFooter && (IsThin(filled) || IsTotal(row)))
            {
                held.Add(row);
                continue;
            }

            foreach (var thin in held)
            {
                yield return Admit(thin, thin.CountFilled());
            }

            held.Clear();
            yield return Admit(row, filled);
        }

        var start = FooterStart();
        foreach (var row in held.Take(start))
        {
            yield return row;
        }

        foreach (var row in held.Skip(start))
        {
            notes.Add(row.Line, $"Notes or totals under the table, from {Words.Quoted([Lead(held[start])])} on, were not imported");
        }
    }

    private static string Lead(Row row) => row[row.FirstFilled()].Text.Trim();

    private static long LastLine(Row row)
    {
        var line = row.Line;
        foreach (var cell in row.Cells)
        {
            line += cell.Text.AsSpan().Count('\n');
        }

        return line;
    }

    /// <summary>"Total" with nothing but numbers beside it.</summary>
    private static bool IsTotal(Row row) =>
        Lead(row).Length < 14 && TotalWord().IsMatch(Lead(row))
        && row.Cells.Skip(row.FirstFilled() + 1).All(cell => cell.IsBlank || HeaderFinder.IsValue(cell));

    private bool IsThin(int filled) => filled * 2L * bodyRows <= bodyCells;

    private bool LacksLead(Row row) => leadColumn is { } lead && row[lead].IsBlank;

    private Row Admit(Row row, int filled)
    {
        bodyHasGaps |= bodyRows > 0 && row.Line > lastBodyLine + 1;
        bodyLacksLead |= LacksLead(row);
        (bodyRows, bodyCells, lastBodyLine) = (bodyRows + 1, bodyCells + filled, LastLine(row));
        return row;
    }

    /// <summary>Thin rows are items with little filled in, unless something sets them apart from the table.</summary>
    private int FooterStart()
    {
        if (!bodyLacksLead && held.Count(LacksLead) is > 1 and var scattered && scattered * 2 >= held.Count)
        {
            return 0;
        }

        var previous = lastBodyLine;
        for (var i = 0; i < held.Count; previous = LastLine(held[i++]))
        {
            var row = held[i];
            var followsGap = !bodyHasGaps && row.Line > previous + 1;
            if ((followsGap && Heading().IsMatch(Lead(row))) || IsTotal(row) || (row.CountFilled() == 1 && Remark().IsMatch(Lead(row))))
            {
                return i;
            }
        }

        return held.Count;
    }

    [GeneratedRegex(@"^((grand |sub)?totals?|sum|summe|gesamt|totale|totaal|итого|合計|合计) ?:?$", RegexOptions.IgnoreCase)]
    private static partial Regex TotalWord();

    /// <summary>A label, a footnote or a sentence. A bare name after a blank row is more likely one more item.</summary>
    [GeneratedRegex(@":$|^\*|^(summary|statistics|notes?|legend|count|average)$|^(\S+\s+){3,}\S+\.$|©", RegexOptions.IgnoreCase)]
    private static partial Regex Heading();

    [GeneratedRegex(
        @"^(# |```|\(?\d+ (rows?|records?|items?)\b|(total|source|note)s?:|page \d+ of)"
        + @"|^(exported|generated|printed) (on|at|by|from|with)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Remark();
}
