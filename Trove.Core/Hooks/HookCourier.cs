using System.Collections.Concurrent;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Hooks;

/// <summary>
/// Follows the log, whichever process wrote it, and posts each hook its deliveries in order. It holds the writer only to note
/// what it has queued or sent, never while it reads or waits for an answer.
/// </summary>
internal sealed class HookCourier(Database database, TimeProvider clock)
{
    public const int DeliveriesKept = 200;

    private const int ChangesAtOnce = 100;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(30);

    // Changes that gave a hook nothing cost no write. After a restart they are read again, to the same end.
    private readonly ConcurrentDictionary<HookRow, long> passed = new();

    public async Task RunAsync(Action<Exception> report, CancellationToken stopping)
    {
        // Each hook has a task of its own, so that one that hangs holds up no other.
        var busy = new Dictionary<long, Task>();
        using var timer = new PeriodicTimer(Interval);
        try
        {
            while (await timer.WaitForNextTickAsync(stopping).ConfigureAwait(false))
            {
                await GuardedAsync(Start, report, stopping).ConfigureAwait(false);
            }
        }
        catch (OperationCanceledException)
        {
            await Task.WhenAll(busy.Values).ConfigureAwait(false);
        }

        Task Start()
        {
            foreach (var id in database.Read(db => db.Hooks.All()).Select(row => row.Hook.Id)
                .Where(id => busy.GetValueOrDefault(id)?.IsCompleted != false))
            {
                busy[id] = Task.Run(() => GuardedAsync(() => ServeAsync(id, stopping), report, stopping), CancellationToken.None);
            }

            return Task.CompletedTask;
        }
    }

    /// <summary>Queues what the log has for a hook, and posts what is due.</summary>
    public async Task ServeAsync(long hookId, CancellationToken cancel)
    {
        while (await QueueAsync(hookId, cancel).ConfigureAwait(false) | await PostAsync(hookId, cancel).ConfigureAwait(false))
        {
            cancel.ThrowIfCancellationRequested();
        }
    }

    private static async Task GuardedAsync(Func<Task> work, Action<Exception> report, CancellationToken stopping)
    {
        try
        {
            await work().ConfigureAwait(false);
        }
        catch (Exception failure)
        {
            // A full disk must not end the deliveries for good. Nothing is lost by stopping: the cursor and the queue are stored.
            if (!stopping.IsCancellationRequested)
            {
                report(failure);
                await Task.Delay(PauseAfterFault, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task<bool> QueueAsync(long hookId, CancellationToken cancel)
    {
        if (database.Read(db => Read(db, hookId)) is not var (row, reader, cursor, horizon))
        {
            return false;
        }

        if (reader.Deliveries.Count == 0 && reader.Filter == row.Hook.Filter && cursor - row.Cursor < ChangesAtOnce)
        {
            passed[row] = cursor;
            return true;
        }

        passed.TryRemove(row, out _);
        return await database.WriteAsync(
            db =>
            {
                // Since it was read, the owner may have edited it or erased what it tells of, or another process served it.
                if (db.Hooks.Find(hookId) == row && db.Log.Horizon == horizon)
                {
                    db.Hooks.Save(row.Hook with { Filter = reader.Filter }, cursor);
                    reader.Deliveries.ForEach(delivery => db.Hooks.Queue(delivery));
                }

                return true;
            },
            cancel).ConfigureAwait(false);
    }

    private (HookRow Row, HookReader Reader, long Cursor, long Horizon)? Read(Session db, long hookId)
    {
        if (db.Hooks.Find(hookId) is not { } row || (passed.GetValueOrDefault(row, row.Cursor) is var cursor && cursor >= db.Log.Newest))
        {
            return null;
        }

        var reader = new HookReader(db, row.Hook, clock);
        for (var last = Math.Min(db.Log.Newest, cursor + ChangesAtOnce); cursor < last && reader.Deliveries.Count < HookReader.MostItems;)
        {
            if (db.Changes.Find(++cursor) is { } change)
            {
                reader.Read(change);
            }
        }

        return (row, reader, cursor, db.Log.Horizon);
    }

    private async Task<bool> PostAsync(long hookId, CancellationToken cancel)
    {
        var (row, next) = database.Read(db => (db.Hooks.Find(hookId), db.Hooks.FirstWaiting(hookId)));
        if (row is null || next is null || next.DueAt > clock.GetUtcNow().UtcDateTime)
        {
            return false;
        }

        var tried = await HookPost.TryAsync(row.Hook, next, clock, cancel).ConfigureAwait(false);
        return await database.WriteAsync(
            db =>
            {
                db.Hooks.Update(tried);
                db.Hooks.Trim(hookId, DeliveryState.Delivered, DeliveriesKept);
                db.Hooks.Trim(hookId, DeliveryState.Failed, DeliveriesKept);
                return true;
            },
            cancel).ConfigureAwait(false);
    }
}
