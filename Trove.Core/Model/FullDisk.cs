namespace Trove.Core.Model;

/// <summary>Tells a write that failed for want of room from any other. A host needs it for the files that it buffers itself.</summary>
public static class FullDisk
{
    private const int PosixNoSpace = 28;
    private const int LinuxOverQuota = 122;
    private const int WindowsDiskFull = unchecked((int)0x80070070);

    // The second is how .NET reports a file that passes a limit on size, such as FAT's 4 GB.
    public static bool Caused(Exception error) => error is IOException { HResult: PosixNoSpace or LinuxOverQuota or WindowsDiskFull }
        || (error is ArgumentOutOfRangeException && error.Message.Contains("file system", StringComparison.Ordinal));

    public static TroveException At(string path, Exception error) => new(
        Refusal.Unavailable,
        error is ArgumentOutOfRangeException
            ? $"The disk that holds {path} is full, or takes no file as large as this. Nothing was saved."
            : $"The disk that holds {path} is full. Nothing was saved: free some space and try again.",
        error);
}
