using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Transfer;

namespace Trove.Benchmarks.Import;

/// <summary>Imports the catalogue as CSV with no schema given, beside bare inserts of the rows that the import stored.</summary>
internal static class ImportSuite
{
    private const int WarmUpRows = 10_000;
    private const int SmallestJudged = 100_000;
    private const double Megabyte = 1 << 20;

    public static async Task RunAsync(Settings settings)
    {
        var scratch = Directory.CreateTempSubdirectory("trove-import-benchmark-");
        try
        {
            var results = new List<Result>();
            foreach (var (round, size) in settings.Sizes.Prepend(WarmUpRows).Index())
            {
                Console.Error.WriteLine(round == 0 ? "Warming up" : $"Importing {size:N0} rows");
                var folder = scratch.CreateSubdirectory($"{round}");
                results.Add(await MeasureAsync(size, folder.FullName));
                folder.Delete(recursive: true);
            }

            Print(results[1..]);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static async Task<Result> MeasureAsync(int size, string folder)
    {
        var csv = Path.Combine(folder, "catalogue.csv");
        Catalogue.WriteCsv(csv, size);
        using var file = ImportFile.At(csv);
        using var library = TroveLibrary.Open(new LibraryOptions(Path.Combine(folder, "timed")));
        var schemas = new List<Schema>();
        var import = await Timing.OnceAsync(async () =>
        {
            var report = await library.Imports.RunAsync(Actor.Local, file, new ImportOptions());
            schemas.AddRange(report is { Warnings: [] } && report.Imported == size
                ? report.Schemas
                : throw new InvalidOperationException($"{report.Imported} of {size} rows arrived. {string.Join(' ', report.Warnings)}"));
        });
        var bare = await BareInserts.TimeAsync(library, schemas[0], Path.Combine(folder, "bare"));
        var (memory, searches) = await WatchAsync(file, Path.Combine(folder, "watched"));
        return new Result(size, new FileInfo(csv).Length, import, bare, memory, searches);
    }

    /// <summary>Imports again, untimed, since collecting garbage to weigh what is live and searching meanwhile both slow it.</summary>
    private static async Task<(long Memory, List<double> Searches)> WatchAsync(ImportFile file, string folder)
    {
        using var library = TroveLibrary.Open(new LibraryOptions(folder));
        var other = Path.Combine(folder, "other.csv");
        Catalogue.WriteCsv(other, WarmUpRows);
        var groupId = (await library.Imports.RunAsync(Actor.Local, ImportFile.At(other), new ImportOptions())).Groups[0].Id;
        Task Search(int rank) => Task.FromResult(
            library.Search.Find(Actor.Local, new SearchRequest { GroupId = groupId, Text = Catalogue.Words[rank], WithFacets = true }));

        await Search(0);
        var (scale, searches) = (new Scale(), new List<double>());
        var import = library.Imports.RunAsync(Actor.Local, file, new ImportOptions(), scale);
        while (!import.IsCompleted)
        {
            searches.Add(await Timing.OnceAsync(() => Search(searches.Count % 100)));
            await Task.WhenAny(import, Task.Delay(50));
        }

        await import;
        return (scale.MostGained, searches);
    }

    private static void Print(List<Result> results)
    {
        Report.Table(
            "Importing a CSV file of 12 columns, with its schema inferred",
            ["Rows", "File, MB", "Import, s", "Bare inserts, s", "Ratio", "Rows a second", "Live memory, MB", "Search meanwhile, p95 ms"],
            results.Select(result => new[]
            {
                $"{result.Rows:N0}", Report.Number(result.Bytes / Megabyte), Report.Number(result.Import / 1000),
                Report.Number(result.Bare / 1000), Report.Number(result.Ratio), $"{result.Rows / result.Import * 1000:N0}",
                Report.Number(result.Memory / Megabyte), Report.Number(Timing.Percentile(result.Searches, 95)),
            }));

        var judged = results.FindAll(result => result.Rows >= SmallestJudged);
        var goals = judged.ConvertAll(result =>
            ($"{result.Rows:N0} rows take at most twice as long as bare inserts", $"{result.Ratio:0.00} times", result.Ratio <= 2));
        if (judged is [var small, .., var large])
        {
            var (time, memory) = (large.Import / large.Rows / (small.Import / small.Rows), (double)large.Memory / small.Memory);
            goals.Add(($"A row costs at most 1.5 times as much among {large.Rows:N0} as among {small.Rows:N0}", $"{time:0.00} times",
                time <= 1.5));
            goals.Add(("Live memory grows by at most half from the one to the other", $"{memory:0.00} times", memory <= 1.5));
        }

        Report.Goals("Goals for importing", goals);
    }

    private sealed record Result(int Rows, long Bytes, double Import, double Bare, long Memory, List<double> Searches)
    {
        public double Ratio => Import / Bare;
    }

    /// <summary>Weighs the live managed heap at each twentieth of an import.</summary>
    private sealed class Scale : IProgress<ImportProgress>
    {
        private readonly long before = GC.GetTotalMemory(forceFullCollection: true);
        private double next;

        public long MostGained { get; private set; }

        public void Report(ImportProgress value)
        {
            if (value.Fraction >= next)
            {
                next = value.Fraction + 0.05;
                GC.Collect();
                MostGained = Math.Max(MostGained, GC.GetGCMemoryInfo().PromotedBytes - before);
            }
        }
    }
}
