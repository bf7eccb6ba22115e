using Trove.Core.Units;
using static Trove.Core.Formulas.Operands;

namespace Trove.Core.Formulas;

/// <summary>Arithmetic on dates.</summary>
internal static class Dates
{
    /// <summary>Moves by days or by a length of time. Whole months and years follow the calendar.</summary>
    public static DateTime Move(DateTime date, object distance, int direction) => distance switch
    {
        Quantity { Unit.Symbol: "mo" or "yr" } span when Months(span) % 1 == 0 => date.AddMonths((int)(direction * Months(span))),
        Quantity { Unit.Category.Name: "time" } span =>
            date.AddTicks((long)Math.Round(direction * span.Value * span.Unit.Times * TimeSpan.TicksPerSecond / span.Unit.Per)),
        _ => date.AddTicks((long)Math.Round(direction * Days(date, distance) * TimeSpan.TicksPerDay)),
    };

    public static decimal DaysBetween(object start, object end) => (Date(end).Date - Date(start).Date).Days;

    private static decimal Months(Quantity span) => span.Unit.Symbol == "yr" ? span.Value * 12 : span.Value;

    private static decimal Days(DateTime date, object distance) => AsNumber(distance) ?? throw Mismatch("move {0} by {1}", date, distance);
}
