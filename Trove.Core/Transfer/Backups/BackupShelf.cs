using System.Globalization;
using System.Text;
using System.Text.Json;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Transfer.Backups;

/// <summary>A scheduled backup that is kept. <paramref name="Bytes"/> leaves out the stored files, which all of them share.</summary>
public sealed record KeptBackup(string Path, DateTime At, long Bytes);

/// <summary>How a scheduled backup went.</summary>
/// <param name="At">When it began, in UTC.</param>
/// <param name="Failure">Why there is no backup; null if there is one.</param>
/// <param name="Warnings">A sentence for each file that it lacks.</param>
public sealed record BackupResult(DateTime At, string? Failure, IReadOnlyList<string> Warnings);

/// <summary>The folder of scheduled backups: an archive for each, and one copy of every stored file that any of them names.</summary>
internal sealed class BackupShelf(string folder)
{
    public const string DefaultName = "backups";

    private const string NameFormat = "'scheduled-'yyyyMMdd-HHmmss'.zip'";

    private readonly string resultPath = Path.Combine(folder, "last-result.json");

    // A failure may be that nothing can be written.
    private volatile BackupResult? unwritten;

    public string Folder => folder;

    /// <summary>Newest first.</summary>
    public List<KeptBackup> Kept =>
    [
        .. from file in Directory.Exists(folder) ? new DirectoryInfo(folder).GetFiles("*.zip") : []
           let at = TimeOf(file.Name)
           where at is not null
           orderby at descending
           select new KeptBackup(file.FullName, at.Value, file.Length),
    ];

    public BackupResult? LastResult
    {
        get
        {
            try
            {
                return unwritten ?? (File.Exists(resultPath) ? StoredJson.Read<BackupResult>(File.ReadAllText(resultPath)) : null);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
            {
                return null;
            }
        }
    }

    public string PathFor(DateTime at) => Path.Combine(folder, at.ToString(NameFormat, CultureInfo.InvariantCulture));

    /// <summary>Null while another backup is being made here.</summary>
    public IDisposable? TryTake()
    {
        Directory.CreateDirectory(folder);
        return new FolderLock(folder, "backups.lock").TryTake();
    }

    public void Record(BackupResult result)
    {
        try
        {
            DurableFile.Write(resultPath, Encoding.UTF8.GetBytes(StoredJson.Write(result) ?? ""));
            unwritten = null;
        }
        catch (Exception error) when (StorageFaults.Explain(error, folder) is not null)
        {
            unwritten = result;
        }
    }

    /// <summary>
    /// Deletes all but the newest backups, then the shared files that none of those names, and what a crash left half written.
    /// </summary>
    public void Trim(int keep)
    {
        var kept = Kept;
        kept.Skip(keep).ToList().ForEach(old => File.Delete(old.Path));
        Array.ForEach(Directory.GetFiles(folder, $"scheduled-*{DurableFile.PartSuffix}*"), File.Delete);

        var shared = new FileStore(folder);
        shared.DeleteParts();
        if (Named(kept.Take(keep)) is { } named)
        {
            shared.Hashes.Where(hash => !named.Contains(hash)).ToList().ForEach(shared.Delete);
        }
    }

    private static DateTime? TimeOf(string name) => DateTime.TryParseExact(
        name, NameFormat, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out var at)
            ? at
            : null;

    /// <summary>Null if one of them cannot be read, since it may need any file.</summary>
    private static HashSet<string>? Named(IEnumerable<KeptBackup> backups)
    {
        var named = new HashSet<string>();
        try
        {
            foreach (var backup in backups)
            {
                using var archive = new BackupArchive(backup.Path);
                named.UnionWith(archive.Manifest.Entries.Select(entry => entry.Sha256));
            }

            return named;
        }
        catch (TroveException)
        {
            return null;
        }
    }
}
