using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Trove.Core.Storage;

/// <summary>Reads the cells of a reader's current row.</summary>
internal static class Cells
{
    public static string? TextOrNull(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);

    public static long? NumberOrNull(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetInt64(column);

    /// <summary>A text as it is stored, empty for null. It belongs to the database, and lasts only until the next row is read.</summary>
    public static ReadOnlySpan<byte> Utf8(this SqliteDataReader row, int column) => raw.sqlite3_column_blob(row.Handle, column);
}
