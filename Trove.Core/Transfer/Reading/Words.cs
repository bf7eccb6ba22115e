using Trove.Core.Text;

namespace Trove.Core.Transfer.Reading;

/// <summary>Pieces of the sentences in an import's report.</summary>
internal static class Words
{
    private const int MostListed = 10;

    /// <summary>Users' texts in quotes, the first few only.</summary>
    public static string Quoted(IEnumerable<string> texts)
    {
        var some = texts.Take(MostListed + 1).ToList();
        return string.Join(", ", some.Take(MostListed).Select(Problem.Quote)) + (some.Count > MostListed ? ", …" : "");
    }
}
