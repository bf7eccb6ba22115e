using System.Globalization;
using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>A day. Midnight counts as its day; any other time is refused, because it would be lost.</summary>
public sealed class DateField : MomentField
{
    internal DateField(FieldSpec spec)
        : base(spec)
    {
    }

    internal static MomentValue DayOf(DateTime clock) =>
        new(new Moment(clock.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), clock.Date, HasTime: false));

    internal override Parsed<FieldValue> CheckOne(FieldValue value) => value switch
    {
        MomentValue { Moment.HasTime: false } => value,
        MomentValue { Moment.Clock: var clock } when clock == clock.Date => DayOf(clock),
        MomentValue timed => new Problem($"{Problem.Quote(timed.Moment.Iso)} has a time of day, and this field holds only a date."),
        _ => WrongKind,
    };
}
