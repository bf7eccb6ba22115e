using System.Diagnostics;

namespace Trove.Benchmarks;

/// <summary>Times, in milliseconds.</summary>
internal static class Timing
{
    private const int FewestRuns = 3;

    private static readonly TimeSpan CompileTime = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(0.3);
    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(0.7);

    public static async Task<double> OnceAsync(Func<Task> work)
    {
        var start = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>The median of as many runs as fit in the budget, after a warm-up.</summary>
    public static async Task<double> MedianAsync(Func<Task> work)
    {
        await RepeatAsync(work, WarmUp, 1);
        return Percentile(await RepeatAsync(work, Budget, FewestRuns), 50);
    }

    public static Task<double> MedianAsync(Action work) => MedianAsync(() =>
    {
        work();
        return Task.CompletedTask;
    });

    /// <summary>Repeats some work until the runtime has had time to compile all of it in full, which it does in the background.</summary>
    public static void Compile(Action work)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < CompileTime;)
        {
            work();
        }
    }

    public static double Percentile(IReadOnlyCollection<double> times, int percent) =>
        times.Order().ElementAtOrDefault(Math.Min(times.Count - 1, times.Count * percent / 100));

    private static async Task<List<double>> RepeatAsync(Func<Task> work, TimeSpan budget, int fewest)
    {
        var (times, clock) = (new List<double>(), Stopwatch.StartNew());
        while (times.Count < fewest || clock.Elapsed < budget)
        {
            times.Add(await OnceAsync(work));
        }

        return times;
    }
}
