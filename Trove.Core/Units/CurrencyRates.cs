namespace Trove.Core.Units;

/// <summary>A table of exchange rates. A currency that it lacks is still a unit, but converts to no other.</summary>
/// <param name="AsOf">The day for which the rates hold.</param>
/// <param name="PerDollar">How much of each currency, by ISO 4217 code, one US dollar buys.</param>
public sealed record CurrencyRates(DateOnly AsOf, IReadOnlyDictionary<string, decimal> PerDollar)
{
    /// <summary>Rough rates for the common currencies, to serve until the owner enters better ones.</summary>
    public static CurrencyRates Default { get; } = new(Currencies.RatesAsOf, Currencies.RoughRates().AsReadOnly());

    /// <summary>Whether this is still <see cref="Default"/>, because the owner has saved no table.</summary>
    public bool AreRough => ReferenceEquals(this, Default);

    internal decimal? Of(Unit currency) =>
        currency == currency.Category.BaseUnit ? 1 : PerDollar.TryGetValue(currency.Symbol, out var rate) && rate > 0 ? rate : null;
}
