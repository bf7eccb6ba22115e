namespace Trove.Core.Units;

/// <summary>The ways to write some units. Letter case is forgiven only where that leaves one meaning.</summary>
internal sealed class UnitSpellings
{
    private readonly Dictionary<string, Unit> exact = new(StringComparer.Ordinal);

    // Null marks a spelling that two units share once case is ignored, as mW and MW do.
    private readonly Dictionary<string, Unit?> anyCase = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Unit> lastResort = new(StringComparer.Ordinal);

    public void AddExact(string spelling, Unit unit) => exact.TryAdd(spelling, unit);

    public void AddInAnyCase(string spelling, Unit unit)
    {
        AddExact(spelling, unit);
        if (!anyCase.TryAdd(spelling, unit) && anyCase[spelling] is { } other && other != unit && other.Category == unit.Category)
        {
            anyCase[spelling] = null;
        }
    }

    /// <summary>For a prefix in its right case before a symbol in the wrong one: 100mw is milliwatts, though 100mhz is megahertz.</summary>
    public void AddLastResort(string spelling, Unit unit) => lastResort.TryAdd(spelling, unit);

    public Unit? Find(ReadOnlySpan<char> text) =>
        exact.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var unit)
        || (anyCase.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out unit) && unit is not null)
        || lastResort.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out unit)
            ? unit
            : null;
}
