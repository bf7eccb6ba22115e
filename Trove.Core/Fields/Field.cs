using System.Globalization;
using System.Text.Json;
using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>
/// One field of a schema. Each type is a subclass that deals with a single value;
/// this class adds what all types share: empty input, lists, misfits and conversion.
/// </summary>
public abstract partial class Field
{
    internal const int MaxTextLength = 1 << 20;
    public const int MaxListLength = 10_000;

    private protected Field(FieldSpec spec)
    {
        Spec = spec;
        Required = Settings.Flag("required");
        Unique = Settings.Flag("unique");
        MaxCount = (int)Math.Clamp(Settings.Number("max_count") ?? 1, 0, int.MaxValue);
    }

    /// <summary>The permanent key of this field's values, unique in its schema.</summary>
    public string Id => Spec.Id;

    public string Name => Spec.Name;

    /// <summary>The name as words: <c>purchase_price</c> is "Purchase price".</summary>
    public string Label => Labels.Of(Name);

    public FieldType Type => Spec.Type;

    public FieldSettings Settings => Spec.Settings;

    public bool Required { get; }

    public bool Unique { get; }

    /// <summary>1 for a single value, 0 for a list of any length, otherwise the length of the longest list.</summary>
    public int MaxCount { get; }

    public virtual bool IsList => MaxCount != 1;

    public string? Placeholder => Settings.Text("placeholder");

    /// <summary>What a new item holds when it is given nothing for this field.</summary>
    public FieldValue Default => Settings["default"] is { } json && Read(json) is { Ok: true } read ? read.Value : FieldValue.None;

    internal FieldSpec Spec { get; }

    /// <summary>Reads a value sent as JSON and holds it to the field's settings.</summary>
    public Parsed<FieldValue> Read(JsonElement json)
    {
        try
        {
            return Gather(json, ReadOne).Then(Check);
        }
        catch (InvalidOperationException)
        {
            // System.Text.Json finds half a surrogate pair only when the string is taken out.
            return new Problem("The text holds a broken Unicode escape.");
        }
    }

    /// <summary>Reads a value that someone typed and holds it to the field's settings.</summary>
    public Parsed<FieldValue> Parse(string text, TextStyle style)
    {
        if (text.Length > MaxTextLength)
        {
            return TooLong;
        }

        if (MayBeJson && JsonInput.Embedded(text) is { } json && Read(json) is { Ok: true } read)
        {
            return read;
        }

        return ParseParts(IsList && text != "" ? Split(text) : [text], style);
    }

    /// <summary>Reads a list whose members were typed one by one.</summary>
    public Parsed<FieldValue> ParseParts(IReadOnlyList<string> parts, TextStyle style) =>
        Collect(parts, part => (IsFreeText ? part == "" : string.IsNullOrWhiteSpace(part)) ? FieldValue.None : ParseOne(part, style))
            .Then(Check);

    /// <summary>Holds a value to the field's settings, and gives it in the form in which it is stored.</summary>
    public Parsed<FieldValue> Check(FieldValue value)
    {
        var parts = value.Parts;
        var most = MaxCount > 1 ? Math.Min(MaxCount, MaxListLength) : MaxListLength;
        return IsList && parts.Count > most
            ? new Problem($"This takes at most {most} values, not {parts.Count}.")
            : Collect(parts, CheckOne).Then(Finish);
    }

    /// <summary>Text that <see cref="Parse"/> reads back as the same value in the same style. Neutral, if no style is given.</summary>
    public string Format(FieldValue value, TextStyle? style = null) => value switch
    {
        { IsNone: true } => "",
        Misfit misfit => misfit.Text,
        ListValue list => FormatList(list, style ?? TextStyle.Neutral),
        _ => FormatOne(value, style ?? TextStyle.Neutral),
    };

    /// <summary>The value as a person reads it.</summary>
    public string Display(FieldValue value, CultureInfo culture) =>
        value is Misfit misfit ? misfit.Text : string.Join(", ", value.Parts.Select(part => DisplayOne(part, culture)));

    /// <summary>The value that some text holds, or that text as a misfit.</summary>
    public FieldValue Fit(string text, TextStyle style) => OrMisfit(Parse(text, style), text);

    /// <summary>The value that some JSON holds, or its text as a misfit.</summary>
    public FieldValue Fit(JsonElement json) => Read(json) switch
    {
        { Ok: true } read => read.Value,
        _ when JsonInput.IsScalar(json) => Fit(JsonInput.Text(json), TextStyle.Neutral),
        var failed => OrMisfit(failed, json.GetRawText()),
    };

