namespace Trove.Core.Fields;

/// <summary>A line of text. <c>filterable</c> makes it a facet.</summary>
public sealed class StringField : TextField
{
    internal StringField(FieldSpec spec)
        : base(spec) => IndexKind = Settings.Flag("filterable") ? IndexKind.Choice : IndexKind.Text;

    public override IndexKind IndexKind { get; }

    private protected override IEnumerable<string> CheckOwnSettings() => Settings.ExpectFlags("filterable");
}
