namespace Trove.Core.Transfer;

/// <summary>The kinds of file that can be imported. The kind is told from the content, never from the name.</summary>
public enum FileKind
{
    /// <summary>Separated text: CSV, TSV and their like.</summary>
    Csv,

    Xlsx,

    /// <summary>Records in JSON or JSON Lines.</summary>
    Json,

    /// <summary>Items with their schemas, from Trove or Open Trove: JSON, a zip or a folder.</summary>
    Bundle,

    Tellico,

    /// <summary>Open Trove's data folder, a zip of it, or its database alone.</summary>
    OpenTrove,
}

/// <summary>How a file is laid out, as found or as told. What does not apply to its kind is null.</summary>
public sealed record FileLayout(FileKind Kind)
{
    /// <summary>Such as <c>utf-8</c> or <c>windows-1252</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>What parts the cells; empty for a file of one column.</summary>
    public string? Separator { get; init; }

    /// <summary>A workbook's sheets, or the lists of records in a JSON object.</summary>
    public IReadOnlyList<string> Sheets { get; init; } = [];

    /// <summary>The one of <see cref="Sheets"/> that is read. Null when they all are, as in a workbook from Trove.</summary>
    public string? Sheet { get; init; }

    /// <summary>The line that names the columns, or 0 when none does.</summary>
    public int? HeaderRow { get; init; }
}
