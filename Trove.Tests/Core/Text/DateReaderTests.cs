using System.Globalization;
using Trove.Core.Text;

namespace Trove.Tests.Core.Text;

public class DateReaderTests
{
    private static readonly DateOnly Today = new(2024, 1, 31);

    [Theory]
    [InlineData("2024-03-25|2024/3/25|25.03.2024|25. 3. 2024|25-03-2024|3/25/24|2024年3月25日")]
    [InlineData("25 Mar 2024|25-MAR-24|March 25th, 2024|Mon, 25 Mar 2024|the 25th of March 2024|2024 Mar 25|25Mar2024")]
    [InlineData("25. März 2024|lundi 25 mars 2024|25 de marzo de 2024|25 maart 2024|25 marca 2024|25 марта 2024")]
    public void A_day_has_many_spellings(string spellings) => Assert.All(
        spellings.Split('|'),
        text => Assert.Equal(new Moment("2024-03-25", new DateTime(2024, 3, 25), false), DateReader.Read(text, TextStyle.Neutral).Value));

    [Theory]
    [InlineData("2026-04-10T08:30", "2026-04-10T08:30", "08:30")]
    [InlineData("2026-04-10 8:30:00", "2026-04-10T08:30:00", "08:30")]
    [InlineData("2026-04-10T23:30:15.250-08:00", "2026-04-10T23:30:15.250-08:00", "23:30:15.25")]
    [InlineData("2026-04-10t00:10:00.123456789z", "2026-04-10T00:10:00.123456789Z", "00:10:00.1234567")]
    [InlineData("Fri, 10 Apr 2026 00:30:00 +1300", "2026-04-10T00:30:00+1300", "00:30")]
    [InlineData("10 Apr 2026 08:30 UTC", "2026-04-10T08:30Z", "08:30")]
    [InlineData("April 10, 2026, 12:05 AM", "2026-04-10T00:05", "00:05")]
    [InlineData("April 10, 2026 12:05\u202FPM", "2026-04-10T12:05", "12:05")]
    [InlineData("April 10, 2026 at 5 p.m.", "2026-04-10T17:00", "17:00")]
    public void A_time_keeps_its_parts_and_no_offset_moves_it(string text, string iso, string time) => Assert.Equal(
        new Moment(iso, new DateTime(2026, 4, 10) + TimeSpan.Parse(time, CultureInfo.InvariantCulture), true),
        DateReader.Read(text, TextStyle.Neutral).Value);

    [Theory]
    [InlineData("04/03/2024", DateOrder.DayFirst, "2024-03-04")]
    [InlineData("04/03/2024", DateOrder.MonthFirst, "2024-04-03")]
    [InlineData("04/03/2024", null, "is ambiguous")]
    [InlineData("03/03/2024", null, "2024-03-03")]
    [InlineData("2024-03-04", DateOrder.DayFirst, "2024-03-04")]
    [InlineData("25/03/2024", DateOrder.MonthFirst, "not a date with the month first")]
    [InlineData("03/25/2024", DateOrder.DayFirst, "not a date with the day first")]
    [InlineData("31.12.49", null, "2049-12-31")]
    [InlineData("31.12.50", null, "1950-12-31")]
    public void The_order_of_day_and_month_is_never_guessed(string text, DateOrder? order, string expected)
    {
        var read = DateReader.Read(text, new TextStyle(DateOrder: order));

        Assert.Contains(expected, read.Problem ?? read.Value.Iso);
    }

    [Theory]
    [InlineData("|2024|2024-03|March 2024|March 25|1.2.3|25/03-2024|1 2 2024|25 jui 2024|soon|2024-03-25 and later")]
    [InlineData("2023-02-29|2024-13-01|0000-01-01|31/31/2024|31 April 2024")]
    [InlineData("2024-03-25T|2024-03-25 8|2024-03-25 24:00|2024-03-25 8:60|2024-03-25 8:30:60|2024-03-25 13:00 AM|2024-03-25 8:30+15:00")]
    public void What_is_no_date_is_refused(string texts) =>
        Assert.All(texts.Split('|'), text => Assert.StartsWith($"'{text}' is not a ", DateReader.Read(text, TextStyle.Neutral).Problem));

