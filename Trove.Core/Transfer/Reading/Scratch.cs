namespace Trove.Core.Transfer.Reading;

/// <summary>Temporary files that only this user can read.</summary>
internal static class Scratch
{
    /// <summary>A new file that is deleted when it is closed.</summary>
    public static FileStream Open() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, 1 << 16,
            FileOptions.DeleteOnClose);
}
