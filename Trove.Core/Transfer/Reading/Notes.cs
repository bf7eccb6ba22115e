namespace Trove.Core.Transfer.Reading;

/// <summary>What one pass over a file wants its owner to know. A remark that recurs is made once, with its lines.</summary>
internal sealed class Notes
{
    private const int MostRemarks = 200;

    private readonly OrderedDictionary<string, LineList> remarks = [];
    private bool overflowed;

    /// <summary>What the numbers count. A database has no lines, so there they are the ids of items.</summary>
    public string LineNoun { get; set; } = "line";

    public void Add(string sentence) => Find(sentence);

    /// <param name="line">Where it happened.</param>
    /// <param name="clause">A sentence without its full stop; the lines are put after it.</param>
    public void Add(long line, string clause) => Find(clause)?.Add(line);

    public void Add(Notes others)
    {
        foreach (var sentence in others.Sentences())
        {
            Add(sentence);
        }
    }

    public IEnumerable<string> Sentences() => remarks
        .Select(remark => remark.Value.Count == 0 ? remark.Key : $"{remark.Key}: {remark.Value.Listed(LineNoun)}.")
        .Concat(overflowed ? [$"Only the first {MostRemarks} warnings are listed."] : []);

    private LineList? Find(string text)
    {
        if (!remarks.TryGetValue(text, out var lines))
        {
            overflowed |= remarks.Count == MostRemarks;
            lines = overflowed ? null : remarks[text] = new LineList();
        }

        return lines;
    }
}
