namespace Trove.Core.Transfer.Reading;

/// <summary>Some of a file's line numbers, added in rising order. It remembers the first few runs and counts the rest.</summary>
internal sealed class LineList
{
    private const int MostRuns = 20;

    private readonly List<(long First, long Last)> runs = [];
    private long latest;
    private long unlisted;

    public long Count { get; private set; }

    public void Add(long line)
    {
        if (line == latest)
        {
            return;
        }

        latest = line;
        Count++;
        if (runs is [.., var (first, last)] && last + 1 == line)
        {
            runs[^1] = (first, line);
        }
        else if (runs.Count < MostRuns)
        {
            runs.Add((line, line));
        }
        else
        {
            unlisted++;
        }
    }

    /// <summary>Such as "lines 1–4, 17".</summary>
    public override string ToString() => Listed("line");

    public string Listed(string noun) => (Count == 1 ? $"{noun} " : $"{noun}s ")
        + string.Join(", ", runs.Select(run => run.First == run.Last ? $"{run.First}" : $"{run.First}–{run.Last}"))
        + (unlisted > 0 ? $" and {unlisted} more" : "");
}
