using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Transfer.Backups;

/// <summary>When backups are made without being asked for, and how many of them are kept.</summary>
public sealed record BackupPlan(bool Enabled = true, int EveryHours = 24, int Keep = 7)
{
    internal const int MaxHours = 24 * 366;
    public const int MaxKeep = 365;
}

/// <summary>The state of the scheduled backups. <paramref name="Kept"/> is newest first.</summary>
public sealed record BackupStatus(BackupPlan Plan, string Folder, BackupResult? Last, IReadOnlyList<KeptBackup> Kept);

/// <summary>Backups of the whole data folder. Each is one consistent snapshot, taken while others go on writing.</summary>
public sealed class FolderBackups
{
    private const string PlanKey = "backup_plan";

    private static readonly TimeSpan RetryAfter = TimeSpan.FromHours(1);

    private readonly Database database;
    private readonly ChangeRunner changes;
    private readonly FileStore files;
    private readonly LibraryOptions options;
    private readonly BackupShelf shelf;

    internal FolderBackups(Database database, ChangeRunner changes, FileStore files, LibraryOptions options)
    {
        (this.database, this.changes, this.files, this.options) = (database, changes, files, options);

        // The shelf deletes the shared files that it does not need, so it must never be the data folder itself.
        var folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(options.BackupFolder ?? options.DataFolder));
        shelf = new BackupShelf(
            File.Exists(Path.Combine(folder, Database.FileName)) ? Path.Combine(folder, BackupShelf.DefaultName) : folder);
    }

    private DateTime Now => options.Clock.GetUtcNow().UtcDateTime;

    private BackupPlan Plan => database.Read(db => db.Settings.Get<BackupPlan>(PlanKey)) ?? new BackupPlan();

    /// <summary>Verifies a backup, and only then puts it into a data folder.</summary>
    /// <param name="file">An archive that Trove wrote, by request or on its schedule.</param>
    /// <param name="dataFolder">It is made if it does not exist.</param>
    /// <param name="replace">Allows a folder that holds data or is in use. Its data is set aside, not deleted.</param>
    /// <param name="cancel">Stops it, unless the data is already being moved into place.</param>
    public static async Task<RestoreReport> RestoreAsync(
        string file, string dataFolder, bool replace = false, CancellationToken cancel = default)
    {
        (file, dataFolder) = (Path.GetFullPath(file), Path.GetFullPath(dataFolder));
        using var archive = new BackupArchive(file);
        try
        {
            return await Task.Run(() => new Restoring(archive, dataFolder, replace, cancel).RunAsync(file), cancel).ConfigureAwait(false);
        }
        catch (Exception error) when (StorageFaults.Explain(error, dataFolder) is { } fault)
        {
            throw fault;
        }
    }

    /// <summary>
    /// Writes a backup that holds everything. It takes the place of an earlier backup at that path, and of no other file.
    /// </summary>
    public async Task<BackupReport> WriteAsync(Actor actor, string file, CancellationToken cancel = default)
    {
        actor.Require(Role.Owner);
        file = Path.GetFullPath(file);
        return !Path.Exists(file) || MayReplace(file)
            ? await Writer(cancel).WriteAsync(file).ConfigureAwait(false)
            : throw new TroveException(Refusal.Conflict, $"{file} exists and is not a Trove backup. Name a new file, such as trove.zip.");
    }

    /// <summary>The same to a stream, which is asked for only once the snapshot is taken, and is written synchronously.</summary>
    public Task<BackupReport> WriteAsync(Actor actor, Func<Stream> open, CancellationToken cancel = default)
    {
        actor.Require(Role.Owner);
        return Writer(cancel).WriteAsync(open);
    }

    public BackupStatus Status(Actor actor)
    {
        actor.Require(Role.Owner);
        return new BackupStatus(Plan, shelf.Folder, shelf.LastResult, StorageFaults.Guard(shelf.Folder, () => shelf.Kept));
    }

    public Task SetPlanAsync(Actor actor, BackupPlan plan, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            change.Db.Settings.Set(PlanKey, Checked(plan));
            change.Describe("settings.updated", plan.Enabled ? "Changed the backup schedule" : "Turned scheduled backups off", null);
            return plan;
        },
        cancel,
        Role.Owner);

    /// <summary>Adds a backup to the scheduled ones now. A failure is in the result, as it would be for one that was due.</summary>
    public Task<BackupResult> RunNowAsync(Actor actor, CancellationToken cancel = default)
    {
        changes.Require(actor, Role.Owner);
        return RunAsync(cancel);
    }

    /// <summary>Makes a scheduled backup if one is due; null if none is. A host calls it every few minutes.</summary>
    public async Task<BackupResult?> RunIfDueAsync(CancellationToken cancel = default) =>
        changes.Allows(Actor.Local, Role.Owner) && IsDue() ? await RunAsync(cancel).ConfigureAwait(false) : null;

    private static BackupPlan Checked(BackupPlan plan) =>
        plan.EveryHours is < 1 or > BackupPlan.MaxHours
            ? throw TroveException.About("every_hours", "Backups are from an hour to a year apart.")
        : plan.Keep is < 1 or > BackupPlan.MaxKeep ? throw TroveException.About("keep", $"Keep from 1 to {BackupPlan.MaxKeep} backups.")
        : plan;

    // An empty file may be one that mktemp made for the purpose, but a device looks the same.
    private static bool MayReplace(string file)
    {
        try
        {
            using var earlier = File.Exists(file) && new FileInfo(file).Length == 0 ? null : new BackupArchive(file);
            return earlier is not null || !file.StartsWith("/dev/", StringComparison.Ordinal);
        }
        catch (TroveException)
        {
            return false;
        }
    }

    private BackupWriter Writer(CancellationToken cancel) => new(database, files, options.DataFolder, Now, cancel);

    // A folder that was never written to is not backed up: after a lost database, that would push the good backups out.
    private bool IsDue() => Plan is { Enabled: true } plan && database.Read(db => db.Log.Newest) > 0
        && (shelf.LastResult is not { } last
            || (Now - last.At).Duration() >= (last.Failure is null ? TimeSpan.FromHours(plan.EveryHours) : RetryAfter));

    private async Task<BackupResult> RunAsync(CancellationToken cancel)
    {
        var result = new BackupResult(Now, null, []);
        try
        {
            using var alone = StorageFaults.Guard(shelf.Folder, shelf.TryTake)
                ?? throw new TroveException(Refusal.Conflict, "A backup is being made already.");
            var writer = new BackupWriter(database, files, options.DataFolder, result.At, cancel) { SharedFolder = shelf.Folder };
            result = result with { Warnings = (await writer.WriteAsync(shelf.PathFor(result.At)).ConfigureAwait(false)).Warnings };
            StorageFaults.Guard(shelf.Folder, () => shelf.Trim(Plan.Keep));
        }
        catch (TroveException fault) when (fault.Refusal == Refusal.Unavailable)
        {
            result = result with { Failure = fault.Message };
        }

        shelf.Record(result);
        return result;
    }
}
