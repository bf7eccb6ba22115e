using System.Globalization;
using System.Text.Json;
using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>Gives one of the item's own pictures a role, such as "Label".</summary>
public sealed class ImageField : Field
{
    internal ImageField(FieldSpec spec)
        : base(spec)
    {
    }

    public override IndexKind IndexKind => IndexKind.Presence;

    internal override Parsed<FieldValue> LoadOne(JsonElement json) => ParseOne(JsonInput.Text(json), TextStyle.Neutral);

    internal override Parsed<FieldValue> ParseOne(string text, TextStyle style) =>
        long.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var id)
            ? new ImageValue(id)
            : new Problem($"{Problem.Quote(text)} is not the id of one of the item's pictures.");

    internal override Parsed<FieldValue> CheckOne(FieldValue value) => value is ImageValue ? value : WrongKind;

    internal override string FormatOne(FieldValue value, TextStyle style) =>
        ((ImageValue)value).ImageId.ToString(CultureInfo.InvariantCulture);

    internal override string DisplayOne(FieldValue value, CultureInfo culture) => "Picture";

    internal override void IndexOne(FieldValue value, IndexEntries entries)
    {
    }

    internal override string Words(FieldValue value) => "";
}
