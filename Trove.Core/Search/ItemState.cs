using Trove.Core.Search.Columns;
using Trove.Core.Search.Running;

namespace Trove.Core.Search;

/// <summary>A state that <c>is:</c> asks about. Adding one here gives it to the parser, the chips and the suggestions.</summary>
/// <param name="Name">What follows <c>is:</c>.</param>
/// <param name="Wording">What its chip says.</param>
/// <param name="Select">The rows among some of a table's that are in this state.</param>
internal sealed record ItemState(string Name, string Wording, Func<SearchScope, Part, RowSet, RowSet> Select)
{
    public static IReadOnlyList<ItemState> All { get; } =
    [
        new("misfit", "Has a value that does not fit", (_, part, rows) => part.Table.Misfits.WithValue(rows)),
        new("low", "Low on stock", InventoryStates.Low),
        new("lent", "Lent", InventoryStates.Lent),
        new("overdue", "Overdue", InventoryStates.Overdue),
    ];

    public static ItemState? Find(string name) => All.FirstOrDefault(state => state.Name == name);
}
