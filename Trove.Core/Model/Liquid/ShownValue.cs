using System.Globalization;
using System.Text.Encodings.Web;
using Fluid;
using Fluid.Values;
using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Core.Units;
using FluidBoolean = Fluid.Values.BooleanValue;
using FluidNumber = Fluid.Values.NumberValue;
using NumberValue = Trove.Core.Fields.NumberValue;

namespace Trove.Core.Model.Liquid;

/// <summary>A value in a template. It counts and compares as what it is, and prints as it reads: 4k7 is 4700, and prints as 4k7.</summary>
internal sealed class ShownValue(FluidValue inner, string text, params (string Name, FluidValue Value)[] members) : FluidValue
{
    private const int LongestText = 5_000;

    public Quantity? Quantity { get; private init; }

    /// <summary>What it is greater or less by. A date goes by its ISO text, so that it compares with '2024-06-01'.</summary>
    public FluidValue InOrder => Type == FluidValues.DateTime ? Text(text) : inner;

    public override FluidValues Type => inner.Type;

    /// <summary>Reads a text as its field would, so that it compares with '1 kg' or '1 Jan 2025'. Gives null if that fails.</summary>
    public Func<string, ShownValue?>? ReadAlike { get; private set; }

    /// <summary>The same in every culture, since a name is stored and a label is read by whoever picks up the box.</summary>
    public static FluidValue Of(Field field, FieldValue value, CurrencyRates rates)
    {
        string Shown() => Short(field.Display(value, CultureInfo.InvariantCulture));
        string Neutral() => Short(field.Format(value));

        var shown = value switch
        {
            { IsNone: true } => NilValue.Instance,
            ListValue list => Of([.. list.Members.Select(member => Of(field, member, rates))]),
            Fields.BooleanValue flag => FluidBoolean.Create(flag.Flag),
            NumberValue number => new ShownValue(FluidNumber.Create(number.Number), field is ComputedField ? Shown() : Neutral()),
            QuantityValue { Quantity: var amount } => Of(amount, amount.To(field.DefaultUnit ?? amount.Unit, rates), Shown()),
            MomentValue { Moment: var moment } => new ShownValue(DateTimeValue.Create(Utc(moment.Clock)), moment.Iso),
            Fields.RangeValue range => Text(Shown(), ("min", Number(range.Min)), ("max", Number(range.Max))),
            LinkValue link => Text(Shown(), ("name", StringValue.Create(Shown())), ("uuid", StringValue.Create(link.Uuid.ToString()))),
            ChecklistEntry entry =>
                Text(Short(entry.Text), ("text", Text(Short(entry.Text))), ("checked", FluidBoolean.Create(entry.Checked))),
            PairValue pair => Text(Shown(), ("key", Text(Short(pair.Key))), ("value", Text(Short(pair.Value)))),
            _ => Text(Neutral()),
        };
        if (value is NumberValue or QuantityValue or MomentValue && shown is ShownValue typed)
        {
            typed.ReadAlike = other =>
                field.ParseOne(other, TextStyle.Neutral) is { Ok: true } read ? Of(field, read.Value, rates) as ShownValue : null;
        }

        return shown;
    }

    /// <summary>Liquid would print a list with nothing between its members.</summary>
    public static FluidValue Of(IReadOnlyList<FluidValue> list, string separator = ", ") => list.Count == 0
        ? NilValue.Instance
        : new ShownValue(ArrayValue.Create(list), Short(string.Join(separator, list.Select(TextOf))));

    /// <summary>As a number it is <paramref name="counted"/>: the amount in its field's usual unit, as in a search.</summary>
    public static FluidValue Of(Quantity amount, Quantity? counted, string text) =>
        new ShownValue(Number(counted?.Value), text, ("value", Number(amount.Value)), ("unit", Text(amount.Unit.Symbol)))
        { Quantity = amount };

    public static DateTimeOffset Utc(DateTime clock) => new(clock.Ticks, TimeSpan.Zero);

    public override bool Equals(FluidValue other) => other is ShownValue shown
        ? shown.IsSameAs(inner)
        : inner.Equals(other) || (other.Type == FluidValues.String
            && (other.Equals(Text(text)) || ReadAlike?.Invoke(TextOf(other))?.IsSameAs(inner) == true));

    public override bool Equals(object? obj) => obj is FluidValue other && Equals(other);

    public override int GetHashCode() => inner.GetHashCode();

    public override bool ToBooleanValue(TemplateContext context) => true;

    public override decimal ToNumberValue(TemplateContext context) => inner.ToNumberValue(context);

    public override string ToStringValue(TemplateContext context) => text;

    public override object ToObjectValue(TemplateContext context) => inner.ToObjectValue(context);

    public override string ToString() => text;

    public override ValueTask WriteToAsync(IFluidOutput output, TextEncoder encoder, TemplateContext context) =>
        Text(text).WriteToAsync(output, encoder, context);

    public override ValueTask<FluidValue> GetValueAsync(string name, TemplateContext context) =>
        Array.Find(members, member => member.Name == name).Value is { } found ? new(found) : inner.GetValueAsync(name, context);

    public override ValueTask<FluidValue> GetIndexAsync(FluidValue index, TemplateContext context) => inner.GetIndexAsync(index, context);

    public override ValueTask<bool> ContainsAsync(FluidValue value, TemplateContext context) => inner.ContainsAsync(value, context);

    public override IAsyncEnumerable<FluidValue> EnumerateAsync(TemplateContext context) => inner.EnumerateAsync(context);

    private static string TextOf(FluidValue value) =>
        value is ShownValue shown ? shown.ToString() : value.ToStringValue(LiquidEngine.Blank);

    private static string Short(string text) => text.Length <= LongestText ? text : Names.Cut(text, LongestText);

    private static FluidValue Number(decimal? number) => number is { } some ? FluidNumber.Create(some) : NilValue.Instance;

    private static FluidValue Text(string text, params (string, FluidValue)[] members) =>
        members is [] ? StringValue.Create(text) : new ShownValue(StringValue.Create(text), text, members);

    private bool IsSameAs(FluidValue other) => inner.Equals(other);
}
