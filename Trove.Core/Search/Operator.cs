using Trove.Core.Fields;
using Trove.Core.Search.Columns;
using Trove.Core.Search.Language;
using Trove.Core.Text;

namespace Trove.Core.Search;

/// <summary>A relation between an item's value and a value in a query: how it is written, how it reads, and what it means.</summary>
public sealed class Operator
{
    private Operator(string symbol, string wording, Func<byte[], TextTest> texts, Func<Bound, Interval>? numbers = null)
    {
        (Symbol, Wording, DateWording, Texts, Numbers) = (symbol, wording, wording, texts, numbers);
    }

    public static Operator Is { get; } = new(":", "is", wanted => text => text.SequenceEqual(wanted), Interval.Within) { TakesList = true };

    /// <summary>There is a value, and it is none of those given.</summary>
    public static Operator IsNot { get; } = new("!=", "is not", Is.Texts, Is.Numbers) { TakesList = true, Excludes = true };

    public static Operator Below { get; } =
        new("<", "is under", Ordered(order => order < 0), bound => Interval.Below(bound.Low)) { DateWording = "is before" };

    public static Operator AtMost { get; } =
        new("<=", "is at most", Ordered(order => order <= 0), bound => Interval.UpTo(bound.High)) { DateWording = "is no later than" };

    public static Operator Above { get; } =
        new(">", "is over", Ordered(order => order > 0), bound => Interval.Above(bound.High)) { DateWording = "is after" };

    public static Operator AtLeast { get; } =
        new(">=", "is at least", Ordered(order => order >= 0), bound => Interval.From(bound.Low)) { DateWording = "is no earlier than" };

    public static Operator Contains { get; } = new("~", "contains", wanted => text => text.IndexOf(wanted) >= 0) { TakesList = true };

    /// <summary>As in SQL: <c>%</c> stands for any text and <c>_</c> for one character.</summary>
    public static Operator Like { get; } = new("~~", "is like", pattern => text => LikePattern.Matches(pattern, text)) { TakesList = true };

    public static IReadOnlyList<Operator> All { get; } = [Is, IsNot, Below, AtMost, Above, AtLeast, Contains, Like];

    public string Symbol { get; }

    /// <summary>The words between a field and a value: "Price is under 20".</summary>
    internal string Wording { get; }

    /// <summary>The same for a date: "Bought is before 2024".</summary>
    internal string DateWording { get; private init; }

    /// <summary>Whether a comma separates values, any of which will do.</summary>
    internal bool TakesList { get; private init; }

    /// <summary>Whether the items wanted are those with a value that does not pass the test.</summary>
    internal bool Excludes { get; private init; }

    /// <summary>Whether it asks only if two values are the same.</summary>
    internal bool TestsEquality => this == Is || this == IsNot;

    /// <summary>Makes the test of a folded text.</summary>
    internal Func<byte[], TextTest> Texts { get; }

    /// <summary>The numbers that pass, or null if this operator is for text alone.</summary>
    internal Func<Bound, Interval>? Numbers { get; }

    public override string ToString() => Symbol;

    /// <summary>The operator at the start of some text, and how it was spelled there.</summary>
    internal static (Operator Operator, int Length)? At(ReadOnlySpan<char> text)
    {
        (Operator, int Length)? longest = text switch
        {
            ['=', '=', ..] => (Is, 2),
            ['=', ..] => (Is, 1),
            ['<', '>', ..] => (IsNot, 2),
            ['≠', ..] => (IsNot, 1),
            ['≤', ..] => (AtMost, 1),
            ['≥', ..] => (AtLeast, 1),
            _ => null,
        };
        foreach (var candidate in All)
        {
            if (text.StartsWith(candidate.Symbol) && candidate.Symbol.Length > (longest?.Length ?? 0))
            {
                longest = (candidate, candidate.Symbol.Length);
            }
        }

        return longest;
    }

    private static Func<byte[], TextTest> Ordered(Func<int, bool> passes) => wanted => text => passes(NaturalOrder.Compare(text, wanted));
}

internal delegate bool TextTest(ReadOnlySpan<byte> folded);
