using Trove.Core.Units;

namespace Trove.Core.Storage;

/// <summary>What the owner sets for the whole data folder, each as JSON under a key; and the counters.</summary>
internal sealed class SettingTable(Session session)
{
    public const string Name = "settings";

    private const string RatesKey = "currency_rates";

    private CurrencyRates? rates;

    public CurrencyRates Rates
    {
        get => rates ??= Get<StoredRates>(RatesKey) is { } stored
            ? new CurrencyRates(stored.AsOf, stored.PerDollar)
            : CurrencyRates.Default;
        set => Set(RatesKey, new StoredRates((rates = value).AsOf, value.PerDollar));
    }

    public T? Get<T>(string key)
        where T : class =>
        StoredJson.Read<T>(
            session.Connection.Rows(row => row.GetString(0), "SELECT value FROM settings WHERE key = $1", key).FirstOrDefault());

    public void Set<T>(string key, T value)
        where T : class
    {
        if (session.Connection.Number("SELECT id FROM settings WHERE key = $1", key) is { } id)
        {
            var text = StoredJson.Write(value);
            if (session.Connection.Number("SELECT 1 FROM settings WHERE id = $1 AND value = $2", id, text) is null)
            {
                session.Log.Keep(Name, id);
                session.Connection.Execute("UPDATE settings SET value = $1 WHERE id = $2", text, id);
            }
        }
        else
        {
            session.Log.Inserted(
                Name, session.Connection.Insert("INSERT INTO settings (key, value) VALUES ($1, $2)", key, StoredJson.Write(value)));
        }
    }

    /// <summary>A counter's value, which is 0 until it is first raised.</summary>
    public long Count(string counter) => session.Connection.Number("SELECT value FROM counters WHERE name = $1", counter) ?? 0;

    /// <summary>Raises a counter by one, and gives its new value. This is not logged, and never undone.</summary>
    public long Next(string counter)
    {
        session.Connection.Execute("INSERT INTO counters VALUES ($1, 1) ON CONFLICT DO UPDATE SET value = value + 1", counter);
        return Count(counter);
    }

    public void Forget() => rates = null;

    private sealed record StoredRates(DateOnly AsOf, IReadOnlyDictionary<string, decimal> PerDollar);
}
