using Trove.Core;
using Trove.Core.Accounts;
using Trove.Core.Catalog;
using Trove.Core.Model;

namespace Trove.Tests.Support;

/// <summary>Short ways to people a library.</summary>
public static class AccountShortcuts
{
    /// <summary>Adds a user, and gives the actor that they are once signed in.</summary>
    public static async Task<Actor> AddUser(this TroveLibrary library, string name, Role role, string passwordHash = "hash")
    {
        await library.Users.AddAsync(Actor.Local, new NewUser(name, role, passwordHash));
        return library.SignIns.WithTicket(library.SignIns.WithPassword(name, _ => true));
    }

    public static async Task<string> AddToken(this TroveLibrary library, Actor user) =>
        (await library.Tokens.CreateAsync(user, user.UserId.Value, "script")).Secret;

    public static Task<Group> Publish(this TroveLibrary library, long groupId, bool isPublic = true) =>
        library.Groups.UpdateAsync(Actor.Local, groupId, new GroupEdit(Public: isPublic));
}
