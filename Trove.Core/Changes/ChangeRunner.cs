using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Changes;

/// <summary>The one way to write: one action is one transaction, holding its rows, their indexes and one entry in the log.</summary>
internal sealed class ChangeRunner(Database database, TimeProvider clock, bool readOnly)
{
    /// <summary>Refuses early, before work such as storing an upload, what <see cref="RunAsync"/> would refuse.</summary>
    public void Require(Actor actor, Role role = Role.Editor)
    {
        if (readOnly)
        {
            throw new TroveException(Refusal.Forbidden, "This Trove is read-only.");
        }

        actor.Require(role);
    }

    public bool Allows(Actor actor, Role role) => !readOnly && actor.Role >= role;

    public async Task<T> RunAsync<T>(Actor actor, Func<ChangeScope, T> work, CancellationToken cancel, Role role = Role.Editor)
    {
        Require(actor, role);
        var (result, change) = await database.WriteAsync(
            session =>
            {
                // The wait for the writer may have been long.
                actor.Require(role);
                var scope = new ChangeScope(session, actor, Stamps.ToTime(Stamps.From(clock.GetUtcNow().UtcDateTime)), cancel);
                return (work(scope), scope.Close(role));
            },
            cancel).ConfigureAwait(false);
        if (change is not null)
        {
            actor.Watcher?.Invoke(change);
        }

        return result;
    }
}
