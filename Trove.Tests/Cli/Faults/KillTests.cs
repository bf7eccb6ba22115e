using System.Globalization;

namespace Trove.Tests.Cli.Faults;

public sealed class KillTests(ITestOutputHelper output) : IDisposable
{
    // A new folder now and then keeps a long run from spending its time on checking old rounds.
    private const int RoundsInAFolder = 10;

    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("trove-kill-");

    public void Dispose() => root.Delete(recursive: true);

    [Fact]
    public async Task After_a_kill_at_any_moment_every_acknowledged_write_is_there_and_any_other_is_whole_or_absent()
    {
        var rounds = int.Parse(Environment.GetEnvironmentVariable("TROVE_TEST_KILL_ROUNDS") ?? "5", CultureInfo.InvariantCulture);
        var results = new List<(Workload Work, int Stored)>();
        foreach (var batch in Enumerable.Range(0, rounds).Chunk(RoundsInAFolder))
        {
            var folder = Path.Combine(root.FullName, $"data-{batch[0]}");
            var trove = await RunningTrove.StartAsync(folder);
            try
            {
                foreach (var round in batch)
                {
                    Workload[] kinds = [new ItemWrites(), new Uploads(), new Imports(), new Conversions(), new Backups(folder)];
                    var work = kinds[round % kinds.Length];
                    await WorkAndKillAsync(trove, work);
                    (var killed, trove) = (trove, await RunningTrove.StartAsync(folder));
                    killed.Dispose();
                    results.Add((work, await work.CountWholeStepsAsync(trove)));
                    Assert.InRange(results[^1].Stored, work.Acknowledged, work.Acknowledged + 1);
                    await RunningTrove.CheckAsync(folder);
                    output.WriteLine(
                        $"Round {round + 1}: {work.GetType().Name}, {work.Acknowledged} acknowledged, {results[^1].Stored} stored.");
                }
            }
            finally
            {
                trove.Dispose();
            }
        }

        foreach (var kind in results.GroupBy(result => result.Work.GetType().Name))
        {
            var unacknowledged = kind.Count(result => result.Stored > result.Work.Acknowledged);
            var steps = kind.Sum(result => result.Work.Acknowledged);
            output.WriteLine($"{kind.Key}: {kind.Count()} kills, {steps} steps acknowledged, {unacknowledged} more found whole.");
        }
    }

    /// <summary>The kill waits for a first step, which is slow while code is compiled, so that it falls among real work.</summary>
    private static async Task WorkAndKillAsync(RunningTrove trove, Workload work)
    {
        await work.PrepareAsync(trove);
        await work.StepAsync(trove, 1);
        work.Acknowledged = 1;
        var working = Task.Run(async () =>
        {
            while (true)
            {
                await work.StepAsync(trove, work.Acknowledged + 1);
                work.Acknowledged++;
            }
        });

        await Task.WhenAny(working, Task.Delay(Random.Shared.Next(800)));
        trove.Process.Kill();
        await Assert.ThrowsAnyAsync<HttpRequestException>(() => working);
    }
}
