using System.Text.Json;
using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>The types that hold any text, exactly as it was given.</summary>
public abstract class TextField : Field
{
    private protected TextField(FieldSpec spec)
        : base(spec)
    {
    }

    public override IndexKind IndexKind => IndexKind.Text;

    private protected override bool IsFreeText => true;

    internal override Parsed<FieldValue> LoadOne(JsonElement json) =>
        JsonInput.IsScalar(json) ? new TextValue(JsonInput.Text(json)) : JsonInput.Expected("text", json);

    internal override Parsed<FieldValue> ParseOne(string text, TextStyle style) => new TextValue(text);

    internal override Parsed<FieldValue> CheckOne(FieldValue value) => value switch
    {
        TextValue { Text: "" } => FieldValue.None,
        TextValue { Text.Length: > MaxTextLength } => TooLong,
        TextValue => value,
        _ => WrongKind,
    };

    internal override string FormatOne(FieldValue value, TextStyle style) => ((TextValue)value).Text;
}
