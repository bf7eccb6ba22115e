namespace Trove.Core.Text;

/// <summary>Spans of time that are not written as a date: 2024, 2024-03, March 2024, today, today+7d.</summary>
internal static class Periods
{
    private const int MostDigitsInAStep = 6;

    /// <summary>Null where the text has none of these forms.</summary>
    public static Parsed<(DateTime First, DateTime Last)>? Read(string text, DateOnly today)
    {
        var cursor = new TextCursor(text.AsSpan().Trim());
        int? start = cursor.Skip("today") ? 0 : cursor.Skip("tomorrow") ? 1 : cursor.Skip("yesterday") ? -1 : null;
        try
        {
            if (start is null)
            {
                return YearOrMonth(cursor) is { } period ? period : default(Parsed<(DateTime, DateTime)>?);
            }

            if (Step(today.ToDateTime(TimeOnly.MinValue).AddDays(start.Value), cursor) is { } day)
            {
                return Lasting(day, TimeSpan.FromDays(1));
            }

            return new Problem($"{Problem.Quote(text)} is not a date. Count from today in d, w, m or y, like today+7d.");
        }
        catch (ArgumentOutOfRangeException)
        {
            return new Problem($"{Problem.Quote(text)} is outside the calendar.");
        }
    }

    public static (DateTime First, DateTime Last) Lasting(DateTime first, TimeSpan length) => (first, first.AddTicks(length.Ticks - 1));

    private static (DateTime, DateTime)? YearOrMonth(TextCursor cursor)
    {
        var named = MonthNames.TryFind(cursor.Rest[..Math.Max(cursor.Rest.Length - 4, 0)].TrimEnd(" ."), out var month);
        cursor.Take(named ? cursor.Rest.Length - 4 : 0);
        var digits = cursor.TakeDigits();
        if (digits.Length != 4)
        {
            return null;
        }

        var year = TextCursor.ValueOf(digits);
        if (!named && cursor.AtEnd)
        {
            return Lasting(new DateTime(year, 1, 1), TimeSpan.FromDays(DateTime.IsLeapYear(year) ? 366 : 365));
        }

        if (cursor.Skip("-") || cursor.Skip("/"))
        {
            digits = cursor.TakeDigits();
            month = digits.Length <= 2 ? TextCursor.ValueOf(digits) : 0;
        }

        return cursor.AtEnd ? Lasting(new DateTime(year, month, 1), TimeSpan.FromDays(DateTime.DaysInMonth(year, month))) : null;
    }

    private static DateTime? Step(DateTime day, TextCursor cursor)
    {
        if (cursor.AtEnd)
        {
            return day;
        }

        cursor.SkipSpaces();
        var sign = cursor.Skip("+") ? 1 : cursor.Skip("-") || cursor.Skip("\u2212") ? -1 : 0;
        cursor.SkipSpaces();
        var digits = cursor.TakeDigits();
        if (sign == 0 || digits.Length is 0 or > MostDigitsInAStep)
        {
            return null;
        }

        var count = sign * TextCursor.ValueOf(digits);
        return cursor.Rest.Trim().ToString().ToLowerInvariant() switch
        {
            "" or "d" or "day" or "days" => day.AddDays(count),
            "w" or "week" or "weeks" => day.AddDays(7 * count),
            "m" or "mo" or "month" or "months" => day.AddMonths(count),
            "y" or "year" or "years" => day.AddYears(count),
            _ => null,
        };
    }
}
