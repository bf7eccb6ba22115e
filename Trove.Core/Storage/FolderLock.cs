using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>A lock between processes, on an empty file. The system frees it when its holder ends, however that happens.</summary>
internal sealed class FolderLock(string folder, string name)
{
    /// <summary>Shared by every open library; a restore takes it.</summary>
    public const string InUse = "trove.lock";

    /// <summary>Shared by uploads and backups; whoever deletes files takes it.</summary>
    public const string Files = "files.lock";

    // EWOULDBLOCK on Linux and on macOS, and Windows' sharing violation.
    private static readonly int[] Held = [11, 35, unchecked((int)0x80070020)];

    /// <summary>How long to wait before asking again.</summary>
    public static TimeSpan Pause { get; } = TimeSpan.FromMilliseconds(50);

    public static IDisposable MarkInUse(string folder) => StorageFaults.Guard(folder, () =>
    {
        Directory.CreateDirectory(folder);
        return new FolderLock(folder, InUse).TryShare()
            ?? throw new TroveException(Refusal.Unavailable, $"A backup is being restored into {folder}. Try again when that is done.");
    });

    /// <summary>Null while someone has taken the lock. It needs no right to write, so a read-only folder is guarded too.</summary>
    public IDisposable? TryShare()
    {
        try
        {
            return TryOpen(FileAccess.Read, FileShare.Read);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && !File.Exists(Path.Combine(folder, name)))
        {
            // Where not even an empty file can be made, nothing can be restored or deleted either.
            return Stream.Null;
        }
    }

    /// <summary>Null while anyone else has the lock or shares it.</summary>
    public IDisposable? TryTake() => TryOpen(FileAccess.ReadWrite, FileShare.None);

    private FileStream? TryOpen(FileAccess access, FileShare share)
    {
        var path = Path.Combine(folder, name);
        try
        {
            return new FileStream(path, File.Exists(path) ? FileMode.Open : FileMode.OpenOrCreate, access, share, bufferSize: 0);
        }
        catch (IOException error) when (Held.Contains(error.HResult))
        {
            return null;
        }
    }
}
