using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>The types that are always a list, written as text with one entry to a line.</summary>
public abstract class LinesField : Field
{
    private protected LinesField(FieldSpec spec)
        : base(spec)
    {
    }

    public override bool IsList => true;

    public override IndexKind IndexKind => IndexKind.Text;

    internal override void IndexOne(FieldValue value, IndexEntries entries) => entries.Terms.Add(Words(value));

    private protected override IReadOnlyList<string> Split(string text) => text.Split('\n', StringSplitOptions.TrimEntries);

    /// <summary>Lines where they read back the same, and JSON where they would not, as when an entry holds a line break.</summary>
    private protected override string FormatList(ListValue list, TextStyle style)
    {
        var lines = string.Join('\n', list.Members.Select(entry => FormatOne(entry, style)));
        return Parse(lines, style).Value == list ? lines : JsonOutput.Text(list.Write);
    }
}
