using System.Globalization;
using Trove.Core.Formulas;
using Trove.Core.Units;

namespace Trove.Tests.Core.Formulas;

/// <summary>An item for formulas to work on. Its field named blank is a number with no value.</summary>
internal static class Sample
{
    private static readonly CurrencyRates Rates = new(default, new Dictionary<string, decimal> { ["EUR"] = 0.5m });

    private static readonly Dictionary<string, object> Values = new()
    {
        ["a"] = 6m,
        ["b"] = 4m,
        ["zero"] = 0m,
        ["größe"] = 2m,
        ["Play Time"] = 90m,
        ["Play Time.value"] = 90m,
        ["No. of discs"] = 3m,
        ["Size [EU]"] = 42m,
        ["Caffeinated?"] = true,
        ["amount.value"] = 50m,
        ["amount.unit"] = "g",
        ["title"] = " Dune ",
        ["bought"] = new DateTime(2024, 1, 31),
        ["opened"] = new DateTime(2024, 3, 1, 12, 0, 0),
        ["weight"] = Of(1.5m, "kg"),
        ["tare"] = Of(250, "g"),
        ["width"] = Of(20, "cm"),
        ["depth"] = Of(0.5m, "m"),
        ["price"] = Of(7.5m, "USD"),
        ["postage"] = Of(2, "EUR"),
        ["duty"] = Of(100, "KES"),
        ["eggs"] = Of(2, "dozen"),
        ["volts"] = Of(5, "V"),
        ["amps"] = Of(20, "mA"),
        ["ohms"] = Of(1, "kΩ"),
        ["warranty"] = Of(1, "mo"),
    };

    public static object Example(string name) => name == "blank" ? 0m : Values.GetValueOrDefault(name);

    public static object Evaluate(Formula formula) => formula.Evaluate(Values.GetValueOrDefault, Rates);

    /// <summary>The result as text, or the reason why the formula is refused.</summary>
    public static string Run(string text)
    {
        var parsed = Formula.Parse(text);
        return parsed.Then(formula => formula.Check(Example)).Problem ?? Evaluate(parsed.Value) switch
        {
            null => null,
            DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
    }

    private static Quantity Of(decimal value, string unit) => new(value, UnitCatalog.Find(unit));
}
