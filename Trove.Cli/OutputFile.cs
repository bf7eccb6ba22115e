namespace Trove.Cli;

/// <summary>Writes a file that appears whole or not at all, and leaves an earlier one of its name alone until then.</summary>
internal static class OutputFile
{
    public static async Task<T> WriteAsync<T>(string path, Func<Stream, Task<T>> write)
    {
        try
        {
            var file = new FileInfo(path);
            await using (var device = OpenUnlessOrdinary(file))
            {
                if (device is not null)
                {
                    return await write(device);
                }
            }

            return await ReplaceAsync(file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(true)?.FullName ?? path, write);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var reason = failure switch
            {
                DirectoryNotFoundException => "its folder does not exist.",
                UnauthorizedAccessException => "it is read-only, or belongs to another user.",
                _ => failure.Message,
            };
            throw new CommandException($"cannot write {path}: {reason}", failure);
        }
    }

    /// <summary>A pipe or a device is written to; renaming a file over it would destroy it.</summary>
    private static FileStream? OpenUnlessOrdinary(FileInfo file)
    {
        if (!file.Exists)
        {
            return null;
        }

        var stream = new FileStream(file.FullName, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (!stream.CanSeek || file.DirectoryName is "/dev" or "/dev/fd" || file.LinkTarget == "/dev/null")
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private static async Task<T> ReplaceAsync<T>(string path, Func<Stream, Task<T>> write)
    {
        var part = Path.Combine(Path.GetDirectoryName(path) ?? "", $".trove-{Guid.NewGuid():N}.part");
        try
        {
            T result;
            await using (var file = new FileStream(part, FileMode.CreateNew))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(path))
                {
                    File.SetUnixFileMode(part, File.GetUnixFileMode(path));
                }

                result = await write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(part, path, overwrite: true);
            return result;
        }
        finally
        {
            if (File.Exists(part))
            {
                File.Delete(part);
            }
        }
    }
}
