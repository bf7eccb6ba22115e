using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Transfer.Importing;

/// <summary>A row read as an item, with what the file says of where that item came from.</summary>
internal sealed record Draft(long Line, Item Item, Coverage Coverage)
{
    public long? Id { get; init; }

    public Guid? Uuid { get; init; }

    public long? Version { get; init; }

    /// <summary>The names of its containers, from the outside in. Null where the file does not say.</summary>
    public IReadOnlyList<string>? Place { get; init; }

    /// <summary>Its cells in the innermost of them. Null where the file does not say.</summary>
    public IReadOnlyList<string>? Cells { get; init; }

    /// <summary>The item made ready for the database on another thread.</summary>
    public ItemRow? Prepared { get; init; }
}

/// <summary>What a row says of its item, and so what it may change in one that it updates.</summary>
internal sealed record Coverage(bool Name, bool Tags, IReadOnlyList<Field> Fields);

/// <summary>The item that a row became or was applied to.</summary>
internal sealed record Landing(Item Item, bool IsNew)
{
    public bool IsUnchanged { get; init; }

    /// <summary>Whether it changed here after the file was exported, so that the file must not move it back.</summary>
    public bool StaysPut { get; init; }
}
