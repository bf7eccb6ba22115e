using System.Globalization;

namespace Trove.Benchmarks;

internal sealed record CatalogueRow(
    int Id, string Name, string Category, string Brand, string Condition, string[] Seasons, int Year, int Cents, string Weight,
    bool InStock, DateOnly Acquired, string Notes, string[] Tags)
{
    /// <summary>All its words, in lower case.</summary>
    public string Text => string.Join(' ', [Name, Category, Brand, Condition, .. Seasons, Notes, .. Tags]).ToLowerInvariant();
}

/// <summary>
/// A seeded catalogue of made-up things. Words, brands and tags follow Zipf's law, so there are both rare and very common ones.
/// </summary>
internal static class Catalogue
{
    private static readonly string[] Seasons = ["Spring", "Summer", "Fall", "Winter"];

    public static string[] Conditions { get; } = ["New", "Like New", "Good", "Fair", "Worn"];

    public static Zipf Words { get; } = new(50_000, seed: 1);

    public static Zipf Categories { get; } = new(24, seed: 2);

    private static Zipf Brands { get; } = new(500, seed: 3);

    private static Zipf Tags { get; } = new(200, seed: 4);

    public static IEnumerable<CatalogueRow> Rows(int count)
    {
        var random = new Random(1);
        for (var id = 1; id <= count; id++)
        {
            var normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
            yield return new CatalogueRow(
                id,
                string.Join(' ', Words.Draw(random, 3).Select(Title)),
                Title(Categories.Draw(random, 1)[0]),
                Title(Brands.Draw(random, 1)[0]),
                Conditions[random.Next(Conditions.Length)],
                [.. Seasons.OrderBy(_ => random.Next()).Take(random.Next(1, 3))],
                random.Next(1950, 2027),
                (int)Math.Round(Math.Exp(3 + normal) * 100),
                random.NextDouble() < 0.7 ? $"{random.Next(5, 1000)} g" : $"{1 + (random.NextDouble() * 29):0.0} kg",
                random.Next(2) == 0,
                new DateOnly(2000, 1, 1).AddDays(random.Next(9000)),
                string.Join(' ', Words.Draw(random, 12)),
                [.. Tags.Draw(random, random.Next(4)).Distinct()]);
        }
    }

    public static void WriteCsv(string path, int count) => File.WriteAllLines(path, Rows(count)
        .Select(row => $"{row.Name},{row.Category},{row.Brand},{row.Condition},\"{string.Join(", ", row.Seasons)}\",{row.Year},"
            + $"{row.Cents / 100m:0.00},{row.Weight},{(row.InStock ? "true" : "false")},"
            + $"{row.Acquired:yyyy-MM-dd},{row.Notes},\"{string.Join(',', row.Tags)}\"")
        .Prepend("name,category,brand,condition,season,year,price,weight,in_stock,acquired,notes,tags"));

    public static string Title(string word) => CultureInfo.InvariantCulture.TextInfo.ToTitleCase(word);

    /// <summary>Distinct made-up words, drawn with a chance inverse to their rank.</summary>
    internal sealed class Zipf
    {
        private readonly string[] words;
        private readonly double[] cumulative;

        public Zipf(int size, int seed)
        {
            var (random, sum) = (new Random(seed), 0.0);
            string[] syllables = [.. from consonant in "bdfgklmnprstvz" from vowel in "aeiou" select $"{consonant}{vowel}"];
            var endless = Enumerable.InfiniteSequence(0, 1).Select(_ => string.Concat(random.GetItems(syllables, random.Next(3, 5))));
            words = [.. endless.Distinct().Take(size)];
            cumulative = [.. Enumerable.Range(3, size).Select(rank => sum += 1.0 / rank)];
        }

        public string this[int rank] => words[rank];

        public string[] Draw(Random random, int count) => [.. Enumerable.Range(0, count).Select(_ =>
            words[Array.BinarySearch(cumulative, random.NextDouble() * cumulative[^1]) is var at && at < 0 ? ~at : at])];
    }
}
