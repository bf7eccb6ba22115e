namespace Trove.Core.Fields;

/// <summary>Any number of options from a list, each at most once.</summary>
public sealed class MultiselectField : ChoiceField
{
    internal MultiselectField(FieldSpec spec)
        : base(spec, OptionsUnder(spec, "multiselect-items", "options", "dropdown-items"))
    {
    }

    public override bool IsList => true;
}
