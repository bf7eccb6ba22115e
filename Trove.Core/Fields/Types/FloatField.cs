namespace Trove.Core.Fields;

/// <summary>A decimal number, exact to 28 digits. <c>12.50</c> keeps its zero.</summary>
public sealed class FloatField : NumberField
{
    internal FloatField(FieldSpec spec)
        : base(spec, NumberLimits.Of(spec.Settings))
    {
    }
}
