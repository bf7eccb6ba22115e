using System.IO.Compression;
using System.Text;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Transfer.Backups;

/// <summary>What went into a backup.</summary>
/// <param name="Files">How many stored files it has.</param>
/// <param name="Warnings">A sentence for each file that was missing or damaged. The rest is backed up all the same.</param>
public sealed record BackupReport(int Files, IReadOnlyList<string> Warnings);

/// <summary>Writes one snapshot of the database, with the files that it names and the keys, as a zip.</summary>
internal sealed class BackupWriter(Database database, FileStore files, string dataFolder, DateTime now, CancellationToken cancel)
{
    private readonly List<ManifestEntry> entries = [];
    private readonly List<string> warnings = [];

    /// <summary>A folder to copy new stored files to, in place of putting all of them in the archive.</summary>
    public string? SharedFolder { get; init; }

    /// <summary>Makes the file whole or leaves it as it was. The snapshot is taken beside it, where there is presumably room.</summary>
    public async Task<BackupReport> WriteAsync(string path)
    {
        using var hold = await files.HoldAsync(cancel).ConfigureAwait(false);
        return await Task.Run(() => StorageFaults.Guard(path, () => WriteFile(path)), cancel).ConfigureAwait(false);
    }

    /// <summary>Writes nothing until the snapshot is taken, so that most faults can still be reported in its place.</summary>
    public async Task<BackupReport> WriteAsync(Func<Stream> open)
    {
        using var hold = await files.HoldAsync(cancel).ConfigureAwait(false);
        var scratch = StorageFaults.Guard(Path.GetTempPath(), () => Directory.CreateTempSubdirectory("trove-backup-"));
        try
        {
            var snapshot = Path.Combine(scratch.FullName, Database.FileName);
            await Task.Run(() => StorageFaults.Guard(scratch.FullName, () => database.CopyTo(snapshot, cancel)), cancel)
                .ConfigureAwait(false);
            return await Task.Run(() => Pack(snapshot, open()), cancel).ConfigureAwait(false);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private BackupReport WriteFile(string path)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(path) ?? "");
        var snapshot = $"{path}.{Guid.NewGuid():N}{DurableFile.PartSuffix}";
        void DeleteParts() => Array.ForEach(folder.GetFiles($"{Path.GetFileName(path)}.*{DurableFile.PartSuffix}*"), part => part.Delete());

        // An earlier try that was killed may have left some.
        DeleteParts();
        try
        {
            database.CopyTo(snapshot, cancel);
            var report = new BackupReport(0, []);
            DurableFile.Write(path, file => report = Pack(snapshot, file), isPrivate: true);
            return report;
        }
        finally
        {
            DeleteParts();
        }
    }

    private BackupReport Pack(string snapshot, Stream output)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        using (var content = File.OpenRead(snapshot))
        {
            entries.Add(Add(zip, Database.FileName, content, CompressionLevel.Fastest));
        }

        using (var copy = new DatabaseCopy(snapshot))
        {
            foreach (var (hash, owner) in copy.Read(db => db.FileNames.All()))
            {
                AddStoredFile(zip, hash, owner);
            }
        }

        AddKeys(zip);
        var manifest = new Manifest(
            Manifest.FormatName, Manifest.CurrentVersion, Migrations.CurrentVersion, now, SharedFolder is not null, entries);
        Add(zip, Manifest.FileName, new MemoryStream(Encoding.UTF8.GetBytes(StoredJson.Write(manifest) ?? "")), CompressionLevel.Optimal);
        return new BackupReport(entries.Count(entry => entry.IsStoredFile), warnings);
    }

    private ManifestEntry Add(ZipArchive zip, string path, Stream content, CompressionLevel compression)
    {
        using var entry = zip.CreateEntry(path, compression).Open();
        return ManifestEntry.Copy(path, content, entry, cancel);
    }

    private void AddStoredFile(ZipArchive zip, string hash, string owner)
    {
        var path = FileStore.RelativePathOf(hash);
        using var content = files.Open(hash);
        var shared = SharedFolder is null ? null : new FileInfo(Path.Combine(SharedFolder, path));
        if (shared is { Exists: true } && (content is null || content.Length == shared.Length || !IsWhole(content, hash)))
        {
            entries.Add(new ManifestEntry(path, shared.Length, hash));
        }
        else if (content is null || !IsWhole(content, hash))
        {
            warnings.Add($"A file of {Problem.Quote(owner)} is {(content is null ? "missing" : "damaged")}, and was left out: {path}.");
        }
        else if (shared is null)
        {
            entries.Add(Add(zip, path, content, CompressionLevel.NoCompression));
        }
        else
        {
            DurableFile.Write(shared.FullName, file => entries.Add(ManifestEntry.Copy(path, content, file, cancel)));
        }
    }

    private bool IsWhole(Stream content, string hash)
    {
        var whole = ManifestEntry.Copy("", content, Stream.Null, cancel).Sha256 == hash;
        content.Position = 0;
        return whole;
    }

    private void AddKeys(ZipArchive zip)
    {
        var folder = new DirectoryInfo(Path.Combine(dataFolder, Manifest.KeysFolder));
        foreach (var key in folder.Exists ? folder.GetFiles() : [])
        {
            if ($"{Manifest.KeysFolder}/{key.Name}" is var path && ManifestEntry.IsAllowed(path))
            {
                using var content = key.OpenRead();
                entries.Add(Add(zip, path, content, CompressionLevel.Optimal));
            }
        }
    }
}
