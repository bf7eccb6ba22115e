using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Core.Transfer.Guessing;
using Trove.Core.Units;

namespace Trove.Core.Transfer.Importing;

/// <summary>A column while its plan is being made.</summary>
internal sealed class PlannedColumn(int index, string header, ColumnProfile profile, ColumnChoice choice)
{
    public int Index { get; } = index;

    public string Header { get; } = header;

    /// <summary>The header without the prefix that the columns share.</summary>
    public required string Label { get; init; }

    public ColumnProfile Profile { get; } = profile;

    public ColumnChoice Choice { get; } = choice;

    /// <summary>Null until it is decided.</summary>
    public ColumnRole? Role { get; set; }

    public string? FieldName { get; set; }

    public Field? Field { get; set; }

    public bool IsNewField { get; set; }

    public bool NamesItems { get; set; }

    /// <summary>Whether its cells are as Trove or Open Trove wrote them, so that their text is exact and their spellings known.</summary>
    public bool IsExported { get; set; }

    public TextStyle Style { get; set; } = TextStyle.Neutral;

    public Unit? BareUnit { get; set; }

    /// <summary>How a sentence names it.</summary>
    public string Quoted => Header == "" ? $"column {Index + 1}" : Problem.Quote(Header);

    public ColumnPlan ToPlan() => new(Index, Header, Role ?? ColumnRole.Skip)
    {
        Field = Field,
        IsNewField = IsNewField,
        NamesItems = NamesItems,
        Style = Style,
        Filled = Profile.Filled,
        Example = Profile.Example,
    };
}
