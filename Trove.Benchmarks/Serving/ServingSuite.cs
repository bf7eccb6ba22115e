using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using Trove.Benchmarks.Search;

namespace Trove.Benchmarks.Serving;

/// <summary>The running server, asked over HTTP what a page asks: the default order, and every facet with its histogram.</summary>
internal static class ServingSuite
{
    private const int Clients = 32;
    private const int WarmUpSaves = 100;
    private const int Saves = 100;

    private static readonly TimeSpan BetweenWrites = TimeSpan.FromMilliseconds(20);

    public static async Task RunAsync(Settings settings)
    {
        var runs = new List<Run>();
        foreach (var size in settings.Sizes)
        {
            using var server = new Server(await CatalogueLibrary.FolderAsync(settings, size));
            Console.Error.WriteLine($"Serving {size:N0} items");
            runs.Add(await MeasureAsync(server, size, size == settings.Sizes[^1] ? settings.LoadTime : TimeSpan.Zero));
        }

        string[] Row(string title, Func<Run, double> value) => [title, .. runs.Select(run => Report.Number(value(run)))];
        Report.Table(
            "Through HTTP, with all nine facets and the tags, ms",
            ["", .. runs.Select(run => $"{run.Size:N0} items")],
            [
                .. Question.All(0).Select((question, i) => Row(question.Title, run => run.Queries[i])),
                Row("the first answer after a start", run => run.FirstAnswer),
                Row("a plain read and parse of all rows", run => run.PlainRead),
                Row("the first typo after a start", run => run.FirstTypo),
                Row("saving one item", run => run.Save),
                Row("everything, straight after a save", run => run.AfterSave),
                Row("resident memory when idle, MB", run => run.Idle),
                Row("resident memory at its highest, MB", run => run.Peak),
            ]);

        var (small, large) = (runs[0], runs[^1]);
        var (slowest, time) = Question.All(0).Zip(large.Queries).MaxBy(each => each.Second);
        var (load, start, save) = (large.Load, large.FirstAnswer / large.PlainRead, large.Save / small.Save);
        Report.Goals(
            $"Goals for the server, at {large.Size:N0} items",
            [
                ("Slowest query: about 100 ms (110 passes)", $"{Report.Number(time)} ms for {slowest.Title}", time <= 110),
                ("150 MB idle", $"{large.Idle:N0} MB", large.Idle <= 150),
                ("700 MB serving", $"{large.Peak:N0} MB at the highest, the {Clients} clients included", large.Peak <= 700),
                ("First answer within 3× a plain read", $"{Report.Number(start)}×", start <= 3),
                ($"A save costs what it does at {small.Size:N0} (1.5× passes)", $"{Report.Number(save)}×", save <= 1.5),
                (
                    $"{Clients} clients reading while one writes, for {settings.LoadTime.TotalSeconds} s: no error",
                    $"{load.Errors} errors in {load.Reads.Count:N0} reads and {load.Writes:N0} writes; "
                        + $"p50 {Timing.Percentile(load.Reads, 50):N0} ms, p99 {Timing.Percentile(load.Reads, 99):N0} ms",
                    load is { Errors: 0, Writes: > 0 }),
            ]);
    }

    private static async Task<Run> MeasureAsync(Server server, int size, TimeSpan loadTime)
    {
        var (client, questions) = (server.Client, Question.All(size));
        var addresses = questions.Select(Address).ToList();
        await client.GetStringAsync("health");
        var run = new Run(size) { Idle = server.Megabytes.Now, PlainRead = await Timing.MedianAsync(() => ReadAll(server.DatabasePath)) };
        run.FirstAnswer = await Timing.OnceAsync(() => client.GetByteArrayAsync(addresses[0]));
        var typo = Address(questions.First(each => each.Title == "a typo"));
        run.FirstTypo = await Timing.OnceAsync(() => client.GetByteArrayAsync(typo));

        // The first round lets the server finish compiling itself.
        foreach (var address in addresses.Concat(addresses))
        {
            run.Queries = [.. run.Queries.TakeLast(addresses.Count - 1), await Timing.MedianAsync(() => client.GetByteArrayAsync(address))];
        }

        var items = await client.GetFromJsonAsync<JsonObject[]>($"search?sort=name&limit={WarmUpSaves + Saves}") ?? [];
        var (saves, queries) = (new List<double>(), new List<double>());
        foreach (var item in items)
        {
            saves.Add(await Timing.OnceAsync(() => SaveAsync(client, item)));
            queries.Add(await Timing.OnceAsync(() => client.GetByteArrayAsync(addresses[0])));
        }

        (run.Save, run.AfterSave) =
            (Timing.Percentile([.. saves.TakeLast(Saves)], 50), Timing.Percentile([.. queries.TakeLast(Saves)], 50));
        run.Load = await LoadAsync(client, addresses, items, loadTime);
        run.Peak = server.Megabytes.Peak;
        return run;
    }

    private static string Address(Question question) =>
        $"query?group_id={CatalogueLibrary.GroupId}&q={Uri.EscapeDataString(question.Text)}&offset={question.Offset}"
        + (question.ByName ? "&sort=name" : "");

    private static async Task<Load> LoadAsync(HttpClient client, List<string> addresses, JsonObject[] items, TimeSpan duration)
    {
        var (reads, clock, errors, writes) = (new ConcurrentBag<double>(), Stopwatch.StartNew(), 0, 0);
        async Task RepeatAsync(int turn, Func<int, Task> work)
        {
            for (; clock.Elapsed < duration; turn++)
            {
                try
                {
                    await work(turn);
                }
                catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
                {
                    Console.Error.WriteLine(error.Message);
                    Interlocked.Increment(ref errors);
                }
            }
        }

        async Task ReadAsync(int turn) =>
            reads.Add(await Timing.OnceAsync(() => client.GetByteArrayAsync(addresses[turn % addresses.Count])));

        async Task WriteAsync(int turn)
        {
            await SaveAsync(client, items[turn % items.Length]);
            writes++;
            await Task.Delay(BetweenWrites);
        }

        await Task.WhenAll([RepeatAsync(0, WriteAsync), .. Enumerable.Range(0, Clients).Select(first => RepeatAsync(first, ReadAsync))]);
        return new Load(reads, writes, errors);
    }

    private static async Task SaveAsync(HttpClient client, JsonObject item)
    {
        var data = item["data"] ?? new JsonObject();
        data["year"] = 1950 + (((data["year"]?.GetValue<int>() ?? 0) + 1) % 77);
        using var reply = await client.PutAsJsonAsync($"groups/{CatalogueLibrary.GroupId}/items/{item["uuid"]}", new { data });
        reply.EnsureSuccessStatusCode();
    }

    private static void ReadAll(string path)
    {
        using var db = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = path, Mode = SqliteOpenMode.ReadOnly, Pooling = false }.ToString());
        db.Open();
        using var command = new SqliteCommand("SELECT name, data FROM items", db);
        using var rows = command.ExecuteReader();
        while (rows.Read())
        {
            rows.GetString(0);
            JsonDocument.Parse(rows.GetString(1)).Dispose();
        }
    }

    private sealed record Load(IReadOnlyCollection<double> Reads, int Writes, int Errors);

    private sealed record Run(int Size)
    {
        public double Idle { get; init; }

        public double PlainRead { get; init; }

        public double FirstAnswer { get; set; }

        public double FirstTypo { get; set; }

        public IReadOnlyList<double> Queries { get; set; } = [];

        public double Save { get; set; }

        public double AfterSave { get; set; }

        public Load Load { get; set; } = new([], 0, 0);

        public double Peak { get; set; }
    }
}
