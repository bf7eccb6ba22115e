namespace Trove.Core.Transfer.Guessing;

/// <summary>Counts short texts, and stops learning new ones when it knows enough to say that there are many.</summary>
internal sealed class Tally
{
    public const int Capacity = 1000;
    private const int LongestText = 400;

    private readonly Dictionary<string, long> counts = [];

    /// <summary>Whether some text was turned away, so that <see cref="Texts"/> is only a sample.</summary>
    public bool IsFull { get; private set; }

    /// <summary>How many texts were counted before it filled.</summary>
    public long Total { get; private set; }

    public int Distinct => counts.Count;

    public IEnumerable<string> Texts => counts.Keys;

    public string? Commonest => counts.Count == 0 ? null : counts.MaxBy(entry => entry.Value).Key;

    public void Add(string text)
    {
        IsFull |= counts.Count == Capacity && !counts.ContainsKey(text);
        if (counts.Count < Capacity && text.Length > LongestText)
        {
            HasLongTexts = true;
        }
        else if (!IsFull)
        {
            counts[text] = counts.GetValueOrDefault(text) + 1;
            Total++;
        }
    }

    /// <summary>Whether some text was too long to keep.</summary>
    public bool HasLongTexts { get; private set; }
}
