using System.Security.Cryptography;

namespace Trove.Core.Storage;

/// <summary>Uploaded files, each under the SHA-256 of its bytes, and the smaller pictures that can be made from them again.</summary>
internal sealed class FileStore(string dataFolder)
{
    public const string FilesFolder = "files";
    public const string ThumbnailsFolder = "thumbnails";

    private readonly FolderLock guard = new(dataFolder, FolderLock.Files);
    private int holds;

    /// <summary>The hashes of the files that are there.</summary>
    public IEnumerable<string> Hashes => Under(FilesFolder, "*").Select(Path.GetFileName).OfType<string>().Where(FileNames.IsHash);

    public IEnumerable<string> Thumbnails => Under(ThumbnailsFolder, "*.webp");

    /// <summary>Where a file lies within a data folder or a backup.</summary>
    public static string RelativePathOf(string hash) => $"{FilesFolder}/{hash[..2]}/{hash}";

    /// <summary>Keeps every process from deleting files. Take it before adding one, and keep it until the row is committed.</summary>
    public async Task<IDisposable> HoldAsync(CancellationToken cancel)
    {
        IDisposable? shared;
        while ((shared = guard.TryShare()) is null)
        {
            await Task.Delay(FolderLock.Pause, cancel).ConfigureAwait(false);
        }

        Interlocked.Increment(ref holds);
        return new Hold(this, shared);
    }

    /// <summary>The right to delete files; null while any process holds them.</summary>
    public IDisposable? TryTakeOver() => guard.TryTake();

    /// <summary>Deletes a file with its thumbnails.</summary>
    public void Delete(string hash) => Under(Path.Combine(ThumbnailsFolder, hash[..2]), $"{hash}-*")
        .Concat(Under(Path.Combine(FilesFolder, hash[..2]), hash)).ToList().ForEach(File.Delete);

    /// <summary>Deletes what a crash left half written.</summary>
    public void DeleteParts() => Under(FilesFolder, $"*{DurableFile.PartSuffix}").ToList().ForEach(File.Delete);

    public string PathOf(string hash) => Path.Combine(dataFolder, FilesFolder, hash[..2], hash);

    public string ThumbnailPathOf(string hash, int size) => Path.Combine(dataFolder, ThumbnailsFolder, hash[..2], $"{hash}-{size}.webp");

    /// <summary>Stores a file and gives its hash. It is on disk when this returns, so a row may then name it.</summary>
    public string Add(byte[] bytes)
    {
        RequireHold();
        var hash = Convert.ToHexStringLower(SHA256.HashData(bytes));
        StorageFaults.Guard(dataFolder, () => DurableFile.Write(PathOf(hash), bytes));
        return hash;
    }

    /// <summary>The same for a file too large to hold in memory. If <paramref name="write"/> throws, nothing is left behind.</summary>
    public string Add(Action<Stream> write)
    {
        RequireHold();
        var (part, hash) = (Path.Combine(dataFolder, FilesFolder, $"{Guid.NewGuid():N}{DurableFile.PartSuffix}"), "");
        StorageFaults.Guard(dataFolder, () =>
        {
            DurableFile.Write(part, file =>
            {
                write(file);
                file.Position = 0;
                hash = Convert.ToHexStringLower(SHA256.HashData(file));
            });
            DurableFile.Move(part, PathOf(hash));
        });
        return hash;
    }

    public void AddThumbnail(string hash, int size, byte[] bytes) =>
        StorageFaults.Guard(dataFolder, () => DurableFile.Write(ThumbnailPathOf(hash, size), bytes));

    /// <summary>Null if the file is missing.</summary>
    public Stream? Open(string hash) => OpenPath(PathOf(hash));

    public Stream? OpenThumbnail(string hash, int size) => OpenPath(ThumbnailPathOf(hash, size));

    private static FileStream? OpenPath(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    private void RequireHold()
    {
        if (Volatile.Read(ref holds) == 0)
        {
            throw new InvalidOperationException(
                $"Take {nameof(HoldAsync)} first, or emptying the trash could delete the file before a row names it.");
        }
    }

    private IEnumerable<string> Under(string folder, string pattern) =>
        Path.Combine(dataFolder, folder) is var path && Directory.Exists(path)
        ? Directory.EnumerateFiles(path, pattern, SearchOption.AllDirectories)
        : [];

    private sealed class Hold(FileStore store, IDisposable shared) : IDisposable
    {
        public void Dispose()
        {
            Interlocked.Decrement(ref store.holds);
            shared.Dispose();
        }
    }
}
