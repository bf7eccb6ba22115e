using Spectre.Console;

namespace Trove.Cli;

/// <summary>Aligned columns with one line to a row, so that a table reads well and can still be given to grep.</summary>
internal static class TextTable
{
    private const int WidestCell = 48;
    private const string Gap = "  ";

    /// <summary>Prints a header and its rows. At a terminal, long cells are cut and the columns that do not fit are left out.</summary>
    public static void Print(IEnumerable<IReadOnlyList<string>> table)
    {
        var room = Console.IsOutputRedirected || Console.WindowWidth <= 0 ? int.MaxValue : Console.WindowWidth;
        var rows = table.Select(row => row.Select(cell => room == int.MaxValue ? Terminal.Safe(cell) : Cut(Terminal.Safe(cell))).ToList())
            .ToList();
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].GetCellWidth())).ToList();
        var shown = Math.Max(1, widths.TakeWhile((_, column) => widths.Take(column + 1).Sum() + (column * Gap.Length) <= room).Count());
        foreach (var row in rows)
        {
            var cells = row.Take(shown).Select((cell, column) => cell + new string(' ', widths[column] - cell.GetCellWidth()));
            Console.WriteLine(string.Join(Gap, cells).TrimEnd());
        }

        if (shown < widths.Count)
        {
            Terminal.Tell($"{widths.Count - shown} of the columns did not fit. They all show through a pipe, such as | less -S.");
        }
    }

    private static string Cut(string cell) =>
        cell.Length <= WidestCell ? cell : $"{cell[..(WidestCell - (char.IsHighSurrogate(cell[WidestCell - 2]) ? 2 : 1))]}…";
}
