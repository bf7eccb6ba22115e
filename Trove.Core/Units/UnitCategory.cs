namespace Trove.Core.Units;

/// <summary>Units that convert into one another, such as those of mass.</summary>
public sealed class UnitCategory
{
    private readonly List<Unit> units = [];
    private Unit? baseUnit;

    internal UnitCategory(string name)
    {
        Name = name;
        Units = units.AsReadOnly();
    }

    public string Name { get; }

    /// <summary>The unit in which values are compared: the gram, the litre, the kelvin, the US dollar.</summary>
    public Unit BaseUnit => baseUnit ??= units.First(unit => unit is { Times: 1, Per: 1, Offset: 0 });

    /// <summary>The everyday units, for a picker. <see cref="UnitCatalog"/> finds other SI prefixes too.</summary>
    public IReadOnlyList<Unit> Units { get; }

    public bool IsMoney => BaseUnit.Currency is not null;

    /// <summary>Whether values are marked as on electronic parts, with a letter for the decimal point: 4k7.</summary>
    internal bool IsElectrical { get; init; }

    internal UnitSpellings Spellings { get; } = new();

    /// <summary>The base unit under each SI prefix.</summary>
    internal Dictionary<string, Unit> Prefixed { get; } = [];

    public override string ToString() => Name;

    internal void List(Unit unit) => units.Add(unit);
}