    /// <summary>Carries a value over from what this field was before: the old format, then the new parse. Nothing is dropped.</summary>
    public FieldValue Convert(FieldValue value, Field from)
    {
        // Free text that becomes a list is split; a choice such as "Sweet, malty" stays one member.
        var asWhole = value is Misfit || from is LinesField
            || (IsList ? from.IsFreeText && !from.IsList && from.Type != Type : value.Parts.Count > 1);

        // Only a text field takes a list joined into one value. Otherwise it waits as a misfit, which can become the list again.
        var losesMembers = !IsList && value.Parts.Count > 1 && (from.Type == Type || !IsFreeText);
        var parsed = losesMembers ? NotOne(value.Parts.Count)
            : asWhole ? Parse(from.Format(value), TextStyle.Neutral)
            : ParseParts([.. value.Parts.Select(part => TextToConvert(part, from))], TextStyle.Neutral);

        // A value that still means the same keeps its spelling.
        if (parsed.Ok && from.Type == Type && Check(value) is { Ok: true } kept && Format(kept.Value) == Format(parsed.Value))
        {
            return kept.Value;
        }

        if (parsed is { Ok: true, Value.IsNone: false })
        {
            return parsed.Value;
        }

        var text = from.Format(value);
        return text == "" ? FieldValue.None : new Misfit(text, parsed.Problem ?? $"{Problem.Quote(text)} would be read as no value.");
    }

    /// <summary>Reads a stored value, which was checked when it was written.</summary>
    internal FieldValue Load(JsonElement json) => Gather(json, LoadOne) is var loaded && loaded.Ok
        ? loaded.Value
        : new Misfit(JsonInput.Text(json), loaded.Problem);

    /// <summary>A sentence for each setting that is wrong.</summary>
    internal IEnumerable<string> CheckSettings()
    {
        List<string> problems =
        [
            .. Settings.ExpectFlags("required", "unique"),
            .. Settings.ExpectCounts("max_count"),
            .. Settings.ExpectTexts("placeholder"),
            .. CheckOwnSettings(),
        ];
        return problems.Count == 0 && Settings["default"] is { } json && Read(json) is { Ok: false } failed
            ? [$"The default does not fit. {failed.Problem}"]
            : problems;
    }

    private protected static Problem TooLong => new($"The text is longer than {MaxTextLength:N0} characters.");

    /// <summary>Whether any text at all is a value, white space and brackets included.</summary>
    private protected virtual bool IsFreeText => false;

    /// <summary>Whether text such as <c>[1]</c> spells out a value as JSON, and cannot be a value as it stands.</summary>
    private protected virtual bool MayBeJson => IsList || !IsFreeText;

    private protected virtual IEnumerable<string> CheckOwnSettings() => [];

    /// <summary>Reads one value's JSON shape, without regard to limits or options.</summary>
    internal abstract Parsed<FieldValue> LoadOne(JsonElement json);

    /// <summary>As <see cref="LoadOne"/>, for JSON that Trove did not write.</summary>
    internal virtual Parsed<FieldValue> ReadOne(JsonElement json) => LoadOne(json);

    internal abstract Parsed<FieldValue> ParseOne(string text, TextStyle style);

    internal abstract Parsed<FieldValue> CheckOne(FieldValue value);

    internal abstract string FormatOne(FieldValue value, TextStyle style);

    internal virtual string DisplayOne(FieldValue value, CultureInfo culture) => FormatOne(value, TextStyle.Of(culture));

    /// <summary>The text from which this field reads one value of another.</summary>
    private protected virtual string TextToConvert(FieldValue part, Field from) => from.FormatOne(part, TextStyle.Neutral);

    private protected virtual IReadOnlyList<string> Split(string text) => ListText.Split(text);

    private protected virtual string FormatList(ListValue list, TextStyle style) =>
        ListText.Join(list.Members.Select(member => FormatOne(member, style)));

    /// <summary>The last word on a whole value whose members each passed.</summary>
    private protected virtual Parsed<FieldValue> Finish(FieldValue value) => value;

    private protected Problem WrongKind => new($"That is not a value for a field of the type {Type.Name}.");

    private static Problem NotOne(int count) => new($"This takes one value, not a list of {count}.");

    private static FieldValue OrMisfit(Parsed<FieldValue> parsed, string text) =>
        parsed.Ok ? parsed.Value : new Misfit(text, parsed.Problem);

    private Parsed<FieldValue> Gather(JsonElement json, Func<JsonElement, Parsed<FieldValue>> readOne)
    {
        if (json.ValueKind == JsonValueKind.Array)
        {
            return Collect([.. json.EnumerateArray()], member => JsonInput.IsEmpty(member) ? FieldValue.None : readOne(member));
        }

        return JsonInput.IsEmpty(json) ? FieldValue.None : IsList ? Collect([json], readOne) : readOne(json);
    }

    private Parsed<FieldValue> Collect<T>(IReadOnlyList<T> inputs, Func<T, Parsed<FieldValue>> readOne)
    {
        if (!IsList && inputs.Count > 0)
        {
            return inputs.Count == 1 ? readOne(inputs[0]) : NotOne(inputs.Count);
        }

        var members = new List<FieldValue>(inputs.Count);
        foreach (var input in inputs)
        {
            var member = readOne(input);
            if (!member.Ok)
            {
                return member;
            }

            if (!member.Value.IsNone)
            {
                members.Add(member.Value);
            }
        }

        return members.Count == 0 ? FieldValue.None : new ListValue(members);
    }
}

/// <summary>What every field is made from.</summary>
internal sealed record FieldSpec(string Id, string Name, FieldType Type, FieldSettings Settings);
