namespace Trove.Core.Transfer;

/// <summary>The largest input that an import takes. Anything past one of these is refused before a row is written.</summary>
public static class ImportLimits
{
    /// <summary>The size of a file, and of all that a zip or a workbook unpacks to.</summary>
    public const long FileBytes = 1L << 30;

    public const int Rows = 2_000_000;

    public const int Columns = 500;

    /// <summary>The characters in one cell.</summary>
    internal const int CellLength = 1 << 20;

    /// <summary>The size of one row or JSON record, which is the most that a reader holds at a time.</summary>
    internal const int RowBytes = 32 << 20;

    internal const int JsonDepth = 64;

    /// <summary>The collections, schemas and views in one file, counted together.</summary>
    internal const int Definitions = 5_000;
}
