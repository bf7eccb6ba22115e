using System.IO.Compression;

namespace Trove.Core.Transfer.Reading;

/// <summary>The files in a zip or a folder, by their paths within it. Nothing is unpacked to those paths, and none leads outside.</summary>
internal abstract class Package : IDisposable
{
    public abstract IEnumerable<string> Paths { get; }

    /// <summary>Null when there is no such file.</summary>
    public Stream? Open(string path)
    {
        var steps = new List<string>();
        foreach (var step in path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries).Where(step => step != "."))
        {
            if (step != "..")
            {
                steps.Add(step);
            }
            else if (steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else
            {
                return null;
            }
        }

        return steps is [] || path.Contains('\0') ? null : OpenSteps(steps);
    }

    public Stream Require(string path) =>
        Open(path) ?? throw Refuse.Unreadable($"The file is damaged: its part {Words.Quoted([path])} is missing.");

    /// <summary>The path of the file of this name that lies nearest the top, since people zip a folder as often as its contents.</summary>
    public string? Locate(string fileName) => Paths
        .Where(path => path.Split('/')[^1].Equals(fileName, StringComparison.OrdinalIgnoreCase))
        .MinBy(path => path.Length);

    /// <summary>The folder that holds a file, as a prefix for other paths.</summary>
    public static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];

    public virtual void Dispose()
    {
    }

    protected abstract Stream? OpenSteps(List<string> steps);
}

internal sealed class FolderPackage(string root) : Package
{
    public override IEnumerable<string> Paths => Directory
        .EnumerateFiles(root, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1 })
        .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'));

    protected override Stream? OpenSteps(List<string> steps)
    {
        var path = root;
        foreach (var step in steps)
        {
            path = Path.Join(path, step);
            if (step.Contains(':') || !Path.Exists(path) || File.GetAttributes(path).HasFlag(FileAttributes.ReparsePoint))
            {
                return null;
            }
        }

        return File.Exists(path) ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite) : null;
    }
}

internal sealed class ZipPackage : Package
{
    private readonly ZipArchive zip;
    private readonly Dictionary<string, ZipArchiveEntry> entries = new(StringComparer.OrdinalIgnoreCase);

    public ZipPackage(Stream stream)
    {
        zip = ZipEntryStream.Guard(() => new ZipArchive(stream, ZipArchiveMode.Read));
        long unpacked = 0;
        foreach (var entry in ZipEntryStream.Guard(() => zip.Entries))
        {
            // An entry cannot hide its size: reading stops at the length that it declares.
            if (entry.Length is < 0 or > ImportLimits.FileBytes || (unpacked += entry.Length) > ImportLimits.FileBytes)
            {
                throw Refuse.LargeFile("Unpacked, the file is");
            }

            if (entry.IsEncrypted)
            {
                throw Refuse.Unsupported("The zip is protected by a password. Unpack it, and import what it holds.");
            }

            var path = entry.FullName.Replace('\\', '/').TrimStart('/');
            if (!path.EndsWith('/') && !path.StartsWith("__MACOSX/", StringComparison.Ordinal))
            {
                entries[path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path] = entry;
            }
        }
    }

    public override IEnumerable<string> Paths => entries.Keys;

    public override void Dispose()
    {
        zip.Dispose();
        base.Dispose();
    }

    protected override Stream? OpenSteps(List<string> steps) =>
        entries.TryGetValue(string.Join('/', steps), out var entry) ? new ZipEntryStream(entry) : null;
}
