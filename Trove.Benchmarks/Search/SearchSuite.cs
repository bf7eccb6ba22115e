namespace Trove.Benchmarks.Search;

/// <summary>Trove beside two baselines in one process. Each engine's answers are checked to be the same before any is timed.</summary>
internal static class SearchSuite
{
    private const int SmallestJudged = 100_000;

    public static async Task RunAsync(Settings settings)
    {
        var (results, megabytes) = (new List<Result>(), new Dictionary<int, double>());
        foreach (var size in settings.Sizes)
        {
            var measured = await MeasureAsync(settings, size, megabytes);
            results.AddRange(measured);
            Report.Table(
                $"{size:N0} items, median ms",
                ["Query", "Matches", "Trove", "Lucene.NET", "SQLite", "Lucene ÷ Trove", "SQLite ÷ Trove"],
                measured.Select(each => (string[])
                [
                    each.Question.Title, $"{each.Total:N0}",
                    .. new[] { each.Trove, each.Lucene, each.Sql, each.Lucene / each.Trove, each.Sql / each.Trove }.Select(Report.Number),
                ]));
        }

        var judged = results.Where(each => each.Size >= SmallestJudged).GroupBy(each => each.Size);
        Report.Goals("Goals for the engine", [.. judged.SelectMany(Goals), .. Growth(results, megabytes)]);
    }

    private static async Task<List<Result>> MeasureAsync(Settings settings, int size, Dictionary<int, double> megabytes)
    {
        var questions = Question.All(size);
        var (folder, before) = (await CatalogueLibrary.FolderAsync(settings, size), GC.GetTotalMemory(forceFullCollection: true));
        List<Answer>? expected = null;
        async Task<List<double>> TimeAsync(IEngine engine)
        {
            using var _ = engine;
            var answers = questions.Select(engine.Ask).ToList();
            megabytes.TryAdd(size, (GC.GetTotalMemory(forceFullCollection: true) - before) / 1e6);
            expected ??= answers;
            if (size == settings.Sizes[0])
            {
                Timing.Compile(() => questions.ToList().ForEach(question => engine.Ask(question)));
            }

            var times = new List<double>();
            foreach (var (question, answer, wanted) in questions.Zip(answers, expected))
            {
                times.Add(answer.Agrees(wanted)
                    ? await Timing.MedianAsync(() => { engine.Ask(question); })
                    : throw new InvalidOperationException(
                        $"{engine.GetType().Name} and Trove disagree about {question.Title} at {size:N0} items."));
            }

            return times;
        }

        Console.Error.WriteLine($"Searching {size:N0} items");
        var trove = await TimeAsync(new TroveEngine(folder));
        var lucene = await TimeAsync(
            new LuceneEngine(await settings.CachedAsync($"lucene-{size}", into => Task.Run(() => LuceneEngine.Build(into, size)))));
        var sql = await TimeAsync(
            new SqlEngine(await settings.CachedAsync($"sqlite-{size}", into => Task.Run(() => SqlEngine.Build(into, size)))));
        return [.. questions.Select((question, i) => new Result(size, question, expected?[i].Total ?? 0, trove[i], lucene[i], sql[i]))];
    }

    private static IEnumerable<(string, string, bool)> Goals(IGrouping<int, Result> results)
    {
        // Two filters are meant to keep a tenth, and chance may make it a hair less.
        var broad = results.Where(each => each.Total >= each.Size * 0.095).ToLookup(each => each.Question.Word is not null);
        yield return Least(
            $"{results.Key:N0}: no words, a tenth or more matching: 20× SQLite", broad[false], each => each.Sql / each.Trove, 20);
        yield return Least(
            $"{results.Key:N0}: words, a tenth or more matching: 10× SQLite", broad[true], each => each.Sql / each.Trove, 10);
        yield return Least(
            $"{results.Key:N0}: no slower than Lucene.NET, or under 2 ms",
            results.Where(each => each.Trove >= 2),
            each => each.Lucene / each.Trove,
            1);
    }

    private static (string, string, bool) Least(string goal, IEnumerable<Result> results, Func<Result, double> ratio, double wanted)
    {
        var ordered = results.OrderBy(ratio).ToList();
        var shown = ordered.Where((each, i) => i == 0 || ratio(each) < wanted).Select(
            each => $"{Report.Number(ratio(each))}× for {each.Question.Title}");
        var measured = ordered.Count == 0 ? "none to compare" : $"worst {string.Join(", ", shown)}";
        return (goal, measured, ordered.TrueForAll(each => ratio(each) >= wanted));
    }

    private static IEnumerable<(string, string, bool)> Growth(List<Result> results, Dictionary<int, double> megabytes)
    {
        foreach (var (small, large) in megabytes.Keys.Select(size => (size, size * 10)).Where(pair => megabytes.ContainsKey(pair.Item2)))
        {
            var (title, growth) = results.Where(each => each.Size == small)
                .Zip(results.Where(each => each.Size == large), (few, many) => (few.Question.Title, Growth: many.Trove / few.Trove))
                .MaxBy(each => each.Growth);
            var (least, most) = (megabytes[small], megabytes[large]);
            yield return ($"{small:N0} to {large:N0}: at most 12× the time", $"worst {Report.Number(growth)}× for {title}", growth <= 12);
            yield return ($"{small:N0} to {large:N0}: at most 12× the memory", $"{least:N0} MB to {most:N0} MB", most <= least * 12);
        }
    }

    private sealed record Result(int Size, Question Question, long Total, double Trove, double Lucene, double Sql);
}
