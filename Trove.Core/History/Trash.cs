using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.History;

/// <summary>One page of the trash, and how many things it holds in all.</summary>
public sealed record TrashContents(long Total, IReadOnlyList<TrashEntry> Entries);

/// <summary>Deleted things. They wait here, out of searches and counts, until they are restored or an owner empties them.</summary>
public sealed class Trash
{
    private readonly Database database;
    private readonly ChangeRunner changes;
    private readonly Retention retention;

    internal Trash(Database database, ChangeRunner changes, Retention retention) =>
        (this.database, this.changes, this.retention) = (database, changes, retention);

    /// <summary>The most recently deleted first.</summary>
    public TrashContents List(Actor actor, int offset = 0, int limit = 50)
    {
        actor.Require(Role.Viewer);
        Paging.Check(offset, limit);
        return database.Read(db => new TrashContents(
            db.Trash.Count, db.Trash.List(offset, limit).ConvertAll(entry => entry with { ItemCount = CountItems(db, entry) })));
    }

    /// <summary>
    /// Brings something back. A collection whose name has been taken gets a number after it, and a unique value that another item
    /// has taken comes back as a misfit.
    /// </summary>
    public Task<TrashEntry> RestoreAsync(Actor actor, TrashKind kind, long id, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            var entry = Find(change.Db, kind, id);
            entry = entry with { Name = Restore(change, entry) };
            var what = kind == TrashKind.Item ? "" : $"the {Noun(kind)} ";
            change.Describe($"{kind.ToString().ToLowerInvariant()}.restored", $"Restored {what}{Problem.Quote(entry.Name)}", entry.GroupId);
            return entry;
        },
        cancel);

    /// <summary>Erases one thing for good, with its contents, its history and the files that nothing else uses.</summary>
    public Task EmptyAsync(Actor actor, TrashKind kind, long id, CancellationToken cancel = default) => EraseAsync(
        actor,
        change =>
        {
            var entry = Find(change.Db, kind, id);
            var what = kind == TrashKind.Item ? "an item" : $"a {Noun(kind)}";
            change.Describe(Change.EmptyingKind, $"Erased {what} from the trash", kind == TrashKind.Group ? null : entry.GroupId);
            var erasure = new Erasure(change.Db);
            erasure.Add(TrashTable.TableOf(kind), id);
            return erasure;
        },
        cancel);

    /// <summary>Erases all that is in the trash for good.</summary>
    public Task EmptyAsync(Actor actor, CancellationToken cancel = default) => EraseAsync(
        actor,
        change =>
        {
            if (change.Db.Trash.Count == 0)
            {
                return null;
            }

            change.Describe(Change.EmptyingKind, "Emptied the trash", null);
            var erasure = new Erasure(change.Db);
            erasure.AddAllInTheTrash();
            return erasure;
        },
        cancel);

    private static string Noun(TrashKind kind) => kind == TrashKind.Group ? "collection" : kind.ToString().ToLowerInvariant();

    private static TrashEntry Find(Session db, TrashKind kind, long id) =>
        db.Trash.Find(kind, id) ?? throw new TroveException(Refusal.NotFound, $"The trash holds no {Noun(kind)} with the id {id}.");

    private static long CountItems(Session db, TrashEntry entry) => entry.Kind switch
    {
        TrashKind.Group => db.Schemas.Live(entry.Id).Sum(schema => db.Items.Count(schema.Id)),
        TrashKind.Schema => db.Items.Count(entry.Id),
        _ => 0,
    };

    /// <summary>Gives the name that it comes back under.</summary>
    private static string Restore(ChangeScope change, TrashEntry entry) => entry.Kind switch
    {
        TrashKind.Group when change.Db.Groups.Find(entry.Id) is { } group =>
            change.Groups.Save(group, group with { Name = change.Groups.FreeName(group.Name), TrashedAt = null }).Name,
        TrashKind.Schema when change.Db.Schemas.Find(entry.Id) is { } schema =>
            change.Schemas.Save(schema, schema with { TrashedAt = null }).Schema.Name,
        TrashKind.Item when change.Db.Items.Find(entry.Id) is { } item =>
            change.Items.Save(item, item with { TrashedAt = null }, OnMisfit.Keep).Title,
        TrashKind.View when change.Db.Views.Find(entry.Id) is { } view => change.Views.Save(view, view with { TrashedAt = null }).Name,
        _ => throw new InvalidOperationException("The entry was found in this transaction."),
    };

    private async Task EraseAsync(Actor actor, Func<ChangeScope, Erasure?> choose, CancellationToken cancel)
    {
        var erased = await changes.RunAsync(
            actor,
            change =>
            {
                var erasure = choose(change);
                erasure?.Run();
                return erasure is not null;
            },
            cancel,
            Role.Owner).ConfigureAwait(false);
        if (erased)
        {
            await retention.WipeTracesAsync().ConfigureAwait(false);
        }
    }
}
