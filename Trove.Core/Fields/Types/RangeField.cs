using System.Text.Json;
using System.Text.RegularExpressions;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Fields;

/// <summary>From one number to another: <c>2–4</c>, <c>3</c>, <c>2+</c> or <c>up to 4</c>. It equals every number that it covers.</summary>
public sealed partial class RangeField : Field
{
    private const int LongestText = 200;

    internal RangeField(FieldSpec spec)
        : base(spec) => Limits = NumberLimits.Of(Settings);

    public NumberLimits Limits { get; }

    public override IndexKind IndexKind => IndexKind.Span;

    private protected override IEnumerable<string> CheckOwnSettings() => [.. Settings.ExpectNumbers("min", "max"), .. Limits.CheckOrder()];

    internal override Parsed<FieldValue> LoadOne(JsonElement json)
    {
        if (JsonInput.IsScalar(json))
        {
            return ParseOne(JsonInput.Text(json), TextStyle.Neutral);
        }

        return json.ValueKind == JsonValueKind.Object && json.EnumerateObject().All(end => end.Name is "min" or "max")
            ? Between(JsonInput.Text(JsonInput.Get(json, "min")), JsonInput.Text(JsonInput.Get(json, "max")), TextStyle.Neutral)
            : JsonInput.Expected("""a range such as {"min": 2, "max": 4}""", json);
    }

    internal override Parsed<FieldValue> ParseOne(string text, TextStyle style)
    {
        if (NumberReader.Read(text, style) is { Ok: true } single)
        {
            return new RangeValue(single.Value, single.Value);
        }

        return text.Length <= LongestText && Ends().Match(text.Trim()) is { Success: true } ends
            && Between(ends.Groups["min"].Value, ends.Groups["max"].Value, style) is { Ok: true, Value.IsNone: false } range
            ? range
            : new Problem($"{Problem.Quote(text)} is not a range such as 2–4.");
    }

    internal override Parsed<FieldValue> CheckOne(FieldValue value) => value switch
    {
        RangeValue { Min: null, Max: null } => FieldValue.None,
        RangeValue range when range.Min > range.Max =>
            new Problem($"The range {FormatOne(value, TextStyle.Neutral)} ends before it starts."),
        RangeValue range => (Limits.Refuse(range.Min) ?? Limits.Refuse(range.Max)) is { } problem ? problem : value,
        _ => WrongKind,
    };

    // An en dash, because a spreadsheet takes 2-4 for a date.
    internal override string FormatOne(FieldValue value, TextStyle style) => (RangeValue)value switch
    {
        ({ } min, { } max) =>
            min == max ? NumberText.Format(min, style) : $"{NumberText.Format(min, style)}–{NumberText.Format(max, style)}",
        ({ } min, null) => $"{NumberText.Format(min, style)}+",
        var (_, max) => $"up to {NumberText.Format(max ?? 0, style)}",
    };

    /// <summary>An open end is indexed as the least or greatest decimal.</summary>
    internal override void IndexOne(FieldValue value, IndexEntries entries)
    {
        entries.Numbers.Add(((RangeValue)value).Min ?? decimal.MinValue);
        entries.Numbers.Add(((RangeValue)value).Max ?? decimal.MaxValue);
    }

    internal override object? Example(string? member) => member is "min" or "max" ? 1m : base.Example(member);

    internal override object? OperandOf(FieldValue value, string? member, CurrencyRates rates) => member is null
        ? base.OperandOf(value, member, rates)
        : Sum(value.Parts.Cast<RangeValue>().Select(range => member == "min" ? range.Min : range.Max));

    private static Parsed<FieldValue> Between(string least, string greatest, TextStyle style)
    {
        var ends = new decimal?[2];
        foreach (var (index, text) in new[] { least, greatest }.Index().Where(end => end.Item != ""))
        {
            var number = NumberReader.Read(text, style);
            if (!number.Ok)
            {
                return new Problem(number.Problem);
            }

            ends[index] = number.Value;
        }

        return ends is [null, null] ? FieldValue.None : new RangeValue(ends[0], ends[1]);
    }

    [GeneratedRegex(
        @"^(?:(?:up to|≤|<=)\s*(?<max>.+)|(?:from|≥|>=)\s*(?<min>[^a-z]+)|(?<min>.+?)\s*\+"
        + @"|(?<min>.*?)\s*(?:–|—|\.\.|\bto\b)\s*(?<max>.*)|(?<min>.+?)\s*-\s*(?<max>.+))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Ends();
}
