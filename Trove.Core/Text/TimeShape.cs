using System.Globalization;

namespace Trove.Core.Text;

/// <summary>The time of day that follows a date, with just the parts that its author gave.</summary>
internal ref struct TimeShape
{
    private const int DigitsOfATick = 7;
    private const int LargestOffset = 14;

    private int hour;
    private int minute;
    private ReadOnlySpan<char> seconds;
    private ReadOnlySpan<char> fraction;
    private ReadOnlySpan<char> offset;

    public readonly TimeSpan SinceMidnight =>
        new TimeSpan(hour, minute, TextCursor.ValueOf(seconds)) + (Precision * TextCursor.ValueOf(FractionInTicks));

    /// <summary>How long the time as written lasts: 08:30 is a whole minute.</summary>
    public readonly TimeSpan Precision => seconds.IsEmpty
        ? TimeSpan.FromMinutes(1)
        : TimeSpan.FromTicks((long)Math.Pow(10, DigitsOfATick - FractionInTicks.Length));

    private readonly ReadOnlySpan<char> FractionInTicks => fraction[..Math.Min(fraction.Length, DigitsOfATick)];

    /// <summary>Reads all of what follows the date, from the T or the space on.</summary>
    public static bool TryRead(ReadOnlySpan<char> text, out TimeShape time)
    {
        time = default;
        var cursor = new TextCursor(text.TrimStart(',').TrimStart());
        _ = cursor.Skip("T") || cursor.Skip("at ");
        var hours = cursor.TakeDigits();
        var hasMinutes = cursor.Skip(":");
        var minutes = hasMinutes ? cursor.TakeDigits() : "00";
        if (hours.Length is < 1 or > 2 || minutes.Length != 2)
        {
            return false;
        }

        if (cursor.Skip(":"))
        {
            time.seconds = cursor.TakeDigits();
            var hasFraction = cursor.Skip(".") || cursor.Skip(",");
            time.fraction = cursor.TakeDigits();
            if (time.seconds is not [< '6', _] || (hasFraction && time.fraction.IsEmpty))
            {
                return false;
            }
        }

        (time.hour, time.minute) = (TextCursor.ValueOf(hours), TextCursor.ValueOf(minutes));
        cursor.SkipSpaces();
        var afternoon = cursor.Skip("pm") || cursor.Skip("p.m.");
        if (afternoon || cursor.Skip("am") || cursor.Skip("a.m."))
        {
            time.hour = time.hour > 12 ? time.hour + (afternoon ? 0 : 24) : (time.hour % 12) + (afternoon ? 12 : 0);
        }
        else if (!hasMinutes)
        {
            return false;
        }

        cursor.SkipSpaces();
        var universal = cursor.Skip("UTC") || cursor.Skip("GMT");
        time.offset = cursor.Rest is "z" || (universal && cursor.AtEnd) ? "Z" : cursor.Rest;
        return time.hour < 24 && time.minute < 60 && IsOffset(time.offset);
    }

    /// <summary>Writes the ISO form from the T on, and gives its length.</summary>
    public readonly int WriteIso(Span<char> buffer)
    {
        var (colon, point) = (seconds.IsEmpty ? "" : ":", fraction.IsEmpty ? "" : ".");
        buffer.TryWrite(CultureInfo.InvariantCulture, $"T{hour:D2}:{minute:D2}{colon}{seconds}{point}{fraction}{offset}", out var length);
        return length;
    }

    private static bool IsOffset(ReadOnlySpan<char> text) => text switch
    {
        [] or ['Z'] => true,
        ['+' or '-', '0' or '1', >= '0' and <= '9', .. var minutes] when TextCursor.ValueOf(text[1..3]) <= LargestOffset =>
            minutes is [] or [>= '0' and < '6', >= '0' and <= '9'] or [':', >= '0' and < '6', >= '0' and <= '9'],
        _ => false,
    };
}
