using System.Collections.Concurrent;

namespace Trove.Core.Transfer.Importing;

internal static class ReadAhead
{
    private const int BatchRows = 200;
    private const int BatchCharacters = 1 << 20;
    private const int Batches = 4;

    /// <summary>Runs a sequence on another thread, a little ahead of its reader, so that one core parses while the other writes.</summary>
    /// <param name="source">The sequence. What it throws is thrown to the reader.</param>
    /// <param name="size">Roughly how many characters an element holds, which keeps a batch of large rows short.</param>
    public static IEnumerable<T> Of<T>(IEnumerable<T> source, Func<T, int> size)
    {
        using var queue = new BlockingCollection<List<T>>(Batches);
        using var stop = new CancellationTokenSource();
        var producer = Task.Factory.StartNew(
            () => Produce(source, size, queue, stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            foreach (var element in queue.GetConsumingEnumerable().SelectMany(batch => batch))
            {
                yield return element;
            }

            producer.GetAwaiter().GetResult();
        }
        finally
        {
            // The file must not be closed under the producer, so a reader that gives up waits for it to stop.
            stop.Cancel();
            producer.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }

    private static void Produce<T>(IEnumerable<T> source, Func<T, int> size, BlockingCollection<List<T>> queue, CancellationToken stop)
    {
        try
        {
            var (batch, characters) = (new List<T>(BatchRows), 0);
            foreach (var element in source)
            {
                batch.Add(element);
                if ((characters += size(element)) > BatchCharacters || batch.Count == BatchRows)
                {
                    queue.Add(batch, stop);
                    (batch, characters) = (new List<T>(BatchRows), 0);
                }
            }

            queue.Add(batch, stop);
        }
        finally
        {
            queue.CompleteAdding();
        }
    }
}
