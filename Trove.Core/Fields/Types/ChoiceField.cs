using System.Text.Json;
using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>The types whose values come from a list of options. Letter case and surrounding spaces are forgiven.</summary>
public abstract class ChoiceField : Field
{
    private const int OptionsInAMessage = 8;

    private readonly HashSet<string> exact;
    private readonly HashSet<string> loose;

    private protected ChoiceField(FieldSpec spec, IEnumerable<string> options)
        : base(spec)
    {
        Options = [.. options.Distinct()];
        exact = [.. Options];
        loose = new HashSet<string>(Options, StringComparer.OrdinalIgnoreCase);
        AllowsCustom = Settings.Flag("allow_custom") || Options.Count == 0;
    }

    public override IReadOnlyList<string> Options { get; }

    /// <summary>Whether a value outside the options is taken: by <c>allow_custom</c>, or because there are no options yet.</summary>
    public bool AllowsCustom { get; }

    public override IndexKind IndexKind => IndexKind.Choice;

    /// <summary>A field of the same shape that takes any value, to see what options some values would need.</summary>
    internal Field WithoutOptions() =>
        Type.Create(Id, Name, JsonSerializer.SerializeToElement(new Dictionary<string, int> { ["max_count"] = MaxCount == 1 ? 1 : 0 }));

    private protected override bool MayBeJson => IsList;

    private protected override IEnumerable<string> CheckOwnSettings() =>
    [
        .. Settings.ExpectFlags("allow_custom"),
        .. Settings.Expect(["options", "dropdown-items", "multiselect-items"], "a list of texts", FieldSettings.IsTextList),
    ];

    internal override Parsed<FieldValue> LoadOne(JsonElement json) =>
        JsonInput.IsScalar(json) ? new TextValue(JsonInput.Text(json)) : JsonInput.Expected("the text of an option", json);

    internal override Parsed<FieldValue> ParseOne(string text, TextStyle style) => new TextValue(text);

    internal override Parsed<FieldValue> CheckOne(FieldValue value) => value switch
    {
        TextValue { Text: var text } when exact.Contains(text) => value,
        TextValue { Text: var text } when string.IsNullOrWhiteSpace(text) => FieldValue.None,
        TextValue { Text.Length: > MaxTextLength } => TooLong,
        TextValue { Text: var text } when loose.TryGetValue(text.Trim(), out var option) => new TextValue(option),
        TextValue { Text: var text } => AllowsCustom ? value : NotAnOption(text),
        _ => WrongKind,
    };

    internal override string FormatOne(FieldValue value, TextStyle style) => ((TextValue)value).Text;

    internal override FieldValue RenameOptions(FieldValue value, IReadOnlyDictionary<string, string> newNames) => value switch
    {
        ListValue list => new ListValue([.. list.Members.Select(member => RenameOptions(member, newNames))]),
        TextValue choice => new TextValue(Renamed(choice.Text, newNames)),
        _ => value,
    };

    private protected virtual string Renamed(string choice, IReadOnlyDictionary<string, string> newNames) =>
        newNames.GetValueOrDefault(choice, choice);

    private protected override IReadOnlyList<string> Split(string text) => loose.Contains(text.Trim()) ? [text] : base.Split(text);

    private protected override string FormatList(ListValue list, TextStyle style)
    {
        // "Salt, Pepper" must not come back as one option that happens to be spelled so.
        var text = base.FormatList(list, style);
        return list.Members.Count > 1 && loose.Contains(text)
            ? ListText.Join(list.Members.Select(member => FormatOne(member, style)), quoteAll: true)
            : text;
    }

    private protected override Parsed<FieldValue> Finish(FieldValue value) =>
        value is ListValue { Members.Count: > 1 } list ? new ListValue([.. list.Members.Distinct()]) : value;

    /// <summary>The options under the first of these keys that has any. Open Trove and Trove name the setting differently.</summary>
    private protected static IReadOnlyList<string> OptionsUnder(FieldSpec spec, params string[] keys) =>
        keys.Select(spec.Settings.Texts).FirstOrDefault(options => options.Count > 0) ?? [];

    private Problem NotAnOption(string text)
    {
        var some = string.Join(", ", Options.Take(OptionsInAMessage).Select(Problem.Quote));
        return new Problem($"{Problem.Quote(text)} is not one of the options: {some}{(Options.Count > OptionsInAMessage ? ", …" : ".")}");
    }
}
