namespace Trove.Core.Storage;

/// <summary>A set of ids held as runs, so that a million consecutive ones take no room.</summary>
internal sealed class IdRuns
{
    private readonly List<long> firsts = [];
    private readonly List<long> lasts = [];

    /// <param name="runs">In the order of their first ids. They may overlap.</param>
    public IdRuns(IEnumerable<(long First, long Last)> runs)
    {
        foreach (var (first, last) in runs)
        {
            if (lasts.Count > 0 && first <= lasts[^1] + 1)
            {
                lasts[^1] = Math.Max(last, lasts[^1]);
            }
            else
            {
                firsts.Add(first);
                lasts.Add(last);
            }
        }
    }

    public bool Contains(long id) => firsts.BinarySearch(id) is var at && (at >= 0 || (~at > 0 && id <= lasts[~at - 1]));

    public IEnumerable<long> Ids()
    {
        for (var run = 0; run < firsts.Count; run++)
        {
            for (var id = firsts[run]; id <= lasts[run]; id++)
            {
                yield return id;
            }
        }
    }
}
