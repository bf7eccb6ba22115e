using System.Globalization;
using System.Text.RegularExpressions;
using Trove.Core.Units;

namespace Trove.Core.Transfer.Reading;

/// <summary>What a workbook's number format says that a number is: a date, a time, a code with leading zeros, or a quantity.</summary>
internal sealed partial class NumberFormat
{
    private const double SecondsInADay = 86_400;
    private const double LastDay = 2_958_465;
    private const int ExactDigits = 15;

    // A format names its locale by number or by tag. These are the ones whose $ or ¥ is not the usual one.
    private static readonly Dictionary<string, string> LocalCurrencies = new(StringComparer.OrdinalIgnoreCase)
    {
        ["$-1009"] = "CAD",
        ["$-C0C"] = "CAD",
        ["$-en-CA"] = "CAD",
        ["$-fr-CA"] = "CAD",
        ["$-C09"] = "AUD",
        ["$-en-AU"] = "AUD",
        ["$-1409"] = "NZD",
        ["$-en-NZ"] = "NZD",
        ["$-80A"] = "MXN",
        ["$-es-MX"] = "MXN",
        ["$-4809"] = "SGD",
        ["$-en-SG"] = "SGD",
        ["¥-804"] = "CNY",
        ["¥-zh-CN"] = "CNY",
        ["￥-804"] = "CNY",
    };

    private readonly bool hasDate;
    private readonly bool hasTime;
    private readonly bool isPercent;
    private readonly string? padding;
    private readonly (string Before, string After) unit = ("", "");

    private NumberFormat(string code)
    {
        var positive = code.Split(';')[0];
        var bare = Decoration().Replace(positive, "").ToLowerInvariant();
        hasTime = bare.AsSpan().ContainsAny('h', 's');
        hasDate = bare != "general" && (bare.AsSpan().ContainsAny('y', 'd') || (bare.Contains('m') && !hasTime));
        isPercent = bare.Contains('%');
        padding = ZeroPadded().IsMatch(positive) ? positive : null;
        if (Currency().Match(positive) is { Success: true } money)
        {
            var sign = money.Groups["sign"].Value;
            unit = LocalCurrencies.TryGetValue(sign + money.Groups["locale"].Value, out var local) ? ("", $" {local}")
                : sign.Length == 1 && !char.IsLetter(sign[0]) && money.Index < positive.IndexOfAny(['0', '#']) ? (sign, "")
                : ("", $" {sign}");
        }
        else if (Label().Match(positive).Groups["label"].Value.Trim() is [_, ..] label && UnitCatalog.Find(label) is not null)
        {
            unit = ("", $" {label}");
        }
    }

    public static NumberFormat General { get; } = new("General");

    public static NumberFormat Date { get; } = new("yyyy-mm-dd");

    /// <param name="id">The format's number, which for Excel's own formats is all that the file holds.</param>
    /// <param name="code">The format's text, where the file has it.</param>
    public static NumberFormat Of(int id, string? code) => new(code ?? id switch
    {
        9 or 10 => "0%",
        (>= 14 and <= 17) or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) => "yyyy-mm-dd",
        (>= 18 and <= 21) or (>= 32 and <= 35) or (>= 45 and <= 47) => "h:mm:ss",
        22 => "yyyy-mm-dd h:mm",
        _ => "General",
    });

    public Cell Read(string stored, bool from1904)
    {
        if (!double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) || !double.IsFinite(number))
        {
            return new Cell(stored);
        }

        if ((hasDate || hasTime) && number is >= 0 and < LastDay - 1462 && Moment(number, from1904) is { } moment)
        {
            return new Cell(moment);
        }

        if (padding is not null && double.IsInteger(number) && number is >= 0 and < 1e15)
        {
            return new Cell(number.ToString(padding, CultureInfo.InvariantCulture), CellKind.Code);
        }

        // A double's last digits are noise that the spreadsheet never showed: 41800000.009999998 was typed as 41800000.01.
        var isWhole = stored.AsSpan().TrimStart('-').IndexOfAnyExceptInRange('0', '9') < 0;
        var isShort = stored.Count(char.IsAsciiDigit) <= ExactDigits && !stored.AsSpan().ContainsAny('E', 'e');
        var text = (isWhole || isShort) && !isPercent ? stored : Plain(isPercent ? number * 100 : number);
        return new Cell(isPercent ? $"{text}%" : unit.Before + text + unit.After, CellKind.Number);
    }

    private static string Plain(double number)
    {
        var text = number.ToString($"G{ExactDigits}", CultureInfo.InvariantCulture);
        return text.Contains('E') && Math.Abs(number) is > 1e-13 and < 1e28
            ? decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture)
            : text;
    }

    private string? Moment(double serial, bool from1904)
    {
        var elapsed = TimeSpan.FromSeconds((long)Math.Round(serial * SecondsInADay));
        var seconds = elapsed.Seconds == 0 ? "" : $":{elapsed.Seconds:00}";
        if (!hasDate || (!from1904 && elapsed.Days == 0))
        {
            return hasTime ? $"{(long)elapsed.TotalHours:00}:{elapsed.Minutes:00}{seconds}" : null;
        }

        // The 1900 system counts a 29 February 1900, which never was.
        var epoch = from1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, elapsed.Days < 61 ? 31 : 30);
        var day = !from1904 && elapsed.Days == 60 ? "1900-02-29" : (epoch + elapsed).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        return hasTime || elapsed.Ticks % TimeSpan.TicksPerDay != 0 ? $"{day}T{elapsed.Hours:00}:{elapsed.Minutes:00}{seconds}" : day;
    }

    /// <summary>Quoted and escaped text, spacing, colours and conditions. Elapsed time, <c>[h]</c>, is not decoration.</summary>
    [GeneratedRegex("""\"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]""", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();

    [GeneratedRegex(@"^00[0 \-]*$|^0+(\\[ \-]0+)+$")]
    private static partial Regex ZeroPadded();

    [GeneratedRegex(@"\[\$(?<sign>[^\]\-]+)(?<locale>-[^\]]*)?|(?<![\[_])(?<sign>\p{Sc})")]
    private static partial Regex Currency();

    /// <summary>The one word beside a number, as in <c>0.0 "kg"</c>. A comma before it would scale the number: <c>0,"K"</c>.</summary>
    [GeneratedRegex("""^([#0.,]*[#0]|General)\\? ?"(?<label>[^"]+)"$|^"(?<label>[^"]+)"\\? ?[#0.,]*[#0]$""")]
    private static partial Regex Label();
}
