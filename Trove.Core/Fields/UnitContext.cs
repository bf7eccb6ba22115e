using Trove.Core.Units;

namespace Trove.Core.Fields;

/// <summary>What a field expects, which settles the meaning of a symbol: oz among volumes, $ among Canadian prices, a bare k.</summary>
internal readonly struct UnitContext(UnitCategory? category, Unit? defaultUnit)
{
    public UnitCategory? Category { get; } = category ?? defaultUnit?.Category;

    public Unit? Default => defaultUnit;

    public static bool IsLocalSign(ReadOnlySpan<char> symbol, Unit unit) =>
        unit.Currency?.LocalSign is { } sign && symbol.TrimEnd('.').Equals(sign, StringComparison.OrdinalIgnoreCase);

    /// <summary>The unit of the expected category that has this symbol.</summary>
    public Unit? Expected(ReadOnlySpan<char> symbol) =>
        defaultUnit is not null && IsLocalSign(symbol, defaultUnit) ? defaultUnit : UnitCatalog.Find(symbol, Category);

    public Unit? Any(ReadOnlySpan<char> symbol) => Expected(symbol) ?? UnitCatalog.Find(symbol, null);

    /// <summary>An amount followed by an SI prefix alone: 10k is 10 kΩ among resistances, and 10,000 of money or of pieces.</summary>
    public Quantity? WithPrefix(decimal amount, char letter)
    {
        var prefix = letter switch
        {
            'p' or 'P' => "p",
            'n' or 'N' => "n",
            'u' or 'U' or '\u00B5' or '\u03BC' => "u",
            'm' => "m",
            'k' or 'K' => "k",
            'M' => "M",
            'G' => "G",
            'T' => "T",
            _ => null,
        };
        if (prefix is null || Category is null)
        {
            return null;
        }

        if (Category.Prefixed.TryGetValue(prefix, out var unit))
        {
            return new Quantity(amount, unit);
        }

        var times = prefix switch { "k" => 1e3m, "M" => 1e6m, _ => 0 };
        return times > 0 && (Category.IsMoney || Category.Name == "count") && defaultUnit is not null && amount < decimal.MaxValue / 1e7m
            ? new Quantity(Decimals.Trim(amount * times), defaultUnit)
            : null;
    }
}
