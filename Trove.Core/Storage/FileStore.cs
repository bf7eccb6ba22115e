using System.Security.Cryptography;

namespace Trove.Core.Storage;

/// <summary>Uploaded files, each under the SHA-256 of its bytes, and the smaller pictures that can be made from them again.</summary>
internal sealed class FileStore(string dataFolder)
{
    public const string FilesFolder = "files";
    public const string ThumbnailsFolder = "thumbnails";

    public string PathOf(string hash) => Path.Combine(dataFolder, FilesFolder, hash[..2], hash);

    public string ThumbnailPathOf(string hash, int size) => Path.Combine(dataFolder, ThumbnailsFolder, hash[..2], $"{hash}-{size}.webp");

    /// <summary>Stores a file and gives its hash. It is on disk when this returns, so a row may then name it.</summary>
    public string Add(byte[] bytes)
    {
        var hash = Convert.ToHexStringLower(SHA256.HashData(bytes));
        StorageFaults.Guard(dataFolder, () => DurableFile.Write(PathOf(hash), bytes));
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
}
