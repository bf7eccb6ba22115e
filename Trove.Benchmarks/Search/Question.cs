namespace Trove.Benchmarks.Search;

/// <summary>A search that every engine can put in its own terms. The page is 50 items by price, or by name, and then by id.</summary>
internal sealed record Question(string Title)
{
    public const int PageSize = 50;

    /// <summary>Those that are counted. Each leaves its own filter out.</summary>
    public static string[] Facets { get; } = ["category", "brand", "condition", "season"];

    /// <summary>Matches every word that starts with it. If none does, the commonest word one mistake away is searched instead.</summary>
    public string? Word { get; init; }

    /// <summary>By facet, the values of which an item needs one.</summary>
    public Dictionary<string, string[]> Filters { get; init; } = [];

    public bool ByName { get; init; }

    public int Offset { get; init; }

    /// <summary>In Trove's query language.</summary>
    public string Text => string.Join(' ', [.. Filters.Select(filter => $"{filter.Key}:{string.Join(',', filter.Value)}"), Word]).Trim();

    public static IReadOnlyList<Question> All(int size)
    {
        var filters = new Dictionary<string, string[]>
        {
            ["category"] = [Catalogue.Title(Catalogue.Categories[0]), Catalogue.Title(Catalogue.Categories[1])],
            ["condition"] = ["Good", "Fair"],
        };
        var (common, middling, rare) = (Catalogue.Words[0], Catalogue.Words[100], Catalogue.Words[2_000]);
        return
        [
            new("everything"),
            new("two filters") { Filters = filters },
            new("a rare word") { Word = rare },
            new("a middling word") { Word = middling },
            new("a very common word") { Word = common },
            new("a two-letter prefix") { Word = middling[..2] },
            new("a word with filters") { Word = middling, Filters = filters },
            new("a typo") { Word = $"{middling[..2]}x{middling[3..]}" },
            new("sort by name") { ByName = true },
            new("a deep page") { Offset = size / 2 },
        ];
    }
}

/// <summary>What an engine found.</summary>
/// <param name="Total">The matches.</param>
/// <param name="Page">The ids and names of the page's items, each read from where the engine stores it.</param>
/// <param name="Counts">Each facet's values that some item has.</param>
/// <param name="Cents">The least and the greatest price.</param>
internal sealed record Answer(
    long Total, List<(long Id, string Name)> Page, List<(string Facet, string Value, long Count)> Counts, (long, long) Cents)
{
    public bool Agrees(Answer other) =>
        Total == other.Total && Cents == other.Cents && Page.SequenceEqual(other.Page)
            && Counts.Order().SequenceEqual(other.Counts.Order());
}

internal interface IEngine : IDisposable
{
    Answer Ask(Question question);
}
