namespace Trove.Core.Search.Columns;

/// <summary>
/// One schema's items as they were at one moment. Rows are only ever appended, and an edit or a deletion takes the old row out of
/// <see cref="Live"/>; so the tables of all moments share their columns, and a reader needs no lock.
/// </summary>
internal sealed record Table
{
    /// <summary>The change that made it so.</summary>
    public required long Since { get; init; }

    /// <summary>The newest change after which it is known to be so still.</summary>
    public required long Until { get; init; }

    /// <summary>What its columns depend on besides the items.</summary>
    public required string Layout { get; init; }

    public required RowSet Live { get; init; }

    public required RowIds Rows { get; init; }

    /// <summary>By field id.</summary>
    public required IReadOnlyDictionary<string, Column> Fields { get; init; }

    /// <summary>The ids of the fields of free text whose columns hold that text.</summary>
    public required IReadOnlySet<string> LoadedTexts { get; init; }

    public required Column Names { get; init; }

    public required Column Tags { get; init; }

    /// <summary>Each row's one term is the uuid of its container.</summary>
    public required Column Places { get; init; }

    public required Column Images { get; init; }

    public required Column Misfits { get; init; }

    public required Column Created { get; init; }

    public required Column Updated { get; init; }

    /// <summary>The row of an item, or -1.</summary>
    public int RowOf(long id) => Rows.RowOf(id, Live.Rows) is >= 0 and var row && Live.Contains(row) ? row : -1;
}
