using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer;

/// <summary>
/// A file or folder to import. It is read more than once, so what arrives as a stream is kept on disk until this is disposed.
/// </summary>
public sealed class ImportFile : IDisposable
{
    private readonly FileStream? temporary;

    private ImportFile(string path, string name, FileStream? temporary) => (Path, Name, this.temporary) = (path, name, temporary);

    /// <summary>What its owner calls it. A new collection is named after this, unless it is given a name.</summary>
    public string Name { get; }

    internal string Path { get; }

    /// <summary>A file, a folder that holds a bundle, or Open Trove's data folder. It is only ever read.</summary>
    public static ImportFile At(string path)
    {
        var whole = System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path));
        return new ImportFile(whole, System.IO.Path.GetFileName(whole), null);
    }

    internal static ImportFile At(string path, string name) => new(path, name, null);

    /// <summary>Copies an upload to a temporary file, and refuses it as soon as it passes the size limit.</summary>
    public static async Task<ImportFile> ReceiveAsync(Stream content, string name, CancellationToken cancel = default)
    {
        var file = Scratch.Open();
        try
        {
            await CopyAsync(content, file, cancel).ConfigureAwait(false);
            return new ImportFile(file.Name, LastPart(name), file);
        }
        catch
        {
            await file.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    public void Dispose() => temporary?.Dispose();

    internal static string LastPart(string name) => name[(name.LastIndexOfAny(['/', '\\']) + 1)..];

    internal static async Task CopyAsync(Stream content, FileStream file, CancellationToken cancel)
    {
        var block = new byte[1 << 16];
        while (await content.ReadAsync(block, cancel).ConfigureAwait(false) is > 0 and var length)
        {
            if (file.Position + length > ImportLimits.FileBytes)
            {
                throw Refuse.LargeFile();
            }

            await file.WriteAsync(block.AsMemory(0, length), cancel).ConfigureAwait(false);
        }

        await file.FlushAsync(cancel).ConfigureAwait(false);
    }
}
