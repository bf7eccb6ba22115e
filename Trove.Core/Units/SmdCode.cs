using System.Globalization;
using System.Text.RegularExpressions;

namespace Trove.Core.Units;

/// <summary>The codes that are printed on resistors and capacitors: 104 is 100 kΩ, or 100 nF.</summary>
public static partial class SmdCode
{
    private const string Resistance = "resistance";
    private const int StepsInE96 = 96;

    public static bool Suits(UnitCategory category) => category.Name is Resistance or "capacitance";

    /// <summary>The amount in the unit that people would say it in. Null if the text is no code.</summary>
    public static Quantity? Read(string text, UnitCategory category)
    {
        var isResistance = category.Name == Resistance;
        var code = text.Trim().ToUpperInvariant();
        if (!Suits(category) || (isResistance ? Ohms(code) : Picofarads(code)) is not { } amount)
        {
            return null;
        }

        string[] symbols = isResistance ? ["Ω", "kΩ", "MΩ"] : ["pF", "nF", "µF"];
        var step = amount >= 1_000_000 ? 2 : amount >= 1_000 ? 1 : 0;
        return UnitCatalog.Find(symbols[step], category) is { } unit ? new Quantity(Decimals.Trim(amount / Ten(3 * step)), unit) : null;
    }

    /// <summary>Two digits and an R are that many ohms, as they are everywhere else, and not EIA-96's old letter for a hundredth.</summary>
    private static decimal? Ohms(string code) => Eia96().IsMatch(code) && Number(code[..2]) is >= 1 and <= StepsInE96 and var step
        ? Math.Round((decimal)(100 * Math.Pow(10, (double)(step - 1) / StepsInE96))) * Ten(code[2] switch
        {
            'S' => -1,
            'H' => 1,
            var letter => "ZYXABCDEF".IndexOf(letter) - 3,
        })
        : Common(code);

    /// <summary>A letter after three digits is the tolerance.</summary>
    private static decimal? Picofarads(string code) => Common(code is [_, _, _, 'F' or 'G' or 'J' or 'K' or 'M' or 'Z'] ? code[..3] : code);

    /// <summary>The last of three or four digits counts zeros, though 8 and 9 divide by 100 and 10. R is the decimal point.</summary>
    private static decimal? Common(string code) =>
        WithPoint().IsMatch(code) ? Number(code.Replace('R', '.'))
        : code.Length is 0 or > 4 || !code.All(char.IsAsciiDigit) ? null
        : code.Length < 3 ? Number(code)
        : Number(code[..^1]) * Ten(code[^1] >= '8' ? code[^1] - '9' - 1 : code[^1] - '0');

    private static decimal Number(string digits) => decimal.Parse(digits, CultureInfo.InvariantCulture);

    private static decimal Ten(int power) => (decimal)Math.Pow(10, power);

    [GeneratedRegex("^[0-9]{2}[ZYXSABHCDEF]$")]
    private static partial Regex Eia96();

    [GeneratedRegex("^(?!R$)[0-9]{0,3}R[0-9]{0,3}$")]
    private static partial Regex WithPoint();
}
