using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>A day with an optional time, seconds and offset.</summary>
public sealed class DateTimeField : MomentField
{
    internal DateTimeField(FieldSpec spec)
        : base(spec)
    {
    }

    internal override Parsed<FieldValue> CheckOne(FieldValue value) => value is MomentValue ? value : WrongKind;
}
