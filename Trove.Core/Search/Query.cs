using Trove.Core.Search.Language;

namespace Trove.Core.Search;

/// <summary>
/// What to find, as a tree. The search box, the sidebar, filters and views all make one. Trees are immutable and compare by content,
/// and <see cref="ToString"/> gives text that parses to the same tree.
/// </summary>
public abstract record Query
{
    public const int MaxLength = 2_000;
    internal const int MaxDepth = 20;
    internal const int MaxConditions = 200;

    private protected Query()
    {
    }

    public static Query Everything { get; } = new AllOf([]);

    /// <summary>The parts that must all hold: those of an <see cref="AllOf"/>, or else this query alone.</summary>
    public IReadOnlyList<Query> Clauses => this is AllOf all ? all.Parts : [this];

    public static Query All(params IEnumerable<Query> parts) =>
        parts.SelectMany(part => part.Clauses).ToList() is var flat && flat is [var only] ? only : new AllOf(flat);

    public static Query Any(params IEnumerable<Query> parts)
    {
        var flat = parts.SelectMany(part => part.Alternatives).ToList();
        return flat is [var only] ? only : flat.Contains(Everything) ? Everything : new AnyOf(flat);
    }

    public static Query Except(Query query) => query switch
    {
        Negation negation => negation.Inner,
        AllOf { Parts: [] } => Any(),
        AnyOf { Parts: [] } => Everything,
        _ => new Negation(query),
    };

    public sealed override string ToString() => QueryPrinter.Print(this);

    internal IReadOnlyList<Query> Alternatives => this is AnyOf any ? any.Parts : [this];

    /// <summary>
    /// The one field that this query is about, if it is about nothing else. Such a clause is left out of that field's counts.
    /// </summary>
    internal Subject? SoleSubject =>
        Leaves().Select(leaf => (leaf.Query as SubjectQuery)?.Subject.Whole).Distinct().ToList() is [var only] ? only : null;

    /// <summary>The words and conditions in the order in which they are written, and whether a match is held against an item.</summary>
    internal IEnumerable<(Query Query, bool Negated)> Leaves(bool negated = false) => this switch
    {
        Junction junction => junction.Parts.SelectMany(part => part.Leaves(negated)),
        Negation negation => negation.Inner.Leaves(!negated),
        _ => [(this, negated)],
    };

    /// <summary>The same tree with each word and condition replaced.</summary>
    internal Query Map(Func<Query, Query> replace) => this switch
    {
        AllOf all => All(all.Parts.Select(part => part.Map(replace))),
        AnyOf any => Any(any.Parts.Select(part => part.Map(replace))),
        Negation negation => Except(negation.Inner.Map(replace)),
        _ => replace(this),
    };
}

/// <summary>Several queries joined into one.</summary>
public abstract record Junction : Query
{
    private protected Junction(IReadOnlyList<Query> parts) => Parts = parts;

    public IReadOnlyList<Query> Parts { get; }

    public virtual bool Equals(Junction? other) => other?.GetType() == GetType() && Parts.SequenceEqual(other.Parts);

    public override int GetHashCode() => Parts.Aggregate(0, HashCode.Combine);
}

/// <summary>Every part holds. <see cref="Query.All"/> makes one.</summary>
public sealed record AllOf : Junction
{
    internal AllOf(IReadOnlyList<Query> parts)
        : base(parts)
    {
    }
}

/// <summary>At least one part holds. <see cref="Query.Any"/> makes one.</summary>
public sealed record AnyOf : Junction
{
    internal AnyOf(IReadOnlyList<Query> parts)
        : base(parts)
    {
    }
}

/// <summary>The inner query does not hold. <see cref="Query.Except"/> makes one.</summary>
public sealed record Negation : Query
{
    internal Negation(Query inner) => Inner = inner;

    public Query Inner { get; }
}

/// <summary>A word, in the singular or the plural. The last of a query may be unfinished, and so may one that ends with <c>*</c>.</summary>
/// <param name="Text">As typed, with no white space in it.</param>
public sealed record Word(string Text) : Query;

/// <summary>These very words, in this order, within one value. With no letter or digit in it, it is looked for in names.</summary>
public sealed record Phrase(string Text) : Query;

/// <summary>A state of the item as a whole, such as <c>is:misfit</c>.</summary>
public sealed record InState(string State) : Query;

/// <summary>A test of one field, or of what every item has.</summary>
public abstract record SubjectQuery : Query
{
    private protected SubjectQuery(Subject subject) => Subject = subject;

    public Subject Subject { get; init; }
}

/// <summary>There is a value. A misfit is not one.</summary>
public sealed record HasValue(Subject Subject) : SubjectQuery(Subject);

/// <summary>Some value of the subject stands in a relation to any of the values given.</summary>
/// <param name="Subject">What is compared.</param>
/// <param name="Operator">The relation.</param>
/// <param name="Values">As typed. For numbers and dates, one may be a range: <c>1990..1999</c>, <c>10..&lt;20</c>, <c>5..</c>.</param>
public sealed record Condition(Subject Subject, Operator Operator, IReadOnlyList<string> Values) : SubjectQuery(Subject)
{
    public Condition(Subject subject, string value)
        : this(subject, Operator.Is, [value])
    {
    }

    public bool Equals(Condition? other) =>
        other is not null && Subject == other.Subject && Operator == other.Operator && Values.SequenceEqual(other.Values);

    public override int GetHashCode() => Values.Aggregate(HashCode.Combine(Subject, Operator), HashCode.Combine);
}
