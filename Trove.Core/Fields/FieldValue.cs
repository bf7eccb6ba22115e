using System.Text;
using System.Text.Json;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Fields;

/// <summary>What one field of one item holds. Values are immutable and compare by content.</summary>
public abstract record FieldValue
{
    /// <summary>What empty input reads as. An item never holds it: the field is left out.</summary>
    public static FieldValue None { get; } = new NoValue();

    public bool IsNone => this is NoValue;

    /// <summary>The members of a list, or this value alone.</summary>
    public virtual IReadOnlyList<FieldValue> Parts => [this];

    /// <summary>Writes the value as the API shows it and the database keeps it.</summary>
    public abstract void Write(Utf8JsonWriter json);

    protected virtual bool PrintMembers(StringBuilder builder) => false;

    private sealed record NoValue : FieldValue
    {
        public override IReadOnlyList<FieldValue> Parts => [];

        public override void Write(Utf8JsonWriter json) => json.WriteNullValue();
    }
}

/// <summary>Text that arrived by import or by a change of type and does not fit its field. It is kept until someone mends it.</summary>
public sealed record Misfit(string Text, string Reason) : FieldValue
{
    public override void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("text", Text);
        json.WriteString("reason", Reason);
        json.WriteEndObject();
    }
}

public sealed record TextValue(string Text) : FieldValue
{
    public override void Write(Utf8JsonWriter json) => json.WriteStringValue(Text);
}

public sealed record NumberValue(decimal Number) : FieldValue
{
    public override void Write(Utf8JsonWriter json) => json.WriteNumberValue(Number);
}

public sealed record BooleanValue(bool Flag) : FieldValue
{
    public override void Write(Utf8JsonWriter json) => json.WriteBooleanValue(Flag);
}

public sealed record MomentValue(Moment Moment) : FieldValue
{
    public override void Write(Utf8JsonWriter json) => json.WriteStringValue(Moment.Iso);
}

/// <summary>One of the item's own pictures.</summary>
public sealed record ImageValue(long ImageId) : FieldValue
{
    public override void Write(Utf8JsonWriter json) => json.WriteNumberValue(ImageId);
}

/// <summary>An amount with its unit.</summary>
/// <param name="Quantity">The amount.</param>
/// <param name="UnitText">The unit as it was spelled, such as <c>lbs</c>.</param>
/// <param name="Text">All that was typed, such as <c>4k7</c>, where the amount came as text.</param>
public sealed record QuantityValue(Quantity Quantity, string UnitText, string? Text = null) : FieldValue
{
    public QuantityValue(Quantity quantity)
        : this(quantity, quantity.Unit.Symbol)
    {
    }

    public override void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteNumber("value", Quantity.Value);
        json.WriteString("unit", UnitText);
        if (Text is not null)
        {
            json.WriteString("text", Text);
        }

        json.WriteEndObject();
    }
}

/// <summary>From one number to another. One end may be open.</summary>
public sealed record RangeValue(decimal? Min, decimal? Max) : FieldValue
{
    public override void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        if (Min is { } min)
        {
            json.WriteNumber("min", min);
        }

        if (Max is { } max)
        {
            json.WriteNumber("max", max);
        }

        json.WriteEndObject();
    }
}

/// <summary>Another item. Trove keeps <paramref name="Name"/> in step with that item's name.</summary>
public sealed record LinkValue(Guid Uuid, string Name) : FieldValue
{
    public override void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("uuid", Uuid);
        json.WriteString("name", Name);
        json.WriteEndObject();
    }
}

public sealed record ChecklistEntry(string Text, bool Checked) : FieldValue
{
    public override void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("text", Text);
        json.WriteBoolean("checked", Checked);
        json.WriteEndObject();
    }
}

public sealed record PairValue(string Key, string Value) : FieldValue
{
    public override void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("key", Key);
        json.WriteString("value", Value);
        json.WriteEndObject();
    }
}

/// <summary>The values of a multiselect, a checklist, a key-value list, or any field with a <c>max_count</c>.</summary>
public sealed record ListValue(IReadOnlyList<FieldValue> Members) : FieldValue
{
    public override IReadOnlyList<FieldValue> Parts => Members;

    public override void Write(Utf8JsonWriter json)
    {
        json.WriteStartArray();
        foreach (var member in Members)
        {
            member.Write(json);
        }

        json.WriteEndArray();
    }

    public bool Equals(ListValue? other) => other is not null && Members.SequenceEqual(other.Members);

    public override int GetHashCode() => Members.Aggregate(0, HashCode.Combine);

    public override string ToString() => $"[{string.Join(", ", Members)}]";
}
