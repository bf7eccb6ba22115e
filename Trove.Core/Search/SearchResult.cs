using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Units;

namespace Trove.Core.Search;

/// <summary>One page of the matches, and exact counts over all of them, as of one moment.</summary>
public sealed record SearchResult
{
    /// <summary>The request's text as a tree, for <see cref="QueryEdits"/>. Its words are as they were typed.</summary>
    public required Query Query { get; init; }

    /// <summary>The text that was searched instead, if some words matched nothing.</summary>
    public string? Corrected { get; init; }

    /// <summary>Why nothing matches, where the text has what looks like a condition on a field that does not exist.</summary>
    public string? Hint { get; init; }

    /// <summary>The order that was used, as a request's <c>Sort</c>.</summary>
    public required string Sort { get; init; }

    public int Total { get; init; }

    public IReadOnlyList<Item> Items { get; init; } = [];

    /// <summary>One field for each name that a query, a sort or a chart can use here.</summary>
    public IReadOnlyList<Field> Fields { get; init; } = [];

    public IReadOnlyList<Chip> Chips { get; init; } = [];

    public required Highlighter Highlighter { get; init; }

    /// <summary>In the order of the schemas' fields. A field's own conditions are left out of its own counts.</summary>
    public IReadOnlyList<Facet> Facets { get; init; } = [];

    /// <summary>The most used first. Conditions on tags are left out of these counts.</summary>
    public IReadOnlyList<FacetOption> Tags { get; init; } = [];

    /// <summary>By path, each place before those in it. A count includes every depth, and leaves out conditions on places.</summary>
    public IReadOnlyList<FacetOption> Places { get; init; } = [];

    /// <summary>The matches in each schema, whichever one the request named.</summary>
    public IReadOnlyList<SchemaCount> Schemas { get; init; } = [];

    public IReadOnlyList<GroupCount> Groups { get; init; } = [];
}

public sealed record SchemaCount(Schema Schema, int Count);

public sealed record GroupCount(Group Group, int Count);

/// <summary>What the matches hold in one field. The field's <see cref="Field.IndexKind"/> says which members are filled.</summary>
public sealed record Facet(Field Field)
{
    /// <summary>
    /// The longest list of options that a facet, a chart or a folder gives, besides the schema's own and the ticked ones.
    /// </summary>
    public const int MaxOptions = 1_000;

    public Subject Subject => Subject.Field(Field.Name);

    /// <summary>
    /// Choices: the schema's options in its order, even where no match has them, then the others, the most used first.
    /// A parent's count includes its children. Booleans: <c>true</c> and <c>false</c>.
    /// </summary>
    public IReadOnlyList<FacetOption> Options { get; init; } = [];

    /// <summary>How many rarer options were left off. Suggestions find them.</summary>
    public int MoreOptions { get; init; }

    /// <summary>The matches with no value here.</summary>
    public int Missing { get; init; }

    /// <summary>Numbers and ranges: the least, in the field's default unit.</summary>
    public decimal? Min { get; init; }

    public decimal? Max { get; init; }

    /// <summary>Dates: the earliest.</summary>
    public DateTime? First { get; init; }

    public DateTime? Last { get; init; }

    /// <summary>Quantities: the symbols of the units in use.</summary>
    public IReadOnlyList<string> Units { get; init; } = [];

    public IReadOnlyList<Bucket> Histogram { get; init; } = [];
}

public sealed record FacetOption(string Value, int Count, bool IsTicked = false);

/// <summary>One bar of a chart or a histogram.</summary>
/// <param name="Label">What it stands for: Spring, 10–20, Mar 2024.</param>
/// <param name="Count">The items in it. One with a list or a range may be in several.</param>
/// <param name="Condition">What they have in common.</param>
public sealed record Bucket(string Label, int Count, Query Condition)
{
    /// <summary>Where a click leads: the request's text with the condition, which finds exactly the items counted.</summary>
    public Query Query { get; init; } = Condition;
}

public enum ChartKind
{
    /// <summary>One bar for each choice.</summary>
    Bars,

    /// <summary>Bars for equal stretches of numbers.</summary>
    Histogram,

    /// <summary>Bars for days, months or years.</summary>
    Timeline,
}

/// <summary>How the matches spread over one field.</summary>
/// <param name="Subject">The field.</param>
/// <param name="Kind">What the buckets are.</param>
/// <param name="Buckets">Choices with the most used first; numbers and dates in their order.</param>
/// <param name="Missing">The matches with no value.</param>
/// <param name="Unit">The unit of the labels' numbers.</param>
public sealed record Chart(Subject Subject, ChartKind Kind, IReadOnlyList<Bucket> Buckets, int Missing, Unit? Unit);

/// <summary>The matches' values in one field of numbers or quantities, in its default unit. Each member of a list is a value.</summary>
public sealed record FieldTotal(Field Field)
{
    public Unit? Unit => Field.DefaultUnit;

    /// <summary>How many values there are.</summary>
    public long Count { get; init; }

    /// <summary>Null when there are no values, or no decimal holds their sum.</summary>
    public decimal? Sum { get; init; }

    public decimal? Mean { get; init; }

    public decimal? Min { get; init; }

    public decimal? Max { get; init; }

    /// <summary>Whether money was converted at the table's rates.</summary>
    public bool IsApproximate { get; init; }

    /// <summary>How many items were left out because their currency has no rate.</summary>
    public int Unconverted { get; init; }
}

/// <summary>
/// A way to go on typing: put <paramref name="Text"/> in place of the characters from <paramref name="Start"/> up to <paramref
/// name="End"/>.
/// </summary>
/// <param name="Label">What to show.</param>
/// <param name="Detail">A few words beside it: a field's type, an operator's meaning.</param>
/// <param name="Text">What to put in.</param>
/// <param name="Start">The first character to replace.</param>
/// <param name="End">Just past the last.</param>
/// <param name="Count">For a value, the items that have it.</param>
public sealed record Suggestion(string Label, string Detail, string Text, int Start, int End, int? Count = null);

/// <summary>A folder of a directory view.</summary>
/// <param name="Name">The view's name, a child's name, or a value of a grouping field.</param>
/// <param name="Query">Finds its items: its own conditions and those of the folders above it.</param>
/// <param name="Count">How many that is.</param>
/// <param name="Children">The folders in it.</param>
public sealed record Folder(string Name, Query Query, int Count, IReadOnlyList<Folder> Children)
{
    /// <summary>Its own sort, or that of the nearest folder above it that has one.</summary>
    public string? Sort { get; init; }

    /// <summary>Why its conditions cannot hold, as when their field was removed. It is then empty.</summary>
    public string? Problem { get; init; }

    /// <summary>Its items' ids in order, where they were asked for and it has conditions of its own or no children.</summary>
    public IReadOnlyList<long>? ItemIds { get; init; }
}
