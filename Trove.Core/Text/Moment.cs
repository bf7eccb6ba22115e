namespace Trove.Core.Text;

/// <summary>A date, perhaps with a time, as its author meant it. No time zone ever moves it.</summary>
/// <param name="Iso">ISO 8601, with just the parts that were given: 2026-04-10, 2026-04-10T08:30, 2026-04-10T08:30:15.5+02:00.</param>
/// <param name="Clock">What the author's calendar and clock showed; an offset is not applied.</param>
/// <param name="HasTime">False for a date alone, whose clock is at midnight.</param>
public sealed record Moment(string Iso, DateTime Clock, bool HasTime);
