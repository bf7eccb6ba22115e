using System.Security.Cryptography;
using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Search.Language;
using Trove.Core.Search.Running;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Hooks;

/// <summary>The addresses that Trove posts changes to. Only an owner sees or changes them.</summary>
public sealed class Webhooks
{
    private const string Ping = "ping";

    private readonly Database database;
    private readonly ChangeRunner changes;

    internal Webhooks(Database database, ChangeRunner changes, TimeProvider clock) =>
        (this.database, this.changes, Courier) = (database, changes, new HookCourier(database, clock));

    internal HookCourier Courier { get; }

    public IReadOnlyList<Hook> List(Actor actor)
    {
        actor.Require(Role.Owner);
        return database.Read(db => db.Hooks.All()).ConvertAll(row => row.Hook);
    }

    /// <summary>A hook's latest deliveries, newest first.</summary>
    public IReadOnlyList<Delivery> Deliveries(Actor actor, long hookId, int limit = HookCourier.DeliveriesKept)
    {
        actor.Require(Role.Owner);
        return database.Read(db => db.Hooks.Deliveries(Get(db, hookId).Hook.Id, limit));
    }

    /// <summary>Adds a hook, which is told of the changes from now on.</summary>
    public Task<Hook> AddAsync(Actor actor, string url, HookFilter filter, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change => change.Db.Hooks.Save(
            Checked(change, new Hook(0, url, filter, RandomNumberGenerator.GetHexString(48, lowercase: true))), change.Db.Log.Newest),
        cancel,
        Role.Owner);

    /// <summary>The hook keeps its secret, and what is waiting goes to the new address.</summary>
    public Task<Hook> UpdateAsync(Actor actor, long id, string url, HookFilter filter, CancellationToken cancel = default) =>
        changes.RunAsync(
            actor,
            change =>
            {
                var (hook, cursor) = Get(change.Db, id);
                var edited = Checked(change, hook with { Url = url, Filter = filter });
                if (change.Db.Hooks.FirstWaiting(id) is { } next)
                {
                    change.Db.Hooks.Update(next with { DueAt = change.Now });
                }

                // A new filter must not reach back to changes that the old one passed over.
                return change.Db.Hooks.Save(edited, edited.Filter == hook.Filter ? cursor : change.Db.Log.Newest);
            },
            cancel,
            Role.Owner);

    public Task RemoveAsync(Actor actor, long id, CancellationToken cancel = default) =>
        changes.RunAsync(actor, change => change.Db.Hooks.Delete(Get(change.Db, id).Hook.Id), cancel, Role.Owner);

    /// <summary>Queues a delivery that is about nothing, to try the receiver with.</summary>
    public Task PingAsync(Actor actor, long id, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change => change.Db.Hooks.Queue(new Delivery
        {
            HookId = Get(change.Db, id).Hook.Id,
            Event = Ping,
            Subject = "A test",
            Body = HookBodies.OfPing(Ping),
            QueuedAt = change.Now,
            DueAt = change.Now,
        }),
        cancel,
        Role.Owner);

    /// <summary>Makes a delivery due now, whatever became of it before.</summary>
    public Task RetryAsync(Actor actor, long deliveryId, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change => change.Db.Hooks.FindDelivery(deliveryId) is { } delivery
            ? change.Db.Hooks.Update(delivery with { State = DeliveryState.Waiting, DueAt = change.Now })
            : throw TroveException.NotFound($"delivery with the id {deliveryId}"),
        cancel,
        Role.Owner);

    /// <summary>Delivers until it is stopped. A host runs this in the background; <paramref name="report"/> is told of faults.</summary>
    public Task DeliverAsync(Actor actor, Action<Exception> report, CancellationToken stopping)
    {
        changes.Require(actor, Role.Owner);
        return Courier.RunAsync(report, stopping);
    }

    private static HookRow Get(Session db, long id) => db.Hooks.Find(id) ?? throw TroveException.NotFound($"hook with the id {id}");

    private static Hook Checked(ChangeScope change, Hook hook)
    {
        static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

        var (db, url) = (change.Db, WebAddress.Require(hook.Url, "url"));
        var filter = hook.Filter with { Query = Given(hook.Filter.Query), Field = Given(hook.Filter.Field) };
        var groups = filter.GroupId is { } groupId ? [db.GetGroup(change.Actor, groupId)] : db.Groups.Live();
        var schemas = groups.SelectMany(group => db.Schemas.Live(group.Id)).OrderBy(schema => schema.Id).ToList();
        if ((filter.Events & HookEvents.All) == HookEvents.None)
        {
            throw TroveException.About("events", "Choose at least one kind of change.");
        }

        if (filter.Query is { } query
            && new ItemMatcher(db, schemas, DateOnly.FromDateTime(change.Now)).Parse(query).Problem is { } problem)
        {
            throw TroveException.About("query", problem);
        }

        return filter.Field is { } name && QueryFields.Loose(name) is not ("name" or "tags" or "images")
            && schemas.TrueForAll(schema => schema.Definition.Find(name) is null)
            ? throw TroveException.About("field", $"There is no field {Problem.Quote(name)}. Name a field, or name, tags or images.")
            : hook with { Url = url.AbsoluteUri, Filter = filter };
    }
}
