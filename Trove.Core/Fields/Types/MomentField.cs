using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Fields;

/// <summary>The types that hold a day or a time as it was written, whatever the time zone.</summary>
public abstract partial class MomentField : Field
{
    private protected MomentField(FieldSpec spec)
        : base(spec)
    {
    }

    public override IndexKind IndexKind => IndexKind.Moment;

    internal override Parsed<FieldValue> LoadOne(JsonElement json) => json.ValueKind == JsonValueKind.String
        ? ParseOne(JsonInput.Text(json), TextStyle.Neutral)
        : JsonInput.Expected("a date such as 2026-04-03", json);

    internal override Parsed<FieldValue> ParseOne(string text, TextStyle style) =>
        DateReader.Read(text, style).Then<FieldValue>(moment => new MomentValue(moment));

    internal override string FormatOne(FieldValue value, TextStyle style) => Of(value).Iso;

    internal override string DisplayOne(FieldValue value, CultureInfo culture)
    {
        // Some cultures default to another calendar, which would change the year that was typed.
        var format = culture.Calendar is GregorianCalendar ? culture.DateTimeFormat : DateTimeFormatInfo.InvariantInfo;
        var moment = Of(value);
        var day = moment.Clock.ToString(Weekday().Replace(format.LongDatePattern, "").Replace("dd", "d"), format);
        var time = moment.Clock.ToString(moment.Clock.Second == 0 ? "t" : "T", format);
        return moment.HasTime ? $"{day}, {time} {Offset().Match(moment.Iso).Value}".TrimEnd() : day;
    }

    internal override void IndexOne(FieldValue value, IndexEntries entries) => entries.Numbers.Add(Of(value).Clock.Ticks);

    internal override Parsed<Bound> ReadBound(string text, BoundContext context) =>
        DateReader.ReadPeriod(text, context.Today).Then<Bound>(period => new Bound(period.First.Ticks, period.Last.Ticks));

    internal override object? Example(string? member) => member is null ? DateTime.UnixEpoch : null;

    /// <summary>A list of dates stands for its latest.</summary>
    internal override object? OperandOf(FieldValue value, string? member, CurrencyRates rates) => value.Parts.Max(part => Of(part).Clock);

    private static Moment Of(FieldValue value) => ((MomentValue)value).Moment;

    [GeneratedRegex(@"^dddd[, ]*|[, ]*dddd")]
    private static partial Regex Weekday();

    [GeneratedRegex(@"(Z|[+-]\d\d(:?\d\d)?)$")]
    private static partial Regex Offset();
}
