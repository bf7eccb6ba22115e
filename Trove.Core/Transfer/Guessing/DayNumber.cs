using System.Globalization;
using Trove.Core.Text;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Guessing;

/// <summary>What is left of a date that lost its format in a spreadsheet: 45376 for 25 March 2024.</summary>
internal static class DayNumber
{
    /// <summary>From 1927, where the numbers reach five digits, to 2099.</summary>
    public static bool Fits(decimal number) => number is >= 10_000 and <= 73_050;

    /// <summary>From 2000 to 2036.</summary>
    public static bool IsRecent(decimal number) => number is >= 36_526 and < 50_000;

    /// <summary>The date in ISO form; null for text that is no such number.</summary>
    public static string? Read(string text) => NumberReader.TryRead(text, TextStyle.Neutral, out var number) && Fits(number)
        ? NumberFormat.Date.Read(number.ToString(CultureInfo.InvariantCulture), from1904: false).Text
        : null;
}
