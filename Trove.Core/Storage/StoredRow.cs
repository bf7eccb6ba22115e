namespace Trove.Core.Storage;

/// <summary>A logged table's name and columns.</summary>
internal sealed class TableShape(string name, string[] columns)
{
    public string Name => name;

    public string[] Columns => columns;

    /// <summary>The columns of the table itself, for a SELECT.</summary>
    public string Present { get; } = string.Join(", ", columns);

    /// <summary>The same columns of a copy in the log.</summary>
    public string Copied { get; } = string.Join(", ", columns.Select(column => $"earlier ->> '{column}'"));
}

/// <summary>One state of a row of any logged table. Each value is a long, a double, a string or null.</summary>
internal sealed class StoredRow(TableShape table, object?[] values)
{
    public TableShape Table => table;

    public object?[] Values => values;

    public long Id => Number("id");

    /// <summary>Null also where the table has no such column.</summary>
    public object? this[string column] => Array.IndexOf(table.Columns, column) is >= 0 and var at ? values[at] : null;

    public long Number(string column) => this[column] as long? ?? 0;

    public string Text(string column) => this[column] as string ?? "";

    public StoredRow With(string column, object? value)
    {
        object?[] changed = [.. values];
        changed[Array.IndexOf(table.Columns, column)] = value;
        return new StoredRow(table, changed);
    }
}