    [Theory]
    [InlineData("25-03-2024", "DayFirst")]
    [InlineData("3/25/24 5:00 PM", "MonthFirst")]
    [InlineData("04-03-2024", "Ambiguous")]
    [InlineData("03/03/2024", "None")]
    [InlineData("2024-03-04", "None")]
    [InlineData("4 March 2024", "None")]
    [InlineData("25-03-2024-A", "None")]
    public void A_cell_is_evidence_of_an_order(string text, string expected) =>
        Assert.Equal(expected, DateReader.EvidenceOf(text).ToString());

    [Theory]
    [InlineData("2024", "2024-01-01", "2025-01-01")]
    [InlineData("2024-02", "2024-02-01", "2024-03-01")]
    [InlineData("Feb 2023", "2023-02-01", "2023-03-01")]
    [InlineData("2024-02-29", "2024-02-29", "2024-03-01")]
    [InlineData("2024-02-29T08:30", "2024-02-29 08:30", "2024-02-29 08:31")]
    [InlineData("2024-02-29T08:30:15", "2024-02-29 08:30:15", "2024-02-29 08:30:16")]
    [InlineData("Today", "2024-01-31", "2024-02-01")]
    [InlineData("yesterday", "2024-01-30", "2024-01-31")]
    [InlineData("today+7d", "2024-02-07", "2024-02-08")]
    [InlineData("today - 2 weeks", "2024-01-17", "2024-01-18")]
    [InlineData("today+1m", "2024-02-29", "2024-03-01")]
    [InlineData("today-1y", "2023-01-31", "2023-02-01")]
    public void A_period_lasts_to_the_tick_before_the_next(string text, string first, string next) => Assert.Equal(
        (DateTime.Parse(first, CultureInfo.InvariantCulture), DateTime.Parse(next, CultureInfo.InvariantCulture).AddTicks(-1)),
        DateReader.ReadPeriod(text, Today).Value);

    [Fact]
    public void The_last_year_ends_with_the_calendar() => Assert.Equal(DateTime.MaxValue, DateReader.ReadPeriod("9999", Today).Value.Last);

    [Theory]
    [InlineData("2024-13", "outside the calendar")]
    [InlineData("today+99999y", "outside the calendar")]
    [InlineData("today+7x", "like today+7d")]
    [InlineData("04/03/2024", "ambiguous")]
    public void A_wrong_period_is_refused(string text, string reason) =>
        Assert.Contains(reason, DateReader.ReadPeriod(text, Today).Problem);

    [Theory]
    [InlineData("en-US")]
    [InlineData("en-GB")]
    [InlineData("de-DE")]
    [InlineData("fr-FR")]
    [InlineData("es-ES")]
    [InlineData("it-IT")]
    [InlineData("pt-BR")]
    [InlineData("nl-NL")]
    [InlineData("sv-SE")]
    [InlineData("pl-PL")]
    [InlineData("ru-RU")]
    public void Whatever_a_culture_writes_is_read_back(string cultureName)
    {
        var culture = new CultureInfo(cultureName);
        var random = new Random(1);
        for (var i = 0; i < 300; i++)
        {
            var clock = new DateTime(1800, 1, 1).AddSeconds(random.NextInt64(10_000_000_000));
            foreach (var format in new[] { "G", "s", "d MMMM yyyy HH:mm:ss", "d MMM yyyy HH:mm:ss" })
            {
                var read = DateReader.Read(clock.ToString(format, culture), TextStyle.Of(culture));

                Assert.Equal((null, clock), (read.Problem, read.Value?.Clock));
            }
        }
    }

    [Fact]
    public void No_text_throws_and_what_is_read_is_read_again_from_its_iso_form()
    {
        var pieces = "2024-03-25|9999-12-31|0000|2024|25|03|3|99999999999|-|/|.|:| |T|Z|+|Mar|pm|th|today|y|年|\0| 23:59|:59".Split('|');
        var random = new Random(1);
        for (var i = 0; i < 100_000; i++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(7)));

            var period = DateReader.ReadPeriod(text, Today);

            if (DateReader.TryRead(text, TextStyle.Neutral, out var moment))
            {
                Assert.Equal(moment, DateReader.Read(moment.Iso, TextStyle.Neutral).Value);
                Assert.Equal((text, moment.Clock), (text, period.Value.First));
            }
        }
    }
}
