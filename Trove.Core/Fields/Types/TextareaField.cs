namespace Trove.Core.Fields;

/// <summary>Text of several lines, with its white space kept.</summary>
public sealed class TextareaField : TextField
{
    internal TextareaField(FieldSpec spec)
        : base(spec)
    {
    }
}
