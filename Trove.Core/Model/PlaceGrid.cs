using System.Globalization;
using Trove.Core.Text;

namespace Trove.Core.Model;

/// <summary>One compartment of a grid: a cell, or several that are merged. Rows and columns count from 0.</summary>
public sealed record GridArea(int Row, int Column, int Height = 1, int Width = 1)
{
    /// <summary>The name of its first cell: the row's letter and the column's number.</summary>
    public string Name => string.Create(CultureInfo.InvariantCulture, $"{(char)('A' + Row)}{Column + 1}");

    /// <summary>Reads <c>B3</c>, or two corners such as <c>A1:B2</c>. Null if the text is neither.</summary>
    public static GridArea? Read(string? text) => (text ?? "").Split(':').Select(ReadCell).ToList() switch
    {
        [var only] => only,
        [{ } first, { } second] => first.Union(second),
        _ => null,
    };

    /// <summary>The smallest rectangle that holds both.</summary>
    public GridArea Union(GridArea other)
    {
        var (row, column) = (Math.Min(Row, other.Row), Math.Min(Column, other.Column));
        return new(
            row, column, Math.Max(Row + Height, other.Row + other.Height) - row,
            Math.Max(Column + Width, other.Column + other.Width) - column);
    }

    public bool Overlaps(GridArea other) =>
        Row < other.Row + other.Height && other.Row < Row + Height && Column < other.Column + other.Width && other.Column < Column + Width;

    public bool Covers(string cell) => Read(cell) is { } other && Overlaps(other);

    public override string ToString() => Height * Width == 1 ? Name : $"{Name}:{new GridArea(Row + Height - 1, Column + Width - 1).Name}";

    private static GridArea? ReadCell(string text) =>
        text.Trim().ToUpperInvariant() is [>= 'A' and <= 'Z' and var letter, .. var digits]
        && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number is > 0 and <= PlaceGrid.MaxColumns
            ? new GridArea(letter - 'A', number - 1)
            : null;
}

/// <summary>How a container is divided.</summary>
/// <param name="Rows">The number of columns in each row, from the top. With no rows there is no grid.</param>
/// <param name="Merged">Rectangles of cells that are one compartment: <c>A1:B2</c>.</param>
public sealed record PlaceGrid(IReadOnlyList<int> Rows, IReadOnlyList<string> Merged)
{
    public const int MaxRows = 26;
    public const int MaxColumns = 50;

    public static PlaceGrid None { get; } = new([], []);

    /// <summary>What a container is first offered.</summary>
    public static PlaceGrid Usual { get; } = new([4, 4, 4], []);

    public IReadOnlyList<int> Rows { get; init; } = Rows ?? [];

    public IReadOnlyList<string> Merged { get; init; } = Merged ?? [];

    /// <summary>The compartments, row by row.</summary>
    public IReadOnlyList<GridArea> Areas()
    {
        var merged = Merged.Select(GridArea.Read).OfType<GridArea>().ToList();
        var cells = Rows.SelectMany((columns, row) => Enumerable.Range(0, columns).Select(column => new GridArea(row, column)));
        return [.. cells.Select(cell => merged.Find(cell.Overlaps) ?? cell).Distinct()];
    }

    /// <summary>Whether an area lies within the grid, in rows that have the same number of columns.</summary>
    public bool Holds(GridArea area) =>
        area.Row + area.Height <= Rows.Count && Rows.Skip(area.Row).Take(area.Height).Distinct().ToList() is [var columns]
        && area.Column + area.Width <= columns;

    /// <summary>The grid with other rows, and those of its merged cells that still fit.</summary>
    public PlaceGrid WithRows(IEnumerable<int> rows)
    {
        var resized = new PlaceGrid([.. rows.Take(MaxRows).Select(columns => Math.Clamp(columns, 1, MaxColumns))], []);
        return resized with { Merged = [.. Merged.Where(text => GridArea.Read(text) is { } area && resized.Holds(area))] };
    }

    public bool Equals(PlaceGrid? other) => other is not null && Rows.SequenceEqual(other.Rows) && Merged.SequenceEqual(other.Merged);

    public override int GetHashCode() => Rows.Aggregate(Merged.Count, HashCode.Combine);

    /// <summary>Why it cannot be drawn, or null.</summary>
    internal string? Refuse()
    {
        if (Rows.Count > MaxRows || Rows.Any(columns => columns is < 1 or > MaxColumns))
        {
            return $"A grid has up to {MaxRows} rows, each of 1 to {MaxColumns} columns.";
        }

        var seen = new List<GridArea>();
        foreach (var text in Merged)
        {
            if (GridArea.Read(text) is not { } area || !Holds(area))
            {
                return $"{Problem.Quote(text ?? "")} cannot be merged. Give corners such as A1:B2, "
                    + "in rows with the same number of columns.";
            }

            if (seen.Find(area.Overlaps) is { } other)
            {
                return $"The merged cells {area} overlap {other}.";
            }

            seen.Add(area);
        }

        return null;
    }

    /// <summary>The first of these cells that the grid lacks.</summary>
    internal string? FirstLacking(IEnumerable<string> cells) =>
        cells.FirstOrDefault(cell => GridArea.Read(cell) is not { } area || !Holds(area));
}
