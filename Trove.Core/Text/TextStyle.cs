using System.Globalization;

namespace Trove.Core.Text;

/// <summary>Which of day and month comes first in a date such as 04/03/2024.</summary>
public enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>
/// How the author of some text writes numbers and dates. What is null is unknown, and text that depends on it is refused.
/// </summary>
/// <param name="DecimalMark">A full stop or a comma. When null, 1.234 has decimals, 12,50 has too, and 1,234 is ambiguous.</param>
/// <param name="DateOrder">When null, 25/03/2024 is read and 04/03/2024 is ambiguous.</param>
public sealed record TextStyle(char? DecimalMark = null, DateOrder? DateOrder = null)
{
    /// <summary>Reads all that Trove itself writes, and whatever else has only one meaning.</summary>
    public static TextStyle Neutral { get; } = new();

    public static TextStyle Of(CultureInfo culture)
    {
        var pattern = culture.DateTimeFormat.ShortDatePattern;
        var dayFirst = pattern.IndexOf('d', StringComparison.Ordinal) < pattern.IndexOf('M', StringComparison.Ordinal);
        return new TextStyle(
            culture.NumberFormat.NumberDecimalSeparator == "," ? ',' : '.',
            dayFirst ? Text.DateOrder.DayFirst : Text.DateOrder.MonthFirst);
    }
}
