using Trove.Core.Changes;
using Trove.Core.Media;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Transfer.Importing;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer;

/// <summary>The example collections that a new data folder starts with.</summary>
public sealed class Examples
{
    // A counter, because neither deleting the examples nor undoing their import lowers it.
    private const string LoadedCounter = "examples";

    private static readonly Actor Trove = new("Trove", Role.Owner);

    private readonly Database database;
    private readonly ChangeRunner changes;
    private readonly PictureStore pictures;
    private readonly AttachmentStore attachments;

    internal Examples(Database database, ChangeRunner changes, PictureStore pictures, AttachmentStore attachments) =>
        (this.database, this.changes, this.pictures, this.attachments) = (database, changes, pictures, attachments);

    /// <summary>Imports each bundle in a folder's subfolders, all in one change, unless anything was ever written here.</summary>
    /// <returns>A report for each; none when this is not the first start, or Trove is read-only.</returns>
    public async Task<IReadOnlyList<ImportReport>> LoadOnFirstStartAsync(string folder, CancellationToken cancel = default)
    {
        if (!Directory.Exists(folder) || !changes.Allows(Trove, Role.Editor) || !database.Read(IsUntouched))
        {
            return [];
        }

        using var hold = await pictures.HoldAsync(cancel).ConfigureAwait(false);
        var jobs = new List<ImportJob>();
        try
        {
            var bundles = Directory.GetDirectories(folder).Where(each => File.Exists(Path.Join(each, JsonBundle.FileName)));
            foreach (var bundle in bundles.Order())
            {
                jobs.Add(ImportJob.Start(ImportFile.At(bundle), new ImportOptions(), null, cancel));
                await Task.Run(() => jobs[^1].StorePictures(pictures), cancel).ConfigureAwait(false);
                await jobs[^1].StoreAttachmentsAsync(attachments).ConfigureAwait(false);
            }

            return await changes.RunAsync(Trove, change => IsUntouched(change.Db) ? Load(change, jobs) : [], cancel).ConfigureAwait(false);
        }
        finally
        {
            jobs.ForEach(job => job.Dispose());
        }
    }

    private static bool IsUntouched(Session db) => db.Log.Newest == 0 && db.Settings.Count(LoadedCounter) == 0;

    private static List<ImportReport> Load(ChangeScope change, List<ImportJob> jobs)
    {
        change.Db.Settings.Next(LoadedCounter);
        change.Describe("items.imported", "Added the example collections", null);
        return jobs.ConvertAll(job => job.Apply(new Destination(change.Db, Trove, change)));
    }
}
