using System.Globalization;
using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>Writes numbers with every digit that they were given.</summary>
internal static class NumberText
{
    public static string Format(decimal number, TextStyle style) =>
        number.ToString(CultureInfo.InvariantCulture).Replace('.', style.DecimalMark ?? '.');

    /// <summary>Digits are grouped from five up, so that a year stays 1997.</summary>
    public static string Display(decimal number, CultureInfo culture) =>
        Math.Abs(number) < 10_000 ? number.ToString(culture) : number.ToString($"N{number.Scale}", culture);
}
