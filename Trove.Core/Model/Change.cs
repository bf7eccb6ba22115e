namespace Trove.Core.Model;

/// <summary>One user action, as the log keeps it.</summary>
/// <param name="Id">Rises with each change.</param>
/// <param name="At">When it was made, in UTC.</param>
/// <param name="Actor">The name of whoever made it.</param>
/// <param name="Kind">What it did, for programs: <c>item.updated</c>.</param>
/// <param name="Summary">What it did, for people: "Edited 'Gyokuro'".</param>
/// <param name="GroupId">The collection that it concerned, unless that was none or several.</param>
public sealed record Change(long Id, DateTime At, string Actor, string Kind, string Summary, long? GroupId)
{
    internal const string UndoKind = "change.undone";
    internal const string RedoKind = "change.redone";
    internal const string EmptyingKind = "trash.emptied";

    /// <summary>Whether it is an undo, so that to reverse it is to redo.</summary>
    public bool IsUndo => Kind == UndoKind;

    /// <summary>False for emptying the trash, from which there is no way back.</summary>
    public bool IsReversible => Kind != EmptyingKind;

    /// <summary>The change that this one reverses, if it is an undo or a redo.</summary>
    public long? Undoes { get; init; }

    /// <summary>The least role that may make it, and so undo it.</summary>
    internal Role Role { get; init; }
}
