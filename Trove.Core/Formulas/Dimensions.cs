using Trove.Core.Units;

namespace Trove.Core.Formulas;

/// <summary>The products of two categories that are a third, and the quotients that undo them.</summary>
internal static class Dimensions
{
    private static readonly Law[] Laws =
    [
        new("length", "length", "area", 1),
        new("area", "length", "volume", 1000),
        new("voltage", "current", "power", 1),
        new("current", "resistance", "voltage", 1),
    ];

    /// <summary>False where the categories have no product.</summary>
    public static bool Product(Quantity a, Quantity b, CurrencyRates rates, out Quantity? product)
    {
        var law = Array.Find(Laws, law => law.PartnerOf(a.Unit.Category.Name) == b.Unit.Category.Name);
        product = law is null ? null : Express(a.ToBase(rates) * b.ToBase(rates) * law.Factor, law.Product, a, b, rates);
        return law is not null;
    }

    /// <summary>False where the categories have no quotient.</summary>
    public static bool Quotient(Quantity a, Quantity b, CurrencyRates rates, out Quantity? quotient)
    {
        quotient = null;
        foreach (var law in Laws)
        {
            if (law.Product == a.Unit.Category.Name && law.PartnerOf(b.Unit.Category.Name) is { } category)
            {
                quotient = b.Value == 0 ? null : Express(a.ToBase(rates) / (b.ToBase(rates) * law.Factor), category, a, b, rates);
                return true;
            }
        }

        return false;
    }

    /// <summary>Stays with the operands' measure where it can (cm × cm is cm²), and otherwise takes the base unit.</summary>
    private static Quantity? Express(decimal? baseValue, string categoryName, Quantity a, Quantity b, CurrencyRates rates)
    {
        var category = UnitCatalog.Categories.First(category => category.Name == categoryName);
        var power = categoryName switch { "area" => "²", "volume" => "³", _ => "" };
        Unit? Like(Quantity operand) => UnitCatalog.Find(operand.Unit.Symbol.TrimEnd('²', '³') + power, category);

        var unit = category.IsElectrical ? category.BaseUnit : Like(a) ?? Like(b) ?? category.BaseUnit;
        return baseValue is { } value ? Quantity.FromBase(value, unit, rates) : null;
    }

    /// <summary>In base units, First × Second × Factor is the Product: a cubic metre is 1,000 litres.</summary>
    private sealed record Law(string First, string Second, string Product, decimal Factor)
    {
        public string? PartnerOf(string category) => category == First ? Second : category == Second ? First : null;
    }
}
