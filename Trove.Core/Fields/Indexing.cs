using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Fields;

/// <summary>How a field's values are compared when filtering and sorting.</summary>
public enum IndexKind
{
    /// <summary>Free text, mostly different from item to item.</summary>
    Text,

    /// <summary>One of a few texts that many items share.</summary>
    Choice,

    /// <summary>The terms <c>true</c> and <c>false</c>.</summary>
    Flag,

    /// <summary>A number; for a quantity, its value in the category's base unit.</summary>
    Number,

    /// <summary>A wall-clock time, as its ticks.</summary>
    Moment,

    /// <summary>Two numbers for each value: its least and its greatest.</summary>
    Span,

    /// <summary>Only whether there is a value.</summary>
    Presence,
}

/// <summary>Receives what one value gives to filters, facets and sorting. It is cleared and reused from value to value.</summary>
internal sealed class IndexEntries(CurrencyRates rates)
{
    public CurrencyRates Rates { get; } = rates;

    /// <summary>Texts as they are shown. A quantity gives its unit here, and a path gives itself and then each ancestor.</summary>
    public List<string> Terms { get; } = [];

    public List<decimal> Numbers { get; } = [];

    public void Clear()
    {
        Terms.Clear();
        Numbers.Clear();
    }
}

/// <summary>The indexed numbers that a value in a query stands for, both ends included: one number, or all of March.</summary>
internal readonly record struct Bound(decimal Low, decimal High)
{
    public static Parsed<Bound> At(decimal number) => new Bound(number, number);
}

/// <summary>What a value in a query is read against.</summary>
internal sealed record BoundContext(CurrencyRates Rates, DateOnly Today, TextStyle Style);
