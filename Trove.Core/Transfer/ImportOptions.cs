using Trove.Core.Text;

namespace Trove.Core.Transfer;

/// <summary>Where a file goes and how to read it. Whatever is left unset is worked out from the file.</summary>
public sealed record ImportOptions
{
    /// <summary>As <see cref="PlaceColumn"/>, says that no column is to be taken for places unasked.</summary>
    public const string NoPlaces = "none";

    /// <summary>The name of the collection to make. Without it, the name in a bundle or the file's own name is used.</summary>
    public string? Name { get; init; }

    /// <summary>The collection to add to. Without <see cref="SchemaId"/>, the file brings or is given a new schema there.</summary>
    public long? GroupId { get; init; }

    /// <summary>The schema whose items the rows become.</summary>
    public long? SchemaId { get; init; }

    /// <summary>
    /// Without <see cref="SchemaId"/>, puts a table into the collection's only schema, or the one that has most of its columns.
    /// </summary>
    public bool PicksSchema { get; init; }

    /// <summary>A field's name, or <c>name</c>, <c>id</c> or <c>uuid</c>. A row whose key an item has updates that item.</summary>
    public string? Key { get; init; }

    /// <summary>Updates even the items that were edited after the file was exported.</summary>
    public bool OverwriteEdited { get; init; }

    /// <summary>Refuses a file of any other kind. Since any text can pass for CSV, this is how to insist on JSON.</summary>
    public IReadOnlyCollection<FileKind>? Kinds { get; init; }

    public string? Encoding { get; init; }

    /// <summary>One character, or <c>tab</c>, <c>comma</c>, <c>semicolon</c>, <c>pipe</c>; empty or <c>none</c> for one column.</summary>
    public string? Separator { get; init; }

    /// <summary>A sheet's name, or its number counted from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The line that names the columns; 0 when there is none.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>Imports the rows under the table that look like notes or totals.</summary>
    public bool KeepFooter { get; init; }

    /// <summary>The header of a column to read as <see cref="ColumnRole.Place"/>, or <see cref="NoPlaces"/>.</summary>
    public string? PlaceColumn { get; init; }

    /// <summary>A full stop or a comma, for the columns whose own values do not settle it.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>For the columns whose own values do not settle it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The user's decisions, by <see cref="ColumnPlan.Index"/>.</summary>
    public IReadOnlyDictionary<int, ColumnChoice> Columns { get; init; } = new Dictionary<int, ColumnChoice>();
}

/// <summary>A user's decision about one column. What is left unset stays as Trove would have it.</summary>
public sealed record ColumnChoice
{
    public ColumnRole? Role { get; init; }

    /// <summary>The field that takes the column: the schema's field of that name, or else a new one.</summary>
    public string? Field { get; init; }

    /// <summary>The type of a new field, such as <c>int</c>.</summary>
    public string? Type { get; init; }

    /// <summary>The unit of the column's bare numbers, such as <c>kg</c> or <c>EUR</c>.</summary>
    public string? Unit { get; init; }

    public char? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }
}
