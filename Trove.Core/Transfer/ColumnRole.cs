namespace Trove.Core.Transfer;

/// <summary>What becomes of a column.</summary>
public enum ColumnRole
{
    /// <summary>The values of a field, new or existing.</summary>
    Field,

    Name,

    Tags,

    /// <summary>Left out.</summary>
    Skip,

    /// <summary>The item's number where it was exported. It serves as a key, and is not stored.</summary>
    Id,

    /// <summary>The item's uuid. It serves as a key, and a new item keeps it unless another has it.</summary>
    Uuid,

    /// <summary>The item's version when it was exported, by which a later edit is noticed.</summary>
    Version,

    CreatedAt,

    UpdatedAt,

    /// <summary>The name of the item's schema, by which one table fills several.</summary>
    Schema,

    /// <summary>Where the item is, as a path such as <c>Room 1->Shelf 1->Box 2</c>. Containers that are not there are made.</summary>
    Place,

    /// <summary>The cells of its container's grid that the item takes, such as <c>A1, A2</c>.</summary>
    Cells,
}
