using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Catalog;

/// <summary>The table of exchange rates, which the owner edits. Trove never fetches one.</summary>
public sealed class Rates
{
    private const decimal Smallest = 0.000000001m;
    private const decimal Largest = 1_000_000_000m;

    private readonly Database database;
    private readonly ChangeRunner changes;

    internal Rates(Database database, ChangeRunner changes) => (this.database, this.changes) = (database, changes);

    public CurrencyRates Get() => database.Read(db => db.Settings.Rates);

    /// <summary>Converts between two units of any category, named as people write them. Only money is approximate.</summary>
    public (Quantity Result, bool Approximate) Convert(decimal value, string fromUnit, string toUnit)
    {
        Unit Known(string symbol) =>
            UnitCatalog.Find(symbol) ?? throw new TroveException(Refusal.Unreadable, $"There is no unit {Problem.Quote(symbol)}.");

        if (UnitCatalog.FindPair(fromUnit, toUnit) is not var (from, to))
        {
            throw new TroveException(
                Refusal.Unreadable,
                $"{fromUnit} measures {Known(fromUnit).Category.Name} and {toUnit} measures {Known(toUnit).Category.Name}.");
        }

        var isMoney = from.Category.IsMoney;
        var why = isMoney
            ? $"the table of rates lacks {from.Symbol} or {to.Symbol}, or the result is too large"
            : "the result is out of range";
        var result = new Quantity(value, from).To(to, Get())
            ?? throw new TroveException(Refusal.Unreadable, $"That cannot be converted: {why}.");
        return (result, isMoney && from != to);
    }

    /// <summary>Replaces the table, and works out again the formulas that mix currencies.</summary>
    public Task<CurrencyRates> SetAsync(Actor actor, CurrencyRates rates, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            var table = change.Db.Settings.Rates = Checked(rates);
            change.Items.FollowRates();
            change.Describe("rates.updated", "Changed the exchange rates", null);
            return table;
        },
        cancel,
        Role.Owner);

    private static CurrencyRates Checked(CurrencyRates rates)
    {
        var errors = new FieldErrors();
        var table = new Dictionary<string, decimal> { ["USD"] = 1 };
        foreach (var (code, rate) in rates.PerDollar)
        {
            if (UnitCatalog.Find(code, UnitCatalog.Category("currency")) is not { } currency)
            {
                errors.Add(code, $"{Problem.Quote(code)} is not a currency code such as EUR.");
            }
            else if (currency.Symbol == "USD" ? rate != 1 : rate is < Smallest or > Largest)
            {
                errors.Add(
                    code,
                    currency.Symbol == "USD" ? "Rates are per dollar, so this one is 1." : "A rate is between a billionth and a billion.");
            }
            else
            {
                table[currency.Symbol] = rate;
            }
        }

        errors.ThrowIfAny();
        return new CurrencyRates(rates.AsOf, table);
    }
}
