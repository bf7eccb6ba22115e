using System.Globalization;

namespace Trove.Core.Search.Counting;

/// <summary>Cuts time into days, weeks, months, quarters or round numbers of years: the shortest of which few enough are needed.</summary>
internal static class TimeScale
{
    private const int MonthsInAYear = 12;

    private static readonly int[] Days = [1, 7];
    private static readonly int[] Months =
        [1, 3, .. new[] { 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000 }.Select(years => years * MonthsInAYear)];

    public static Scale Of(decimal leastTicks, decimal greatestTicks, int bars)
    {
        var (first, last) = (new DateTime((long)leastTicks), new DateTime((long)greatestTicks));

        // The first day of the calendar is a Monday, so weeks start on one.
        var days = Days.FirstOrDefault(length => (Day(last) / length) - (Day(first) / length) < bars);
        var months = Months.FirstOrDefault(length => (Month(last) / length) - (Month(first) / length) < bars, Months[^1]);
        var (from, to) = days > 0 ? (Day(first) / days, Day(last) / days) : (Month(first) / months, Month(last) / months);
        var edges = Enumerable.Range(from, to - from + 2).Select(i => days > 0 ? StartOfDay(i * days) : StartOfMonth(i * months)).ToList();
        var written = days > 0 ? "yyyy-MM-dd" : months < MonthsInAYear ? "yyyy-MM" : "yyyy";
        var shown = days > 0 ? "d MMM yyyy" : months < MonthsInAYear ? "MMM yyyy" : "yyyy";
        Stretch Between(long start, long end) => new(start, Text(start, end, shown, "–"), Text(start, end, written, ".."));
        return new Scale([.. edges.Zip(edges.Skip(1), Between)], edges[^1]);
    }

    private static string Text(long start, long end, string format, string between)
    {
        var ends = new[] { start, end - 1 }.Select(ticks => new DateTime(ticks).ToString(format, CultureInfo.InvariantCulture));
        return string.Join(between, ends.Distinct());
    }

    private static int Day(DateTime time) => DateOnly.FromDateTime(time).DayNumber;

    private static int Month(DateTime time) => (time.Year * MonthsInAYear) + time.Month - 1;

    private static long StartOfDay(int day) => Math.Min(day * TimeSpan.TicksPerDay, DateTime.MaxValue.Ticks + 1);

    private static long StartOfMonth(int month) => month < MonthsInAYear ? 0
        : month > Month(DateTime.MaxValue) ? DateTime.MaxValue.Ticks + 1
        : new DateTime(month / MonthsInAYear, (month % MonthsInAYear) + 1, 1).Ticks;
}
