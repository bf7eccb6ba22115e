using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Core.Transfer.Reading;

/// <summary>Finds the separator under which the start of a file is most like a table.</summary>
internal static class SeparatorGuesser
{
    private const int SampleRows = 200;
    private const int HeaderCandidates = 20;

    // On a tie the earlier wins: commas turn up inside values far more often than the others.
    private const string Candidates = "\t;|,";

    /// <summary>What a first line such as <c>sep=;</c> declares.</summary>
    public static char? Declared(string sample)
    {
        var first = sample.AsSpan(0, sample.AsSpan().IndexOfAny('\r', '\n') is >= 0 and var end ? end : sample.Length).Trim('"');
        return first.Length > 4 && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && IsUsable(first[4])
            && first[5..].Trim(['"', ' ', first[4]]).IsEmpty ? first[4] : null;
    }

    /// <summary>The separator that a user named; null for none.</summary>
    public static char? Named(string name) => name.ToLowerInvariant() switch
    {
        "" or "none" => null,
        "tab" or "\\t" => '\t',
        "comma" => ',',
        "semicolon" => ';',
        "pipe" => '|',
        "space" => ' ',
        [var one] when IsUsable(one) => name[0],
        _ => throw Refuse.Invalid($"{Problem.Quote(name)} is not a separator. Give one character, or comma, semicolon, tab, pipe or none."),
    };

    /// <returns>Null when the file has one column.</returns>
    public static char? Guess(string sample)
    {
        var (separator, score) = Candidates.Select(each => (Separator: each, Score: Score(sample, each))).MaxBy(pair => pair.Score);
        return score > 0 ? separator : null;
    }

    private static bool IsUsable(char separator) =>
        separator is '\t' or (>= ' ' and <= '~' and not '"') && !char.IsLetterOrDigit(separator);

    private static double Score(string sample, char separator)
    {
        var (rows, badQuotes) = (new List<Row>(), 0);
        try
        {
            var all = CsvRows.Read(() => new StringReader(sample), separator, _ => badQuotes++);
            foreach (var row in all.Where(row => row.CountFilled() > 0).Take(SampleRows))
            {
                rows.Add(row);
            }
        }
        catch (TroveException)
        {
            // Too many columns: if nothing else fits either, reading the file with this separator says so.
            return 0.5;
        }

        // A list of names such as "Abbey, Edwin" under the lone heading "name" is one column, not a title and a table.
        if (rows is [] || (rows[0].Cells is [var only] && Headers.NameRank(only.Text) is not null))
        {
            return 0;
        }

        var best = 0.0;
        for (var header = 0; header < Math.Min(rows.Count, HeaderCandidates); header++)
        {
            var width = rows[header].Cells.Length;
            var below = rows.Skip(header + 1).Select(row => row.Cells.Length).ToList();
            var fit = below.Sum(count => count == width ? 1 : count == 1 ? 0 : count < width ? 0.7 : 0.4);
            if (width > 1 && (header == 0 || (below.Count > 0 && fit >= below.Count * 0.7 && below.Count * 3 >= header)))
            {
                var named = rows[header].Cells.Any(cell => cell.Text.Length < 30 && Headers.NameRank(cell.Text) is not null) ? 0.03 : 0;
                best = Math.Max(best, ((1.5 + fit) / rows.Count / (1 + badQuotes)) + named + (Math.Min(width, 20) * 0.001));
            }
        }

        return best;
    }
}
