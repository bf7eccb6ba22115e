using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Trove.Core.Text;

/// <summary>What a date's spelling tells of the order in which its author writes day and month.</summary>
internal enum OrderEvidence
{
    /// <summary>Nothing: it is no date, or means the same in either order.</summary>
    None,
    DayFirst,
    MonthFirst,

    /// <summary>Its value depends on the order, as that of 04/03/2024 does.</summary>
    Ambiguous,
}

/// <summary>Reads dates and times as people and spreadsheets write them.</summary>
internal static class DateReader
{
    private const int MostCharacters = 100;

    public static Parsed<Moment> Read(string text, TextStyle style) =>
        Interpret(text, style, out var moment, out _) is { } reason ? Refuse(text, reason) : moment!;

    /// <summary>For callers that only ask whether text is a date: no sentence is composed when it is not.</summary>
    public static bool TryRead(string text, TextStyle style, [NotNullWhen(true)] out Moment? moment) =>
        Interpret(text, style, out moment, out _) is null;

    public static OrderEvidence EvidenceOf(ReadOnlySpan<char> text)
    {
        var cursor = new TextCursor(text.Trim());
        var isDate = DateShape.TryTake(ref cursor, out var date) && (cursor.AtEnd || TimeShape.TryRead(cursor.Rest, out _));
        return isDate ? EvidenceOf(date) : OrderEvidence.None;
    }

    /// <summary>The first and last tick of a year (2024), a month (2024-03), a day (also today, today+7d) or a time.</summary>
    public static Parsed<(DateTime First, DateTime Last)> ReadPeriod(string text, DateOnly today)
    {
        if (Periods.Read(text, today) is { } period)
        {
            return period;
        }

        return Interpret(text, TextStyle.Neutral, out var moment, out var precision) is { } reason
            ? Refuse(text, reason)
            : Periods.Lasting(moment!.Clock, precision);
    }

    /// <summary>Gives the reason why the text is no date, or null and the moment.</summary>
    private static string? Interpret(string text, TextStyle style, out Moment? moment, out TimeSpan precision)
    {
        (moment, precision) = (null, TimeSpan.FromDays(1));
        var cursor = new TextCursor(text.AsSpan().Trim());
        if (cursor.Rest.Length > MostCharacters || !DateShape.TryTake(ref cursor, out var date))
        {
            return "is not a date. Write it like 2024-03-25.";
        }

        TimeShape time = default;
        var hasTime = !cursor.AtEnd;
        if (hasTime && !TimeShape.TryRead(cursor.Rest, out time))
        {
            return "is not a date and time. Write it like 2024-03-25 14:30.";
        }

        if (Resolve(date, style.DateOrder, out var day) is { } reason)
        {
            return reason;
        }

        Span<char> iso = stackalloc char[2 * MostCharacters];
        day.TryFormat(iso, out var length, "O", CultureInfo.InvariantCulture);
        if (hasTime)
        {
            length += time.WriteIso(iso[length..]);
            precision = time.Precision;
        }

        iso = iso[..length];
        var clock = day.ToDateTime(TimeOnly.MinValue) + time.SinceMidnight;
        moment = new Moment(iso.SequenceEqual(text) ? text : iso.ToString(), clock, hasTime);
        return null;
    }

    private static string? Resolve(DateShape date, DateOrder? order, out DateOnly result)
    {
        result = default;
        var evidence = EvidenceOf(date);
        switch (evidence, order)
        {
            case (OrderEvidence.Ambiguous, null):
                return "is ambiguous: the day or the month may come first. Say which, or write it like 2024-03-25.";
            case (OrderEvidence.DayFirst, DateOrder.MonthFirst):
                return "is not a date with the month first. Write it like 2024-03-25.";
            case (OrderEvidence.MonthFirst, DateOrder.DayFirst):
                return "is not a date with the day first. Write it like 2024-03-25.";
        }

        var monthFirst = evidence == OrderEvidence.MonthFirst || (evidence == OrderEvidence.Ambiguous && order == DateOrder.MonthFirst);
        var (day, month) = monthFirst ? (date.Second, date.First) : (date.First, date.Second);
        if (!Exists(date.Year, month, day))
        {
            return "is not a day of the calendar.";
        }

        result = new DateOnly(date.Year, month, day);
        return null;
    }

    private static OrderEvidence EvidenceOf(DateShape date) => !date.OrderIsOpen || date.First == date.Second
        ? OrderEvidence.None
        : (Exists(date.Year, date.Second, date.First), Exists(date.Year, date.First, date.Second)) switch
        {
            (true, true) => OrderEvidence.Ambiguous,
            (true, false) => OrderEvidence.DayFirst,
            (false, true) => OrderEvidence.MonthFirst,
            _ => OrderEvidence.None,
        };

    private static bool Exists(int year, int month, int day) =>
        year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);

    private static Problem Refuse(string text, string reason) => new($"{Problem.Quote(text.Trim())} {reason}");
}
