using System.Globalization;
using System.Text.RegularExpressions;

namespace Trove.Core.Transfer.Reading;

/// <summary>What a workbook's number format says that a number is: a date, a time, a code with leading zeros, or money.</summary>
internal sealed partial class NumberFormat
{
    private const double SecondsInADay = 86_400;
    private const double LastDay = 2_958_465;
    private const int ExactDigits = 15;

    private readonly bool hasDate;
    private readonly bool hasTime;
    private readonly bool isPercent;
    private readonly string? padding;
    private readonly string? currency;

    private NumberFormat(string code)
    {
        var positive = code.Split(';')[0];
        var bare = Decoration().Replace(positive, "").ToLowerInvariant();
        hasTime = bare.AsSpan().ContainsAny('h', 's');
        hasDate = bare != "general" && (bare.AsSpan().ContainsAny('y', 'd') || (bare.Contains('m') && !hasTime));
        isPercent = bare.Contains('%');
        padding = ZeroPadded().IsMatch(positive) ? positive : null;
        currency = Currency().Match(positive) is { Success: true } match ? match.Groups["sign"].Value : null;
    }

    public static NumberFormat General { get; } = new("General");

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
        return new Cell(isPercent ? $"{text}%" : currency is null ? text : $"{text} {currency}", CellKind.Number);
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

    [GeneratedRegex(@"\[\$(?<sign>[^\]\-]+)|(?<![\[_])(?<sign>\p{Sc})")]
    private static partial Regex Currency();
}
