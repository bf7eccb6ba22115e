using Trove.Core.Text;

namespace Trove.Core.Search.Columns;

/// <summary>A container with those around it, and the ways to name it.</summary>
internal sealed class Place(Guid uuid, string name, Place? outer)
{
    public Place? Outer => outer;

    public int Depth { get; } = (outer?.Depth ?? 0) + 1;

    public string Path => field ??= outer is null ? name.Trim() : outer.Path + Subject.PlaceSeparator + name.Trim();

    /// <summary>Every way to name it, folded.</summary>
    public IEnumerable<string> Keys
    {
        get
        {
            yield return Id;
            for (var start = 0; start >= 0; start = NextName(start))
            {
                yield return Folded[start..];
            }
        }
    }

    private string Id => field ??= uuid.ToString();

    private string Folded => field ??= outer is null ? Key(name) : outer.Folded + Subject.PlaceSeparator + Key(name);

    public static string Key(string place) => Folding.Fold(place).Trim();

    public bool GoesBy(string key) => key == Id || (Folded.EndsWith(key, StringComparison.Ordinal)
        && Folded.AsSpan(0, Folded.Length - key.Length) is var rest && (rest.IsEmpty || rest.EndsWith(Subject.PlaceSeparator)));

    private int NextName(int start) =>
        Folded.IndexOf(Subject.PlaceSeparator, start, StringComparison.Ordinal) is >= 0 and var at
            ? at + Subject.PlaceSeparator.Length
            : -1;
}
