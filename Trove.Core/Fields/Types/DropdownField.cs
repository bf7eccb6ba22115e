namespace Trove.Core.Fields;

/// <summary>One option from a list.</summary>
public sealed class DropdownField : ChoiceField
{
    internal DropdownField(FieldSpec spec)
        : base(spec, OptionsUnder(spec, "options", "dropdown-items", "multiselect-items"))
    {
    }
}
