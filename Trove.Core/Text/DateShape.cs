namespace Trove.Core.Text;

/// <summary>The three parts of a written date, before they are checked against the calendar.</summary>
/// <param name="Year">The full year.</param>
/// <param name="First">The day, or where the order is open the number that came first.</param>
/// <param name="Second">The month, or where the order is open the number that came second.</param>
/// <param name="OrderIsOpen">True for 04/03/2024; false where the year leads or the month has a name.</param>
internal readonly record struct DateShape(int Year, int First, int Second, bool OrderIsOpen)
{
    private const int FirstShortYearOfLastCentury = 50;

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Fillers = new HashSet<string>(
        ("st nd rd th er º of the de del den le monday tuesday wednesday thursday friday saturday sunday "
        + "mon tue tues wed thu thur thurs fri sat sun montag dienstag mittwoch donnerstag freitag samstag sonntag "
        + "lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miércoles jueves viernes sábado domingo").Split(' '),
        StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    public static bool TryTake(ref TextCursor cursor, out DateShape shape)
    {
        var start = cursor;
        if (TryTakeNumeric(ref cursor, out shape))
        {
            return true;
        }

        cursor = start;
        return TryTakeWorded(ref cursor, out shape);
    }

    private static bool TryTakeNumeric(ref TextCursor cursor, out DateShape shape)
    {
        shape = default;
        var a = cursor.TakeDigits();
        var separator = cursor.Next;
        if (a.IsEmpty || separator is not ('-' or '/' or '.' or '年'))
        {
            return false;
        }

        cursor.Take(1);
        cursor.SkipSpaces();
        var b = cursor.TakeDigits();
        if (b.Length is < 1 or > 2 || cursor.Next != (separator == '年' ? '月' : separator))
        {
            return false;
        }

        cursor.Take(1);
        cursor.SkipSpaces();
        var c = cursor.TakeDigits();
        if (a.Length == 4 && c.Length is 1 or 2)
        {
            shape = new DateShape(YearOf(a), TextCursor.ValueOf(c), TextCursor.ValueOf(b), OrderIsOpen: false);
            return separator != '年' || cursor.Skip("日");
        }

        shape = new DateShape(YearOf(c), TextCursor.ValueOf(a), TextCursor.ValueOf(b), OrderIsOpen: true);
        return a.Length <= 2 && c.Length is 2 or 4;
    }

    private static bool TryTakeWorded(ref TextCursor cursor, out DateShape shape)
    {
        shape = default;
        ReadOnlySpan<char> first = [], second = [];
        var month = 0;
        while (month == 0 || second.IsEmpty)
        {
            if (char.IsAsciiDigit(cursor.Next) && first.IsEmpty)
            {
                first = cursor.TakeDigits();
            }
            else if (char.IsAsciiDigit(cursor.Next) && month != 0)
            {
                second = cursor.TakeDigits();
            }
            else if (cursor.Next is ',' or '.' or '-' or '/' || char.IsWhiteSpace(cursor.Next))
            {
                cursor.Take(1);
            }
            else
            {
                var word = cursor.TakeLetters();
                if (!Fillers.Contains(word) && (month != 0 || !MonthNames.TryFind(word, out month)))
                {
                    return false;
                }
            }
        }

        var day = first.Length == 4 ? second : first;
        var year = first.Length == 4 ? first : second;
        shape = new DateShape(YearOf(year), TextCursor.ValueOf(day), month, OrderIsOpen: false);
        return day.Length <= 2 && year.Length is 2 or 4;
    }

    private static int YearOf(ReadOnlySpan<char> digits)
    {
        var year = TextCursor.ValueOf(digits);
        return digits.Length > 2 ? year : year + (year < FirstShortYearOfLastCentury ? 2000 : 1900);
    }
}
