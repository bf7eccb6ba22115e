using System.Buffers;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Trove.Core.Storage;

namespace Trove.Core.Transfer.Backups;

/// <summary>A backup's <c>manifest.json</c>: what it is, and what it holds.</summary>
/// <param name="Format">Always <see cref="FormatName"/>.</param>
/// <param name="Version">The version of the backup's own layout.</param>
/// <param name="DatabaseFormat">The version of the database inside.</param>
/// <param name="CreatedAt">When the snapshot was taken, in UTC.</param>
/// <param name="FilesBeside">Whether the stored files lie in a folder beside the archive, where several backups share them.</param>
/// <param name="Entries">Every file but the manifest.</param>
internal sealed record Manifest(
    string Format, int Version, int DatabaseFormat, DateTime CreatedAt, bool FilesBeside, IReadOnlyList<ManifestEntry> Entries)
{
    public const string FileName = "manifest.json";
    public const string FormatName = "trove-backup";
    public const int CurrentVersion = 1;

    /// <summary>The folder of the data folder in which the host keeps its keys.</summary>
    public const string KeysFolder = "keys";
}

/// <summary>One file of a backup, by its path in the data folder.</summary>
internal sealed partial record ManifestEntry(string Path, long Size, string Sha256)
{
    private const int ChunkSize = 1 << 17;

    public bool IsStoredFile => Path.StartsWith($"{FileStore.FilesFolder}/", StringComparison.Ordinal);

    /// <summary>Only these paths are ever written, whatever an archive says.</summary>
    public static bool IsAllowed(string? path) => path is not null && Allowed().IsMatch(path);

    /// <summary>Copies a stream, or as much of it as goes just past <paramref name="most"/> bytes, and describes what it copied.</summary>
    public static ManifestEntry Copy(string path, Stream from, Stream to, CancellationToken cancel, long most = long.MaxValue)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using var rented = MemoryPool<byte>.Shared.Rent(ChunkSize);
        var chunk = rented.Memory.Span;
        long size = 0;
        while (size <= most && from.Read(chunk) is var length and > 0)
        {
            cancel.ThrowIfCancellationRequested();
            hash.AppendData(chunk[..length]);
            to.Write(chunk[..length]);
            size += length;
        }

        return new ManifestEntry(path, size, Convert.ToHexStringLower(hash.GetHashAndReset()));
    }

    [GeneratedRegex(@"\A(trove\.db|files/[0-9a-f]{2}/[0-9a-f]{64}|keys/[A-Za-z0-9_][A-Za-z0-9_.-]*)\z")]
    private static partial Regex Allowed();
}
