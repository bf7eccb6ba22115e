using System.Text.Json;
using Dapper;
using Microsoft.Data.Sqlite;

namespace Trove.Benchmarks.Search;

/// <summary>
/// SQLite with typed columns and GROUP BY. Every count is read from a covering index, the file is mapped into memory,
/// and a word's matches are joined to their columns only once.
/// </summary>
internal sealed class SqlEngine : IEngine
{
    private readonly SqliteConnection db;

    public SqlEngine(string folder)
    {
        db = Open(folder);
        db.Execute("""
            PRAGMA mmap_size = 2000000000; PRAGMA cache_size = -500000; PRAGMA temp_store = MEMORY;
            CREATE TEMP TABLE hits (id INTEGER PRIMARY KEY, name, category, brand, condition, season, price)
            """);
    }

    public static void Build(string folder, int size)
    {
        using var db = Open(folder);
        db.Execute("""
            PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -500000;
            CREATE TABLE facts (id INTEGER PRIMARY KEY, name TEXT, category TEXT, brand TEXT, condition TEXT, season TEXT, price INTEGER);
            CREATE TABLE documents (id INTEGER PRIMARY KEY, json TEXT);
            CREATE VIRTUAL TABLE words USING fts5(text, content = '', prefix = '2', tokenize = 'ascii');
            BEGIN
            """);
        var rows = Catalogue.Rows(size);
        db.Execute(
            "INSERT INTO facts VALUES (@Id, @Name, @Category, @Brand, @Condition, @Season, @Cents)",
            from row in rows
            select new { row.Id, row.Name, row.Category, row.Brand, row.Condition, Season = string.Join(',', row.Seasons), row.Cents });
        db.Execute("INSERT INTO documents VALUES (@Id, @Json)", rows.Select(row => new { row.Id, Json = StoredDocument.Write(row) }));
        db.Execute("INSERT INTO words (rowid, text) VALUES (@Id, @Text)", rows.Select(row => new { row.Id, row.Text }));
        db.Execute("""
            CREATE INDEX by_filters ON facts (category, condition, brand, season, price);
            CREATE INDEX by_category ON facts (category, condition);
            CREATE INDEX by_condition ON facts (condition, category);
            CREATE INDEX by_brand ON facts (brand);
            CREATE INDEX by_season ON facts (season);
            CREATE INDEX by_price ON facts (price);
            CREATE INDEX by_name ON facts (name);
            INSERT INTO words (words) VALUES ('optimize');
            CREATE VIRTUAL TABLE temp.terms USING fts5vocab(main, words, row);
            CREATE TABLE vocabulary (term TEXT PRIMARY KEY, items INTEGER) WITHOUT ROWID;
            INSERT INTO vocabulary SELECT term, doc FROM temp.terms;
            COMMIT; ANALYZE
            """);
    }

    public Answer Ask(Question question)
    {
        if (question.Word is { } word && Gather(word) == 0 && Nearest(word) is { } nearest)
        {
            Gather(nearest);
        }

        // The values are the benchmark's own made-up words.
        string From(string? without = null) => $"FROM {(question.Word is null ? "facts" : "hits")} WHERE " + string.Join(
            " AND ",
            question.Filters.Where(filter => filter.Key != without)
                .Select(filter => $"{filter.Key} IN ('{string.Join("', '", filter.Value)}')")
                .Prepend("1"));

        var counts = Question.Facets.ToDictionary(
            facet => facet,
            facet => db.Query<(string Value, long Count)>($"SELECT {facet}, count(*) {From(without: facet)} GROUP BY 1").AsList());
        var order = question.ByName ? "name" : "price";
        var page = db.Query<(long Id, string Json)>($"""
            SELECT id, json FROM (SELECT id, {order} {From()} ORDER BY {order}, id LIMIT {Question.PageSize} OFFSET {question.Offset})
            JOIN documents USING (id) ORDER BY {order}, id
            """);
        var cents = db.QuerySingle<(long, long)>(question is { Word: null, Filters.Count: 0 }
            ? $"SELECT (SELECT min(price) {From()}), (SELECT max(price) {From()})"
            : $"SELECT min(price), max(price) {From()}");
        return new Answer(
            counts["brand"].Sum(brand => brand.Count),
            [.. page.Select(row => (row.Id, StoredDocument.NameOf(row.Json)))],
            [.. from facet in counts
                from counted in facet.Value
                from value in counted.Value.Split(',')
                group counted.Count by (facet.Key, value) into same
                select (same.Key.Key, same.Key.value, same.Sum())],
            cents);
    }

    public void Dispose() => db.Dispose();

    private static SqliteConnection Open(string folder)
    {
        var db = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = Path.Combine(folder, "baseline.db"), Pooling = false }.ToString());
        db.Open();
        return db;
    }

    private int Gather(string word)
    {
        db.Execute("DELETE FROM hits");
        return db.Execute(
            "INSERT INTO hits SELECT facts.* FROM words JOIN facts ON id = words.rowid WHERE words MATCH @match",
            new { match = $"\"{word}\" *" });
    }

    private string? Nearest(string word)
    {
        var spellings =
            from at in Enumerable.Range(0, word.Length + 1)
            from letter in "abcdefghijklmnopqrstuvwxyz".Select(c => $"{c}").Append("")
            from replaced in Enumerable.Range(0, at < word.Length ? 2 : 1)
            select word[..at] + letter + word[(at + replaced)..];
        var swaps = Enumerable.Range(1, word.Length - 1).Select(at => $"{word[..(at - 1)]}{word[at]}{word[at - 1]}{word[(at + 1)..]}");
        return db.ExecuteScalar<string>(
            "SELECT term FROM vocabulary WHERE term IN (SELECT value FROM json_each(@all)) ORDER BY items DESC LIMIT 1",
            new { all = JsonSerializer.Serialize(spellings.Concat(swaps)) });
    }
}
