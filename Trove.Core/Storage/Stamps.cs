namespace Trove.Core.Storage;

/// <summary>Times as the database keeps them: microseconds since 1970, in UTC.</summary>
internal static class Stamps
{
    public static long From(DateTime time) => (time.Ticks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerMicrosecond;

    public static long? From(DateTime? time) => time is { } known ? From(known) : null;

    public static DateTime ToTime(long stamp) => DateTime.UnixEpoch.AddTicks(stamp * TimeSpan.TicksPerMicrosecond);

    public static DateTime? ToTime(long? stamp) => stamp is { } known ? ToTime(known) : null;
}
