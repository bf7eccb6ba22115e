using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Accounts;

/// <summary>Someone to add. Core never sees a password: the host hashes it.</summary>
public sealed record NewUser(string Name, Role Role, string? PasswordHash, string? Email = null);

/// <summary>What an owner wants changed about someone. Whatever is null is left as it is, and an empty address is none.</summary>
public sealed record UserEdit(Role? Role = null, string? Email = null, string? PasswordHash = null);

/// <summary>The people who may sign in. There is always an owner once there has been one.</summary>
public sealed class Users
{
    private readonly Database database;
    private readonly Standings standings;

    internal Users(Database database, Standings standings) => (this.database, this.standings) = (database, standings);

    /// <summary>Whether there is any account, after which everyone must sign in.</summary>
    public bool Any => database.Read(db => db.Users.Any);

    public bool HasOwner => database.Read(db => HasOwnerIn(db.Users));

    /// <summary>Everyone, by name.</summary>
    public IReadOnlyList<User> List(Actor actor)
    {
        actor.Require(Role.Owner);
        return [.. database.Read(db => db.Users.All()).Select(row => row.User).OrderBy(user => user.Name, NaturalOrder.Comparer)];
    }

    public User Get(Actor actor, long id)
    {
        UserRules.RequireSelfOrOwner(actor, id);
        return database.Read(db => db.Users.Get(id)).User;
    }

    public User Named(Actor actor, string name)
    {
        actor.Require(Role.Owner);
        return database.Read(db => db.Users.Named(name))?.User ?? throw TroveException.NotFound($"user named {Problem.Quote(name)}");
    }

    public Task<User> AddAsync(Actor actor, NewUser user, CancellationToken cancel = default) =>
        standings.WriteAsync(actor, Role.Owner, change => Add(change.Db.Users, user), cancel);

    /// <summary>Adds an owner unless there is one, so that of two who try at once only one succeeds.</summary>
    public Task<User> AddFirstOwnerAsync(Actor actor, string name, string passwordHash, CancellationToken cancel = default) =>
        standings.WriteAsync(
            actor,
            Role.Owner,
            change => HasOwnerIn(change.Db.Users)
                ? throw new TroveException(Refusal.Conflict, "This Trove already has an owner. Sign in instead.")
                : Add(change.Db.Users, new NewUser(name, Role.Owner, passwordHash)),
            cancel);

    /// <summary>
    /// A new password signs the user out everywhere. So does a new address, if the provider had found them by the old one.
    /// </summary>
    public Task<User> UpdateAsync(Actor actor, long id, UserEdit edit, CancellationToken cancel = default) => standings.WriteAsync(
        actor,
        Role.Owner,
        change =>
        {
            var row = change.Db.Users.Get(id);
            var user = row.User with { Role = edit.Role ?? row.User.Role, Email = edit.Email?.Trim() ?? row.User.Email };
            if (user.Role != Role.Owner)
            {
                change.Db.Users.RequireAnotherOwner(row.User);
            }

            var subject = (user.Email ?? "") == (row.User.Email ?? "") ? row.Subject : null;
            var stamp = edit.PasswordHash is null && subject == row.Subject ? row.Stamp : Secrets.NewStamp();
            return change.Db.Users.Store(new UserRow(user, edit.PasswordHash ?? row.PasswordHash, stamp, subject));
        },
        cancel);

    public Task<User> SetRoleAsync(Actor actor, long id, Role role, CancellationToken cancel = default) =>
        UpdateAsync(actor, id, new UserEdit(role), cancel);

    /// <summary>Signs the user out everywhere. Their tokens keep working.</summary>
    public Task<User> SetPasswordAsync(Actor actor, long id, string passwordHash, CancellationToken cancel = default) =>
        standings.WriteAsync(
            actor,
            Role.Viewer,
            change =>
            {
                UserRules.RequireSelfOrOwner(actor, id);
                return change.Db.Users.Store(change.Db.Users.Get(id) with { PasswordHash = passwordHash, Stamp = Secrets.NewStamp() });
            },
            cancel);

    /// <summary>Removes an account and its tokens for good. The history keeps the name.</summary>
    public Task RemoveAsync(Actor actor, long id, CancellationToken cancel = default) => standings.WriteAsync(
        actor,
        Role.Owner,
        change =>
        {
            change.Db.Users.RequireAnotherOwner(change.Db.Users.Get(id).User);
            return change.Db.Users.Delete(id);
        },
        cancel);

    private static bool HasOwnerIn(UserTable users) => users.All().Exists(row => row.User.Role == Role.Owner);

    private static User Add(UserTable users, NewUser user) =>
        users.Store(new UserRow(new User(0, user.Name, user.Role, user.Email, false), user.PasswordHash, Secrets.NewStamp(), null));
}
