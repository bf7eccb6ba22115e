using System.Diagnostics;
using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Accounts;

/// <summary>Makes actors whose role is looked up when it is needed, so that a page opened hours ago has the rights of today.</summary>
internal sealed class Standings(Database database, ChangeRunner changes)
{
    // A bulk edit asks once for each item. This process's writes show at once, and another's within this time.
    private static readonly TimeSpan Freshness = TimeSpan.FromMilliseconds(2);

    private int writes;

    /// <summary>An actor who is a visitor whenever <paramref name="roleIn"/> gives null.</summary>
    public Actor Follow(string name, long? userId, Func<UserTable, Role?> roleIn)
    {
        Lookup? last = null;
        Role Current()
        {
            var (known, seen) = (last, Volatile.Read(ref writes));
            if (known is null || known.Writes != seen || Stopwatch.GetElapsedTime(known.At) > Freshness)
            {
                last = known = new Lookup(seen, Stopwatch.GetTimestamp(), database.Read(db => roleIn(db.Users)) ?? Role.Visitor);
            }

            return known.Role;
        }

        return new Actor(name, Role.Visitor) { UserId = userId, Standing = Current };
    }

    /// <summary>The way to change accounts.</summary>
    public async Task<T> WriteAsync<T>(Actor actor, Role role, Func<ChangeScope, T> work, CancellationToken cancel)
    {
        var result = await changes.RunAsync(actor, work, cancel, role).ConfigureAwait(false);
        Interlocked.Increment(ref writes);
        return result;
    }

    private sealed record Lookup(int Writes, long At, Role Role);
}
