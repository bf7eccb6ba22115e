namespace Trove.Core.Units;

/// <summary>What a field most likely measures, going by the English words of its name.</summary>
internal static class UnitGuesser
{
    private static readonly (string Words, string Category, string Symbol)[] Guesses =
    [
        ("weight mass", "mass", "g"),
        ("length width height depth thickness diameter", "length", "cm"),
        ("volume capacity", "volume", "ml"),
        ("temperature temp", "temperature", "°C"),
        ("time duration runtime", "time", "min"),
        ("area", "area", "m²"),
        ("resistance", "resistance", "Ω"),
        ("capacitance", "capacitance", "µF"),
        ("inductance", "inductance", "µH"),
        ("voltage", "voltage", "V"),
        ("current", "current", "A"),
        ("power wattage", "power", "W"),
        ("frequency", "frequency", "Hz"),
    ];

    /// <summary>The last word decides, so that "Current price" is no current. Null for a price, or when nothing is known.</summary>
    public static Unit? For(string name)
    {
        var words = name.ToLowerInvariant().Split([' ', '_'], StringSplitOptions.RemoveEmptyEntries);
        return words is [.., var last] && !words.Contains("per")
            ? Guesses.Where(guess => guess.Words.Split(' ').Contains(last))
                .Select(guess => UnitCatalog.Find(guess.Symbol, UnitCatalog.Category(guess.Category)))
                .FirstOrDefault()
            : null;
    }
}
