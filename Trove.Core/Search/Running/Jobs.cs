using System.Runtime.ExceptionServices;

namespace Trove.Core.Search.Running;

internal static class Jobs
{
    /// <summary>Runs all the jobs, on other cores too if asked. The caller takes part, so a busy thread pool delays nothing.</summary>
    public static void Run(IReadOnlyList<Action> jobs, bool share, CancellationToken cancel)
    {
        var next = -1;
        void Work()
        {
            while (Interlocked.Increment(ref next) is var index && index < jobs.Count)
            {
                cancel.ThrowIfCancellationRequested();
                jobs[index]();
            }
        }

        if (!share)
        {
            Work();
            return;
        }

        try
        {
            Parallel.For(0, Math.Min(jobs.Count, Environment.ProcessorCount), _ => Work());
        }
        catch (AggregateException failed)
        {
            ExceptionDispatchInfo.Throw(failed.InnerExceptions[0]);
        }
    }
}
