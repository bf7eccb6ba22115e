using System.Globalization;
using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>A whole number. <c>1997.0</c> is one.</summary>
public sealed class IntField : NumberField
{
    internal IntField(FieldSpec spec)
        : base(spec, NumberLimits.Of(spec.Settings))
    {
    }

    private protected override Parsed<FieldValue> CheckNumber(NumberValue value) =>
        value.Number.Scale == 0 ? value
        : decimal.IsInteger(value.Number) ? new NumberValue(decimal.Truncate(value.Number))
        : new Problem($"{value.Number.ToString(CultureInfo.InvariantCulture)} is not a whole number.");
}
