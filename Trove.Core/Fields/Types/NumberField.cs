using System.Globalization;
using System.Text.Json;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Fields;

/// <summary>The types that hold a plain number, between optional limits.</summary>
public abstract class NumberField : Field
{
    private protected NumberField(FieldSpec spec, NumberLimits limits)
        : base(spec) => Limits = limits;

    public NumberLimits Limits { get; }

    public override IndexKind IndexKind => IndexKind.Number;

    private protected override IEnumerable<string> CheckOwnSettings() => [.. Settings.ExpectNumbers("min", "max"), .. Limits.CheckOrder()];

    internal override Parsed<FieldValue> LoadOne(JsonElement json) => JsonInput.Number(json).Then(Wrap);

    internal override Parsed<FieldValue> ParseOne(string text, TextStyle style) => NumberReader.Read(text, style).Then(Wrap);

    internal override Parsed<FieldValue> CheckOne(FieldValue value) =>
        value is NumberValue number ? Limits.Refuse(number.Number) ?? CheckNumber(number) : WrongKind;

    internal override string FormatOne(FieldValue value, TextStyle style) => NumberText.Format(Of(value), style);

    internal override string DisplayOne(FieldValue value, CultureInfo culture) => NumberText.Display(Of(value), culture);

    internal override void IndexOne(FieldValue value, IndexEntries entries) => entries.Numbers.Add(Of(value));

    internal override string Identity(FieldValue value) => NumberText.Format(Decimals.Trim(Of(value)), TextStyle.Neutral);

    internal override object? Example(string? member) => member is null or "value" ? 1m : null;

    internal override object? OperandOf(FieldValue value, string? member, CurrencyRates rates) =>
        Sum(value.Parts.Select(part => (decimal?)Of(part)));

    private protected virtual Parsed<FieldValue> CheckNumber(NumberValue value) => value;

    private protected static decimal Of(FieldValue value) => ((NumberValue)value).Number;

    private static Parsed<FieldValue> Wrap(decimal number) => new NumberValue(number);
}
