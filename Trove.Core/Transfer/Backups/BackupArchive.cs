using System.IO.Compression;
using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Transfer.Backups;

/// <summary>A backup, open for reading. Opening it checks what it says that it is; <see cref="Copy"/> checks each of its files.</summary>
internal sealed class BackupArchive : IDisposable
{
    private const long LargestManifest = 512 << 20;

    private readonly string path;
    private readonly ZipArchive zip;

    public BackupArchive(string path)
    {
        this.path = path;
        zip = File.Exists(path)
            ? Guard(() => ZipFile.OpenRead(path))
            : throw new TroveException(Refusal.NotFound, $"There is no file {path}.");
        try
        {
            Manifest = Guard(ReadManifest);
        }
        catch
        {
            zip.Dispose();
            throw;
        }
    }

    public Manifest Manifest { get; }

    /// <summary>Copies one of the backup's files, and refuses if it is not what the manifest says.</summary>
    public void Copy(ManifestEntry entry, Stream to, CancellationToken cancel)
    {
        using var from = Guard(() => Open(entry));
        try
        {
            if (ManifestEntry.Copy(entry.Path, from, to, cancel, entry.Size) != entry)
            {
                throw Damaged($"{entry.Path} is not as it was written");
            }
        }
        catch (InvalidDataException)
        {
            throw Damaged($"{entry.Path} cannot be unpacked");
        }
    }

    public TroveException Damaged(string why) => new(Refusal.Unreadable, $"The backup {path} is damaged: {why}.");

    public void Dispose() => zip.Dispose();

    private Stream Open(ManifestEntry entry)
    {
        if (!Manifest.FilesBeside || !entry.IsStoredFile)
        {
            return zip.GetEntry(entry.Path)?.Open() ?? throw Damaged($"{entry.Path} is missing");
        }

        var beside = Path.Combine(Path.GetDirectoryName(path) ?? "", entry.Path);
        return File.Exists(beside) ? File.OpenRead(beside) : throw new TroveException(
            Refusal.NotFound, $"{beside} is missing. A scheduled backup needs the folder '{FileStore.FilesFolder}' that lay beside it.");
    }

    private Manifest ReadManifest()
    {
        using var content = zip.GetEntry(Manifest.FileName) is { Length: < LargestManifest } entry ? entry.Open() : null;
        using var json = content is null ? null : JsonDocument.Parse(content);
        if (json is null || JsonInput.Text(JsonInput.Get(json.RootElement, "format")) != Manifest.FormatName)
        {
            throw new TroveException(
                Refusal.UnsupportedFile, $"{path} is not a Trove backup. If it is an export, bring it in with trove import.");
        }

        // Before the rest is read, since a newer format may have another shape.
        RefuseNewer("is a backup of", json.RootElement, "version", Manifest.CurrentVersion);
        RefuseNewer("holds a database of", json.RootElement, "database_format", Migrations.CurrentVersion);
        return StoredJson.Read<Manifest>(json.RootElement.GetRawText()) is { Entries: { } entries } manifest
            && entries.All(each => ManifestEntry.IsAllowed(each?.Path)) && entries.DistinctBy(each => each.Path).Count() == entries.Count
            && entries.Any(each => each.Path == Database.FileName)
            ? manifest
            : throw Damaged("its list of files is wrong");
    }

    private void RefuseNewer(string what, JsonElement manifest, string key, int newest)
    {
        if (JsonInput.Get(manifest, key) is { ValueKind: JsonValueKind.Number } version && version.GetDouble() > newest)
        {
            throw new TroveException(
                Refusal.UnsupportedFile, $"{path} {what} format {version}, and this Trove reads up to format {newest}. Use a newer Trove.");
        }
    }

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or JsonException)
        {
            throw new TroveException(Refusal.UnsupportedFile, $"{path} is not a Trove backup, or is damaged or cut short.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new TroveException(Refusal.Unavailable, $"{path} cannot be read. {error.Message}", error);
        }
    }
}
