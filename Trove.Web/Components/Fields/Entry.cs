using Trove.Core.Fields;

namespace Trove.Web.Components.Fields;

/// <summary>The text in the boxes for one value: a single field's, or one member's of a list.</summary>
public sealed class Entry
{
    private const int MostBoxes = 3;

    private readonly string[] start;
    private readonly string[] boxes;
    private readonly FieldValue? stored;

    internal Entry(IReadOnlyList<string?> texts, FieldValue? stored = null)
    {
        start = [.. Enumerable.Range(0, MostBoxes).Select(box => texts.ElementAtOrDefault(box) ?? "")];
        boxes = [.. start];
        this.stored = stored;
    }

    internal IReadOnlyList<string> Boxes => boxes;

    internal bool IsBlank => boxes.All(text => text == "");

    /// <summary>The value that the boxes were filled from, for as long as they say what they said. It need not be read again.</summary>
    internal FieldValue? Untouched => boxes.SequenceEqual(start) ? stored : null;

    internal string this[int box]
    {
        get => boxes[box];
        set => boxes[box] = value;
    }

    internal bool WasTypedIn(int box) => stored is null || boxes[box] != start[box];
}
