using System.Globalization;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Transfer.Backups;

/// <summary>What a restore brought back.</summary>
/// <param name="BackedUpAt">When the backup was made, in UTC.</param>
/// <param name="Collections">How many collections it has outside the trash.</param>
/// <param name="Items">How many items those have.</param>
/// <param name="Files">How many stored files it has.</param>
/// <param name="Replaced">Where the data that the folder held before has been put; null if there was none.</param>
public sealed record RestoreReport(DateTime BackedUpAt, int Collections, long Items, int Files, string? Replaced)
{
    /// <summary>Whether the backup has accounts. Without any, Trove asks for no sign-in on its own machine.</summary>
    public bool HasAccounts { get; init; }
}

/// <summary>
/// Puts a backup into a data folder. The folder itself is never moved or made again, since it may be a mount:
/// the backup is unpacked inside it, and moved into place with the database last.
/// </summary>
internal sealed class Restoring(BackupArchive archive, string folder, bool replace, CancellationToken cancel)
{
    private const string StagingName = ".restoring";

    private static readonly string[] Data =
    [
        Database.FileName, $"{Database.FileName}-wal", $"{Database.FileName}-shm", FileStore.FilesFolder, FileStore.ThumbnailsFolder,
        Manifest.KeysFolder,
    ];

    // What a fresh volume, a refused start or an earlier life of the folder leaves, and a restore does not touch.
    private static readonly string[] NoData =
        ["lost+found", FolderLock.InUse, FolderLock.Files, BackupShelf.DefaultName, Manifest.KeysFolder];

    private readonly string staging = Path.Combine(folder, StagingName);
    private readonly string aside = Path.Combine(
        folder, string.Create(CultureInfo.InvariantCulture, $"replaced-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}"));

    public async Task<RestoreReport> RunAsync(string archivePath)
    {
        foreach (var entry in archive.Manifest.Entries)
        {
            archive.Copy(entry, Stream.Null, cancel);
        }

        Directory.CreateDirectory(folder);
        using var alone = new FolderLock(folder, FolderLock.InUse).TryTake();
        var held = new DirectoryInfo(folder).EnumerateFileSystemInfos()
            .FirstOrDefault(each => each.Name[0] != '.' && !NoData.Contains(each.Name) && each.FullName != archivePath);
        if (!replace && (alone is null || held is not null))
        {
            var what = File.Exists(Path.Combine(folder, Database.FileName)) ? Database.FileName : held?.Name;
            var why = alone is null ? "is in use by a running Trove" : $"already holds data ({what})";
            throw new TroveException(
                Refusal.Conflict, $"{folder} {why}. Restore into an empty folder, or add --replace to take its place.");
        }

        using var inUse = alone is null ? FolderLock.MarkInUse(folder) : null;
        try
        {
            var report = Stage();
            return report with { Replaced = alone is null ? await OverwriteLiveAsync().ConfigureAwait(false) : MoveIn() };
        }
        finally
        {
            DeleteStaging();
        }
    }

    private static void Move(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to) ?? "");
        Directory.Move(from, to);
    }

    private void DeleteStaging()
    {
        if (Directory.Exists(staging))
        {
            Directory.Delete(staging, recursive: true);
        }
    }

    private RestoreReport Stage()
    {
        DeleteStaging();
        foreach (var entry in archive.Manifest.Entries)
        {
            var isKey = entry.Path.StartsWith(Manifest.KeysFolder, StringComparison.Ordinal);
            DurableFile.Write(Path.Combine(staging, entry.Path), file => archive.Copy(entry, file, cancel), isPrivate: isKey);
        }

        using var copy = new DatabaseCopy(Path.Combine(staging, Database.FileName));
        copy.Migrate();
        return copy.Read(db => IndexCheck.Damage(db) is [var first, ..]
            ? throw archive.Damaged($"SQLite finds fault with its database ({first})")
            : new RestoreReport(
                archive.Manifest.CreatedAt,
                db.Groups.Live().Count,
                db.Groups.Live().SelectMany(group => db.Schemas.Live(group.Id)).Sum(schema => db.Items.Count(schema.Id)),
                archive.Manifest.Entries.Count(entry => entry.IsStoredFile),
                null)
            {
                HasAccounts = db.Users.Any,
            });
    }

    /// <summary>The old database leaves first and the new one comes last, so no crash leaves one with the other's files.</summary>
    private string? MoveIn()
    {
        var old = Data.Where(name => Path.Exists(Path.Combine(folder, name))).ToList();
        old.ForEach(name => Move(Path.Combine(folder, name), Path.Combine(aside, name)));
        foreach (var name in Data.Reverse().Where(name => Path.Exists(Path.Combine(staging, name))))
        {
            Move(Path.Combine(staging, name), Path.Combine(folder, name));
        }

        DurableFile.FlushFolder(new DirectoryInfo(folder));
        return old.Count > 0 ? aside : null;
    }

    /// <summary>Files cannot be moved from under a running Trove, so the old data is backed up and SQLite swaps the content.</summary>
    private async Task<string> OverwriteLiveAsync()
    {
        using var live = new Database(folder);
        var files = new FileStore(folder);
        await new BackupWriter(live, files, folder, DateTime.UtcNow, cancel).WriteAsync($"{aside}.zip").ConfigureAwait(false);
        using var hold = await files.HoldAsync(cancel).ConfigureAwait(false);
        foreach (var entry in archive.Manifest.Entries.Where(entry => entry.Path != Database.FileName))
        {
            var target = new FileInfo(Path.Combine(folder, entry.Path));
            var parent = Directory.CreateDirectory(target.DirectoryName ?? folder);
            File.Move(Path.Combine(staging, entry.Path), target.FullName, overwrite: true);
            DurableFile.FlushFolder(parent);
        }

        using var copy = new DatabaseCopy(Path.Combine(staging, Database.FileName));
        copy.Overwrite(live, cancel);
        return $"{aside}.zip";
    }
}
