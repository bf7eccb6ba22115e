using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Changes;

/// <summary>
/// A change while it is being made. Its writers hold the rules that must be true of whatever is stored, however it arrives.
/// </summary>
internal sealed class ChangeScope(Session db, Actor actor, DateTime now, CancellationToken cancel)
{
    private Change? description;
    private Role needed;

    public Session Db { get; } = db;

    public Actor Actor { get; } = actor;

    /// <summary>The one time that everything in this change carries.</summary>
    public DateTime Now { get; } = now;

    public CancellationToken Cancel { get; } = cancel;

    public GroupWriter Groups => field ??= new GroupWriter(this);

    public SchemaWriter Schemas => field ??= new SchemaWriter(this);

    public ItemWriter Items => field ??= new ItemWriter(this);

    public ViewWriter Views => field ??= new ViewWriter(this);

    public PlaceWriter Places => field ??= new PlaceWriter(this);

    public StockWriter Stock => field ??= new StockWriter(this);

    public BillWriter Bills => field ??= new BillWriter(this);

    /// <summary>Says that what the change turned out to do needs this role, and so does undoing it.</summary>
    public void Require(Role role)
    {
        Actor.Require(role);
        needed = role > needed ? role : needed;
    }

    /// <summary>Says what the change did. Every change that writes must.</summary>
    public void Describe(string kind, string summary, long? groupId) =>
        description = new Change(0, Now, Actor.Name, kind, summary, groupId);

    /// <summary>Says that the change reverses another, whose collection and role it shares.</summary>
    public void DescribeUndo(string kind, string summary, Change undone) =>
        description = new Change(0, Now, Actor.Name, kind, summary, undone.GroupId) { Undoes = undone.Id, Role = undone.Role };

    internal Change? Close(Role role)
    {
        role = needed > role ? needed : role;
        description ??= new Change(0, Now, Actor.Name, "", "", null);
        var change = Db.Log.Close(description.Role < role ? description with { Role = role } : description);
        return change is { Kind: "" } ? throw new InvalidOperationException("A change that writes must be described.") : change;
    }
}
