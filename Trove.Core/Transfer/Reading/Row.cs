namespace Trove.Core.Transfer.Reading;

/// <summary>How much a file itself says about a cell.</summary>
internal enum CellKind : byte
{
    /// <summary>As a person might have typed it: it may be a number or a date in any spelling.</summary>
    Typed,

    /// <summary>A number, perhaps with a currency, written with a decimal point whatever the rest of its column does.</summary>
    Number,

    /// <summary>Text that the file marks as text, such as <c>="0441172717"</c>.</summary>
    Code,

    /// <summary>A JSON list or object.</summary>
    Json,

    /// <summary>A misfit in one of Trove's own exports.</summary>
    Misfit,
}

internal readonly struct Cell(string text, CellKind kind = CellKind.Typed)
{
    private readonly string? text = text;

    public string Text => text ?? "";

    public CellKind Kind { get; } = kind;

    /// <summary>Whether the row has no such cell at all, not even an empty one.</summary>
    public bool IsAbsent => text is null;

    public bool IsBlank => string.IsNullOrWhiteSpace(text);
}

/// <param name="Line">Where the row starts in its file, counted from 1; in a workbook, its row number.</param>
/// <param name="Cells">Its cells, which may be fewer than the table has columns.</param>
internal readonly record struct Row(long Line, Cell[] Cells)
{
    public Cell this[int column] => column < Cells.Length ? Cells[column] : default;

    public int CountFilled()
    {
        var filled = 0;
        foreach (var cell in Cells)
        {
            filled += cell.IsBlank ? 0 : 1;
        }

        return filled;
    }

    public int CountCharacters()
    {
        var characters = 0;
        foreach (var cell in Cells)
        {
            characters += cell.Text.Length;
        }

        return characters;
    }

    /// <summary>The first cell that holds something, or -1.</summary>
    public int FirstFilled() => Array.FindIndex(Cells, cell => !cell.IsBlank);
}
