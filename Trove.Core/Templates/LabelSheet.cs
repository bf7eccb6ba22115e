using System.Globalization;

namespace Trove.Core.Templates;

/// <summary>A size in millimetres.</summary>
public readonly record struct Millimetres(decimal Width, decimal Height);

/// <summary>A sheet of labels, or one label of a roll. The labels stand in the middle of the page.</summary>
/// <param name="Id">Its name in an address.</param>
/// <param name="Name">What the packet says.</param>
/// <param name="Page">The paper.</param>
/// <param name="Label">One label.</param>
/// <param name="Columns">Labels across.</param>
/// <param name="Rows">Labels down.</param>
/// <param name="Gap">Between one column and the next, and one row and the next.</param>
public sealed record LabelSheet(
    string Id, string Name, Millimetres Page, Millimetres Label, int Columns, int Rows, Millimetres Gap = default)
{
    private static readonly Millimetres A4 = new(210, 297);
    private static readonly Millimetres Letter = new(215.9m, 279.4m);

    public static IReadOnlyList<LabelSheet> All { get; } =
    [
        new("a4-21", "A4, 21 of 63.5 × 38.1 mm (L7160)", A4, new(63.5m, 38.1m), 3, 7, new(2.54m, 0)),
        new("a4-24", "A4, 24 of 63.5 × 33.9 mm (L7159)", A4, new(63.5m, 33.9m), 3, 8, new(2.54m, 0)),
        new("a4-14", "A4, 14 of 99.1 × 38.1 mm (L7163)", A4, new(99.1m, 38.1m), 2, 7, new(2.54m, 0)),
        new("a4-8", "A4, 8 of 99.1 × 67.7 mm (L7165)", A4, new(99.1m, 67.7m), 2, 4, new(2.54m, 0)),
        new("a4-65", "A4, 65 of 38.1 × 21.2 mm (L7651)", A4, new(38.1m, 21.2m), 5, 13, new(2.54m, 0)),
        new("letter-30", "Letter, 30 of 2⅝ × 1 in (5160)", Letter, new(66.675m, 25.4m), 3, 10, new(3.175m, 0)),
        new("letter-10", "Letter, 10 of 4 × 2 in (5163)", Letter, new(101.6m, 50.8m), 2, 5, new(4.7625m, 0)),
        new("letter-60", "Letter, 60 of 1¾ × ⅔ in (5195)", Letter, new(44.45m, 16.764m), 4, 15, new(7.62m, 0)),
        Roll("Brother DK-11209", 62, 29),
        Roll("Brother DK-11201", 90, 29),
        Roll("Dymo 99012", 89, 36),
        Roll("Dymo 11354", 57, 32),
        Roll("thermal", 50, 30),
        Roll("4 × 6 in", 102, 152),
    ];

    public int PerPage => Columns * Rows;

    public static LabelSheet? Find(string? id) => All.FirstOrDefault(sheet => sheet.Id == id);

    /// <summary>The commonest sheet in the paper size of a culture's country.</summary>
    public static LabelSheet UsualIn(CultureInfo culture) =>
        All.First(sheet => sheet.Page == (culture.Name.Split('-')[^1] is "US" or "CA" or "MX" ? Letter : A4));

    /// <summary>How far a label's corner is from the page's left and top. Places count from 0, along each row in turn.</summary>
    public Millimetres CornerOf(int place) => new(
        Offset(Page.Width, Label.Width, Gap.Width, Columns, place % Columns),
        Offset(Page.Height, Label.Height, Gap.Height, Rows, place / Columns));

    private static decimal Offset(decimal page, decimal label, decimal gap, int count, int index) =>
        ((page - (count * label) - ((count - 1) * gap)) / 2) + (index * (label + gap));

    private static LabelSheet Roll(string kind, int width, int height) =>
        new($"roll-{width}x{height}", $"Roll, {width} × {height} mm ({kind})", new(width, height), new(width, height), 1, 1);
}
