using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Transfer;

/// <summary>Files that wait in the data folder while someone decides how to import them.</summary>
public sealed class Uploads
{
    private readonly UploadFolder folder;
    private readonly ChangeRunner changes;
    private readonly TimeProvider clock;

    internal Uploads(UploadFolder folder, ChangeRunner changes, TimeProvider clock) =>
        (this.folder, this.changes, this.clock) = (folder, changes, clock);

    /// <summary>How long a file that nobody imports or discards is kept.</summary>
    public static TimeSpan Lifetime { get; } = TimeSpan.FromHours(12);

    /// <summary>Keeps a file, and gives the id to find it by. One that is refused or breaks off leaves nothing behind.</summary>
    public Task<Guid> AddAsync(Actor actor, Stream content, string name, CancellationToken cancel = default)
    {
        changes.Require(actor);
        return folder.AddAsync(ImportFile.LastPart(name), file => ImportFile.CopyAsync(content, file, cancel));
    }

    /// <summary>Null once it has been discarded or swept away.</summary>
    public ImportFile? Find(Actor actor, Guid id)
    {
        changes.Require(actor);
        return folder.Find(id) is var (path, name) ? ImportFile.At(path, name) : null;
    }

    public void Discard(Actor actor, Guid id)
    {
        changes.Require(actor);
        folder.Remove(id);
    }

    /// <summary>Deletes the files that are past their <see cref="Lifetime"/>.</summary>
    public void Sweep() => folder.RemoveOlderThan(clock.GetUtcNow().UtcDateTime - Lifetime);
}
