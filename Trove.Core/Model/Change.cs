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
    /// <summary>The change that this one reverses, if it is an undo or a redo.</summary>
    public long? Undoes { get; init; }

    /// <summary>The least role that may make it, and so undo it.</summary>
    internal Role Role { get; init; }
}
