using System.Runtime.ExceptionServices;

namespace Trove.Core.Search.Running;

/// <summary>The parts of one answer, shared among the cores that are free.</summary>
internal sealed class Jobs
{
    // More large searches at once than there are cores would all end later, each holding megabytes meanwhile.
    private static readonly SemaphoreSlim Cores = new(Environment.ProcessorCount);

    private readonly IReadOnlyList<Action> jobs;
    private readonly CancellationToken cancel;
    private readonly TaskCompletionSource done = new();
    private ExceptionDispatchInfo? failure;
    private int taken;
    private int finished;

    private Jobs(IReadOnlyList<Action> jobs, CancellationToken cancel) => (this.jobs, this.cancel) = (jobs, cancel);

    /// <summary>Runs one job or more. The caller takes part, and never waits for a helper that has not started.</summary>
    public static void Run(IReadOnlyList<Action> jobs, bool areLarge, CancellationToken cancel)
    {
        var run = new Jobs(jobs, cancel);
        if (areLarge)
        {
            Cores.Wait(cancel);
            for (var helpers = Math.Min(jobs.Count - 1, Cores.CurrentCount); helpers > 0; helpers--)
            {
                ThreadPool.UnsafeQueueUserWorkItem(shared => shared.Work(), run, preferLocal: false);
            }
        }

        run.Work();
        run.done.Task.Wait(CancellationToken.None);
        if (areLarge)
        {
            Cores.Release();
        }

        run.failure?.Throw();
    }

    private void Work()
    {
        while (Interlocked.Increment(ref taken) is var number && number <= jobs.Count)
        {
            try
            {
                cancel.ThrowIfCancellationRequested();
                jobs[number - 1]();
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
            }

            if (Interlocked.Increment(ref finished) == jobs.Count)
            {
                done.SetResult();
            }
        }
    }
}
