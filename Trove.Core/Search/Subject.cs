using Trove.Core.Search.Language;
using Trove.Core.Text;

namespace Trove.Core.Search;

/// <summary>What a condition, a facet or a sort is about: the fields of one name, or something that every item has.</summary>
public sealed record Subject
{
    /// <summary>What stands between the names in the path of a place.</summary>
    public const string PlaceSeparator = " > ";

    private Subject(string name, bool isField) => (Name, IsField) = (name, isField);

    public static Subject ItemName { get; } = new("name", isField: false);

    public static Subject Tag { get; } = new("tag", isField: false);

    /// <summary>The item's pictures, of which a query can only ask whether there are any.</summary>
    public static Subject Image { get; } = new("image", isField: false);

    /// <summary>Any container around the item.</summary>
    public static Subject Place { get; } = new("in", isField: false);

    /// <summary>The name of the item's schema.</summary>
    public static Subject Schema { get; } = new("schema", isField: false);

    public static Subject Created { get; } = new("created_at", isField: false);

    public static Subject Updated { get; } = new("updated_at", isField: false);

    public string Name { get; }

    public bool IsField { get; }

    /// <summary><c>unit</c> of a quantity; <c>min</c> or <c>max</c> of a range; otherwise null.</summary>
    public string? Member { get; init; }

    /// <summary>The name as words.</summary>
    public string Label => this == Created ? "Added" : this == Updated ? "Changed" : $"{Labels.Of(Name)} {Member}".TrimEnd();

    internal Subject Whole => Member is null ? this : this with { Member = null };

    public static Subject Field(string name) => new(name, isField: true);

    /// <summary>As it is written in a query, and in a sort.</summary>
    public override string ToString() => QueryPrinter.Print(this);
}
