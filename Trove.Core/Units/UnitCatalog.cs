namespace Trove.Core.Units;

/// <summary>All the units that Trove knows.</summary>
public static class UnitCatalog
{
    private static readonly UnitSpellings Everywhere = new();

    public static IReadOnlyList<UnitCategory> Categories { get; } = [.. UnitDefinitions.Build(Everywhere)];

    /// <summary>The category of that name, in any letter case.</summary>
    public static UnitCategory? Category(string name) =>
        Categories.FirstOrDefault(category => category.Name.AsSpan().Equals(name.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// The unit with that symbol or name. Letter case counts only where it tells units apart (mW, MW).
    /// Within a category only its units are found; without one, the commonest meaning is: oz is a mass.
    /// </summary>
    public static Unit? Find(string symbolOrName, UnitCategory? within = null) => Find(symbolOrName.AsSpan(), within);

    /// <summary>Two units of one category, each settling what the other means: F and C, oz and ml.</summary>
    internal static (Unit From, Unit To)? FindPair(string from, string to)
    {
        foreach (var category in new[] { Find(from)?.Category, Find(to)?.Category }.OfType<UnitCategory>().Concat(Categories))
        {
            if (Find(from, category) is { } first && Find(to, category) is { } second)
            {
                return (first, second);
            }
        }

        return null;
    }

    internal static Unit? Find(ReadOnlySpan<char> text, UnitCategory? within)
    {
        text = text.Trim();
        return (within?.Spellings ?? Everywhere).Find(text is [_, .., '.'] ? text[..^1] : text);
    }
}
