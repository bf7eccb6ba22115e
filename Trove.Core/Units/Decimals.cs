namespace Trove.Core.Units;

/// <summary>Tidies the results of decimal arithmetic.</summary>
internal static class Decimals
{
    /// <summary>Few enough of decimal's 28 digits that what a division left over is gone: a third times three is one.</summary>
    public const int TrustedDigits = 20;

    private const int MostPlaces = 28;

    /// <summary>Rounds decimals away until so many significant digits remain. Whole digits are never touched.</summary>
    public static decimal Round(decimal value, int digits = TrustedDigits)
    {
        if (value == 0 || value.Scale == 0)
        {
            return value;
        }

        var wholeDigits = (int)Math.Floor(Math.Log10(Math.Abs((double)value))) + 1;
        return Math.Round(value, Math.Clamp(digits - wholeDigits, 0, MostPlaces), MidpointRounding.AwayFromZero);
    }

    /// <summary>Drops trailing zeros: a quotient has the smallest scale that holds it.</summary>
    public static decimal Trim(decimal value) => value == 0 ? 0 : value / 1.0000000000000000000000000000m;
}
