using Trove.Core.Changes;
using Trove.Core.Media;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;
using Trove.Core.Transfer.Importing;

namespace Trove.Core.Transfer;

/// <summary>
/// Brings files in. Every kind goes the same way: one pass to decide how to read it, then a second that makes one change.
/// </summary>
public sealed class Imports
{
    private readonly Database database;
    private readonly ChangeRunner changes;
    private readonly PictureStore pictures;
    private readonly AttachmentStore attachments;

    internal Imports(Database database, ChangeRunner changes, PictureStore pictures, AttachmentStore attachments) =>
        (this.database, this.changes, this.pictures, this.attachments) = (database, changes, pictures, attachments);

    /// <summary>What <see cref="RunAsync"/> would do with the whole file. It writes nothing, and keeps no writer waiting.</summary>
    public Task<ImportReport> PreviewAsync(
        Actor actor, ImportFile file, ImportOptions options, IProgress<ImportProgress>? progress = null, CancellationToken cancel = default)
    {
        ImportReport Preview()
        {
            using var job = Start(actor, file, options, progress, cancel);
            return database.Read(db => job.Apply(new Destination(db, actor, null)));
        }

        return Task.Run(Preview, cancel);
    }

    /// <summary>Imports a file as one change, which lands whole or not at all.</summary>
    /// <exception cref="TroveException">The file cannot be read, is past a limit, or raises a question that must be answered.</exception>
    public async Task<ImportReport> RunAsync(
        Actor actor, ImportFile file, ImportOptions options, IProgress<ImportProgress>? progress = null, CancellationToken cancel = default)
    {
        using var job = await Task.Run(() => Start(actor, file, options, progress, cancel), cancel).ConfigureAwait(false);
        using var hold = await pictures.HoldAsync(cancel).ConfigureAwait(false);
        try
        {
            await Task.Run(() => job.StorePictures(pictures), cancel).ConfigureAwait(false);
            await job.StoreAttachmentsAsync(attachments).ConfigureAwait(false);
            return await changes.RunAsync(actor, change => Apply(job, change, file.Name), cancel).ConfigureAwait(false);
        }
        catch when (job.StoredFiles.Any())
        {
            await database.WriteAsync(db => Release(db, job), CancellationToken.None).ConfigureAwait(false);
            throw;
        }
    }

    private static ImportReport Apply(ImportJob job, ChangeScope change, string fileName)
    {
        var report = job.Apply(new Destination(change.Db, change.Actor, change));
        if (report.Skipped > 0)
        {
            Release(change.Db, job);
        }

        var updated = report.Updated - report.Unchanged is > 0 and var count ? $" and updated {Names.Count(count, "item")}" : "";
        var summary = $"Imported {Names.Count(report.Imported, "item")}{updated} from {Problem.Quote(fileName)}";
        change.Describe("items.imported", summary, report.Groups is [var only] ? only.Id : null);
        return report;
    }

    /// <summary>Has the next tidying delete those of a job's files that no row came to name.</summary>
    private static int Release(Session db, ImportJob job)
    {
        var hashes = job.StoredFiles.ToList();
        hashes.ForEach(db.FileNames.Release);
        return hashes.Count;
    }

    private ImportJob Start(
        Actor actor, ImportFile file, ImportOptions options, IProgress<ImportProgress>? progress, CancellationToken cancel)
    {
        changes.Require(actor);

        // A wrong destination is refused before a large file is read; it is looked up again when the writing begins.
        database.Read(db => new Destination(db, actor, null).Find(options));
        return ImportJob.Start(file, options, progress, cancel);
    }
}
