namespace Trove.Core.Units;

/// <summary>Fills a category with units, and enters their spellings both there and among those that need no category.</summary>
internal sealed class CategoryBuilder(UnitCategory category, UnitSpellings everywhere)
{
    private static readonly Prefix[] Prefixes =
    [
        new(["f"], "femto", 1, 1e15m), new(["p"], "pico", 1, 1e12m), new(["n"], "nano", 1, 1e9m),
        new(["\u00B5", "\u03BC", "u"], "micro", 1, 1e6m), new(["m"], "milli", 1, 1e3m), new(["c"], "centi", 1, 100),
        new(["d"], "deci", 1, 10), new([""], "", 1, 1), new(["da"], "deca", 10, 1), new(["h"], "hecto", 100, 1),
        new(["k"], "kilo", 1e3m, 1), new(["M"], "mega", 1e6m, 1), new(["G"], "giga", 1e9m, 1), new(["T"], "tera", 1e12m, 1),
        new(["P"], "peta", 1e15m, 1),
    ];

    private readonly UnitSpellings[] scopes = [category.Spellings, everywhere];

    public UnitCategory Category => category;

    /// <summary>Adds the base unit under every SI prefix, and lists those that are everyday, where - stands for no prefix.</summary>
    /// <param name="symbols">Its symbols, separated by |; prefixed units take the last.</param>
    /// <param name="names">Its names, separated by |.</param>
    /// <param name="everyday">The prefixes for the picker, separated by spaces.</param>
    /// <param name="without">Prefixes that make no sense here, or whose symbol is taken: 500 ML on a bottle is no megalitre.</param>
    public CategoryBuilder Metric(string symbols, string names, string everyday, string without = "")
    {
        var stems = symbols.Split('|');
        var listed = everyday.Split(' ').Select(prefix => prefix.Trim('-')).ToList();
        foreach (var prefix in Prefixes.Where(prefix => prefix.Name == "" || !without.Split(' ').Contains(prefix.Signs[0])))
        {
            var sign = prefix.Signs[0];
            var symbol = sign == "" ? stems[0] : sign + stems[^1];
            var unit = new Unit(category, symbol, prefix.Name + names.Split('|')[0], prefix.Times, prefix.Per);
            var isEveryday = listed.Contains(sign);
            if (isEveryday)
            {
                category.List(unit);
            }

            foreach (var variant in prefix.Signs)
            {
                category.Prefixed[variant] = unit;
                Array.ForEach(stems, stem => SpellPrefixed(unit, variant, stem, isEveryday));
            }

            Spell(unit, names.Split('|').SelectMany(name => new[] { prefix.Name + name, prefix.Name + name + "s" }));
        }

        return this;
    }

    /// <summary>Adds an everyday unit. Its name is also known with an s; other spellings are separated by |.</summary>
    public CategoryBuilder Add(string symbol, string name, decimal times, string spellings = "", decimal per = 1, decimal offset = 0)
    {
        var unit = new Unit(category, symbol, name, times, per, offset);
        category.List(unit);
        Spell(unit, [symbol, name, name + "s", .. spellings.Split('|', StringSplitOptions.RemoveEmptyEntries)]);
        return this;
    }

    /// <summary>More spellings of a unit, in any letter case.</summary>
    public CategoryBuilder Also(string symbol, string spellings)
    {
        Spell(Existing(symbol), spellings.Split('|'));
        return this;
    }

    /// <summary>Spellings, in this very case, of a unit whose neighbour has them in every other: Mb is a megabit, mb a megabyte.</summary>
    public CategoryBuilder Exactly(string symbol, string spellings)
    {
        foreach (var spelling in spellings.Split('|'))
        {
            Array.ForEach(scopes, scope => scope.AddExact(spelling, Existing(symbol)));
        }

        return this;
    }

    /// <summary>Spellings that mean this unit only once the category is known: F is a temperature only among temperatures.</summary>
    public CategoryBuilder Here(string symbol, string spellings)
    {
        Array.ForEach(spellings.Split('|'), spelling => category.Spellings.AddInAnyCase(spelling, Existing(symbol)));
        return this;
    }

    private Unit Existing(string symbol) => category.Spellings.Find(symbol) ?? throw new ArgumentException($"No unit {symbol}.");

    private void Spell(Unit unit, IEnumerable<string> spellings)
    {
        foreach (var spelling in spellings)
        {
            Array.ForEach(scopes, scope => scope.AddInAnyCase(spelling, unit));
        }
    }

    private void SpellPrefixed(Unit unit, string prefix, string stem, bool isEveryday)
    {
        Array.ForEach(scopes, scope => scope.AddExact(prefix + stem, unit));
        if (!isEveryday)
        {
            return;
        }

        Spell(unit, [prefix + stem]);
        string[] miscased = [stem.ToLowerInvariant(), stem.ToUpperInvariant(), char.ToUpperInvariant(stem[0]) + stem[1..]];
        foreach (var scope in scopes)
        {
            Array.ForEach(miscased, wrong => scope.AddLastResort(prefix + wrong, unit));
        }
    }

    private sealed record Prefix(string[] Signs, string Name, decimal Times, decimal Per);
}
