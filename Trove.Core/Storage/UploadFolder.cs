namespace Trove.Core.Storage;

/// <summary>Files that wait to be imported, each in a folder of its own with its name beside it.</summary>
internal sealed class UploadFolder(string dataFolder)
{
    public const string Name = "uploads";

    private const string ContentFile = "content";
    private const string NameFile = "name";

    private readonly string root = Path.Combine(dataFolder, Name);

    /// <summary>The name is written last, so an upload that broke off is never found.</summary>
    public async Task<Guid> AddAsync(string name, Func<FileStream, Task> fill)
    {
        var id = Guid.NewGuid();
        try
        {
            var file = StorageFaults.Guard(
                dataFolder, () => File.Create(Path.Combine(Directory.CreateDirectory(FolderOf(id)).FullName, ContentFile)));
            await using (file.ConfigureAwait(false))
            {
                await fill(file).ConfigureAwait(false);
            }

            StorageFaults.Guard(dataFolder, () => File.WriteAllText(Path.Combine(FolderOf(id), NameFile), name));
            return id;
        }
        catch (Exception error)
        {
            Remove(id);

            // A broken connection is an IOException too, but of a subclass.
            if (error.GetType() == typeof(IOException) && StorageFaults.Explain(error, dataFolder) is { } fault)
            {
                throw fault;
            }

            throw;
        }
    }

    public (string Path, string Name)? Find(Guid id)
    {
        try
        {
            return (Path.Combine(FolderOf(id), ContentFile), File.ReadAllText(Path.Combine(FolderOf(id), NameFile)));
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    public void Remove(Guid id) => TryDelete(FolderOf(id));

    public void RemoveOlderThan(DateTime time)
    {
        foreach (var folder in Directory.Exists(root) ? Directory.GetDirectories(root) : [])
        {
            if (Directory.GetLastWriteTimeUtc(folder) < time)
            {
                TryDelete(folder);
            }
        }
    }

    private static void TryDelete(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is gone already, or still in use and left for the next sweep.
        }
    }

    private string FolderOf(Guid id) => Path.Combine(root, id.ToString("N"));
}
