namespace Trove.Core.Transfer.Reading;

/// <summary>Puts back together the texts that Trove's workbooks spread over several columns because no cell holds them.</summary>
internal static class ContinuedColumns
{
    /// <summary>A sheet's rows without those columns. Any other sheet passes unchanged.</summary>
    public static IEnumerable<Row> Join(IEnumerable<Row> rows)
    {
        SortedDictionary<int, int>? targets = null;
        foreach (var row in rows)
        {
            var isHeader = targets is null;
            targets ??= Targets([.. row.Cells.Select(cell => cell.Text)]);
            if (targets.Count == 0)
            {
                yield return row;
                continue;
            }

            foreach (var (more, target) in targets.Where(pair => !isHeader && row[pair.Key].Text != ""))
            {
                row.Cells[target] = new Cell(row[target].Text + row[more].Text);
            }

            yield return row with { Cells = [.. row.Cells.Where((_, i) => !targets.ContainsKey(i))] };
        }
    }

    /// <summary>For each column that carries another on, the place of that other.</summary>
    private static SortedDictionary<int, int> Targets(List<string> headers)
    {
        var targets = new SortedDictionary<int, int>();
        var lead = headers.Take(OwnColumns.Lead.Count).ToList().IndexOf(OwnColumns.Lead[^1].Header) + 1;
        var tail = headers.FindLastIndex(header => OwnColumns.Tail.Any(own => own.Header == header));
        for (var i = tail + 1; tail >= lead && i < headers.Count; i++)
        {
            var target = headers[i] == OwnColumns.MoreTags ? lead - 1
                : headers.FindIndex(lead, tail - lead, header => OwnColumns.MoreOf + header == headers[i]);
            if (target >= 0)
            {
                targets[i] = target;
            }
        }

        return targets;
    }
}
