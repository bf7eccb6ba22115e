using System.Globalization;
using System.Text.Json;
using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>Another item, by its uuid. As text it is <c>Name [uuid]</c>.</summary>
public sealed class LinkField : Field
{
    private const int BracketedUuidLength = 38;

    internal LinkField(FieldSpec spec)
        : base(spec)
    {
    }

    /// <summary>The collection that linked items must be in, if the schema names one.</summary>
    public long? TargetGroupId => IdUnder("link_group_id");

    public long? TargetSchemaId => IdUnder("link_schema_id");

    public override IndexKind IndexKind => IndexKind.Choice;

    private protected override IEnumerable<string> CheckOwnSettings() => Settings.ExpectCounts("link_group_id", "link_schema_id");

    internal override Parsed<FieldValue> LoadOne(JsonElement json)
    {
        if (json.ValueKind == JsonValueKind.String)
        {
            return ParseOne(JsonInput.Text(json), TextStyle.Neutral);
        }

        return Guid.TryParse(JsonInput.Text(JsonInput.Get(json, "uuid")), out var uuid)
            ? new LinkValue(uuid, JsonInput.Text(JsonInput.Get(json, "name")))
            : JsonInput.Expected("""a link such as {"uuid": "…"}""", json);
    }

    internal override Parsed<FieldValue> ParseOne(string text, TextStyle style)
    {
        text = text.Trim();
        if (Guid.TryParse(text, out var bare))
        {
            return new LinkValue(bare, "");
        }

        return text.Length >= BracketedUuidLength && text[^BracketedUuidLength..] is ['[', .. var inner, ']']
            && Guid.TryParse(inner, out var uuid)
            ? new LinkValue(uuid, text[..^BracketedUuidLength].TrimEnd())
            : new Problem($"{Problem.Quote(text)} does not say which item it links to. Choose the item, or give its uuid.");
    }

    internal override Parsed<FieldValue> CheckOne(FieldValue value) => value is LinkValue ? value : WrongKind;

    internal override string FormatOne(FieldValue value, TextStyle style) => $"{Of(value).Name} [{Of(value).Uuid}]".TrimStart();

    internal override string DisplayOne(FieldValue value, CultureInfo culture) => Of(value).Name is "" ? "Untitled" : Of(value).Name;

    internal override void IndexOne(FieldValue value, IndexEntries entries) =>
        entries.Terms.Add(DisplayOne(value, CultureInfo.InvariantCulture));

    internal override string Words(FieldValue value) => Of(value).Name;

    internal override string Identity(FieldValue value) => Of(value).Uuid.ToString();

    private static LinkValue Of(FieldValue value) => (LinkValue)value;

    private long? IdUnder(string key) => Settings.Number(key) is { } id and > 0 and <= long.MaxValue ? (long)id : null;
}
