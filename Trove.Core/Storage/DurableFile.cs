using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Trove.Core.Storage;

/// <summary>Writes a file so that after a crash or a power cut it is whole or absent.</summary>
internal static class DurableFile
{
    public const string PartSuffix = ".part";

    public static void Write(string path, byte[] bytes) => Write(path, file => file.Write(bytes));

    /// <summary>A private file can be read by its owner alone.</summary>
    public static void Write(string path, Action<FileStream> write, bool isPrivate = false)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite };
        if (isPrivate && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        CreateFolder(FolderOf(path));
        var part = $"{path}.{Guid.NewGuid():N}{PartSuffix}";
        try
        {
            using (var file = new FileStream(part, options))
            {
                write(file);
                file.Flush(flushToDisk: true);
            }

            Move(part, path);
        }
        finally
        {
            if (File.Exists(part))
            {
                File.Delete(part);
            }
        }
    }

    /// <summary>Gives a file that is whole its name.</summary>
    public static void Move(string from, string path)
    {
        CreateFolder(FolderOf(path));
        File.Move(from, path, overwrite: true);
        FlushFolder(FolderOf(path));
    }

    private static DirectoryInfo FolderOf(string path) =>
        new FileInfo(path).Directory ?? throw new ArgumentException("A file's path is needed.", nameof(path));

    private static void CreateFolder(DirectoryInfo folder)
    {
        if (!folder.Exists && folder.Parent is { } parent)
        {
            CreateFolder(parent);
            folder.Create();
            FlushFolder(parent);
        }
    }

    // A new name is safe only once its folder is flushed, and .NET cannot open a folder. Windows journals names itself.
    public static void FlushFolder(DirectoryInfo folder)
    {
        if (!OperatingSystem.IsWindows() && Open(Encoding.UTF8.GetBytes($"{folder.FullName}\0"), 0) is var descriptor and >= 0)
        {
            using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
