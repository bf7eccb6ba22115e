using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.History;

/// <summary>How long history is kept, and the clearing up after what has been erased.</summary>
public sealed class Retention
{
    internal const int MaxDays = 36_500;

    private const string LimitKey = "history_limit";
    private const int Attempts = 20;

    private readonly Database database;
    private readonly ChangeRunner changes;
    private readonly FileStore files;
    private readonly TimeProvider clock;

    internal Retention(Database database, ChangeRunner changes, FileStore files, TimeProvider clock) =>
        (this.database, this.changes, this.files, this.clock) = (database, changes, files, clock);

    /// <summary>For how many days a change is kept. Null, the default, is for ever.</summary>
    public int? GetDays(Actor actor)
    {
        actor.Require(Role.Viewer);
        return database.Read(db => db.Settings.Get<Limit>(LimitKey)?.Days);
    }

    /// <summary>Sets the limit, and at once erases the changes that are older. Items and the trash are not touched.</summary>
    public async Task SetDaysAsync(Actor actor, int? days, CancellationToken cancel = default)
    {
        var erased = await changes.RunAsync(
            actor,
            change =>
            {
                if (days is < 1 or > MaxDays)
                {
                    throw TroveException.About(
                        "days", $"History is kept for between 1 day and {Names.Count(MaxDays, "day")}, or for ever.");
                }

                change.Db.Settings.Set(LimitKey, new Limit(days));
                change.Describe(
                    "settings.updated", $"Set history to be kept for {(days is { } some ? Names.Count(some, "day") : "ever")}", null);
                if (!Prune(change.Db))
                {
                    return false;
                }

                IndexCheck.DropDeletedWords(change.Db);
                return true;
            },
            cancel,
            Role.Owner).ConfigureAwait(false);
        if (erased)
        {
            await WipeTracesAsync().ConfigureAwait(false);
        }
    }

    /// <summary>
    /// Erases the changes that have passed the limit, and the files that only erased things used. A host calls it now and then.
    /// </summary>
    public async Task TidyAsync(CancellationToken cancel = default)
    {
        if (changes.Allows(Actor.Local, Role.Owner))
        {
            await database.WriteAsync(Prune, cancel).ConfigureAwait(false);
            await TryDeleteFilesAsync(cancel).ConfigureAwait(false);
            await database.TryEmptyJournalAsync(cancel).ConfigureAwait(false);
        }
    }

    /// <summary>
    /// The erasing is committed by now, so nothing here fails it: what an upload, a reader or the disk holds up is left for later.
    /// </summary>
    internal async Task WipeTracesAsync()
    {
        await TryAsync(() => TryDeleteFilesAsync(CancellationToken.None)).ConfigureAwait(false);
        await TryAsync(async () =>
        {
            await database.CompactAsync(CancellationToken.None).ConfigureAwait(false);
            return true;
        }).ConfigureAwait(false);
        await TryAsync(() => database.TryEmptyJournalAsync(CancellationToken.None)).ConfigureAwait(false);
    }

    private static async Task TryAsync(Func<Task<bool>> step)
    {
        try
        {
            for (var attempt = 0; attempt < Attempts && !await step().ConfigureAwait(false); attempt++)
            {
                await Task.Delay(FolderLock.Pause).ConfigureAwait(false);
            }
        }
        catch (TroveException fault) when (fault.Refusal == Refusal.Unavailable)
        {
            // SQLite has zeroed what it freed already, and the next tidying tries again.
        }
    }

    // The log loses only its oldest end, since a row's state after a change is read from the changes that follow.
    private bool Prune(Session db)
    {
        if (db.Settings.Get<Limit>(LimitKey)?.Days is not { } days
            || db.Changes.LastBefore(clock.GetUtcNow().UtcDateTime.AddDays(-days)) is not { } last)
        {
            return false;
        }

        db.FileNames.ReleaseUpTo(last);
        db.Hooks.DeleteDeliveriesUpTo(last);
        db.Log.MarkGap(last);
        return db.Changes.DeleteUpTo(last) > 0;
    }

    /// <summary>
    /// False while an upload, an import or a backup is under way in any process: it may be about to name one of the files.
    /// </summary>
    private async Task<bool> TryDeleteFilesAsync(CancellationToken cancel)
    {
        using var alone = StorageFaults.Guard(database.Path, files.TryTakeOver);
        if (alone is null)
        {
            return false;
        }

        StorageFaults.Guard(database.Path, files.DeleteParts);
        await database.WriteAsync(
            db =>
            {
                var released = db.FileNames.Released;
                var named = released.Count > 0 ? db.FileNames.All() : [];
                var unnamed = released.FindAll(hash => !named.ContainsKey(hash));
                StorageFaults.Guard(database.Path, () => unnamed.ForEach(files.Delete));
                db.Attached.Forget(unnamed);
                return db.FileNames.Settle(released);
            },
            cancel).ConfigureAwait(false);
        return true;
    }

    private sealed record Limit(int? Days);
}
