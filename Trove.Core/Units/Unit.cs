namespace Trove.Core.Units;

/// <summary>A unit of measure or a currency. There is one instance of each, found through <see cref="UnitCatalog"/>.</summary>
public sealed class Unit
{
    internal Unit(UnitCategory category, string symbol, string name, decimal times, decimal per = 1, decimal offset = 0)
    {
        Category = category;
        Symbol = symbol;
        Name = name;
        Times = times;
        Per = per;
        Offset = offset;
    }

    /// <summary>What is stored and exported: kg, °C, USD. No two units share one.</summary>
    public string Symbol { get; }

    public string Name { get; }

    public UnitCategory Category { get; }

    /// <summary>A value in the base unit is (value + Offset) × Times ÷ Per: a ratio, so that five ninths stays exact.</summary>
    internal decimal Times { get; }

    internal decimal Per { get; }

    internal decimal Offset { get; }

    /// <summary>How amounts are written, if this is a currency.</summary>
    internal CurrencyStyle? Currency { get; init; }

    public override string ToString() => Symbol;
}

/// <param name="Sign">Tells the currency from all others (CA$); null where its code does that.</param>
/// <param name="LocalSign">What is written at home, and may be shared with other currencies ($).</param>
/// <param name="Places">The decimals of an ordinary price.</param>
internal sealed record CurrencyStyle(string? Sign, string? LocalSign, int Places);
