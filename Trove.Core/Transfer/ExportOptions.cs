using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Core.Transfer;

public enum ExportFormat
{
    Json,
    Csv,
    Xlsx,

    /// <summary>The JSON bundle with its pictures.</summary>
    Zip,
}

/// <summary>Which items to export, and as what. Every choice that is set narrows the others.</summary>
public sealed record ExportOptions(ExportFormat Format)
{
    /// <summary>Null for every collection that the actor may read.</summary>
    public long? GroupId { get; init; }

    public long? SchemaId { get; init; }

    public long? ViewId { get; init; }

    /// <summary>In the query language.</summary>
    public string? Query { get; init; }

    /// <summary>As in a search. With no sort, query or view, the items go in the order in which they were added.</summary>
    public string? Sort { get; init; }

    /// <summary>Chosen items, each by its id or its uuid.</summary>
    public IReadOnlyList<string>? Ids { get; init; }

    /// <summary>Open Trove's shapes: JSON is a bare list of items, and CSV has no byte-order mark and ends at the last field.</summary>
    public bool IsBare { get; init; }

    /// <summary>The format called <c>json</c>, <c>csv</c>, <c>xlsx</c> or <c>zip</c>, in any letter case.</summary>
    /// <exception cref="TroveException">There is none of that name.</exception>
    public static ExportFormat FormatNamed(string name) =>
        name.All(char.IsAsciiLetter) && Enum.TryParse<ExportFormat>(name, ignoreCase: true, out var format)
            ? format
            : throw new TroveException(Refusal.Unreadable, $"There is no format {Problem.Quote(name)}. Choose json, csv, xlsx or zip.");
}
