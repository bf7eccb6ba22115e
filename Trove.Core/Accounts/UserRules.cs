using System.Net.Mail;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Accounts;

/// <summary>What must be true of the accounts, however they are changed.</summary>
internal static class UserRules
{
    public static UserRow Get(this UserTable users, long id) => users.Find(id) ?? throw TroveException.NotFound($"user with the id {id}");

    /// <summary>Owners manage everyone's password and tokens; others, their own.</summary>
    public static void RequireSelfOrOwner(Actor actor, long userId) => actor.Require(actor.UserId == userId ? Role.Viewer : Role.Owner);

    public static User Store(this UserTable users, UserRow row)
    {
        var user = row.User with { Name = CheckedName(row.User.Name), Email = CheckedEmail(row.User.Email) };
        var others = users.All().Select(other => other.User).Where(other => other.Id != user.Id).ToList();
        if (user.Role is not (Role.Viewer or Role.Editor or Role.Owner))
        {
            throw TroveException.About("role", "A role is owner, editor or viewer.");
        }

        if (others.Exists(other => other.Name.Equals(user.Name, StringComparison.OrdinalIgnoreCase)))
        {
            throw TroveException.About("name", $"There is already a user named {Problem.Quote(user.Name)}.", Refusal.Conflict);
        }

        if (user.Email is { } email && others.Find(other => email.Equals(other.Email, StringComparison.OrdinalIgnoreCase)) is { } holder)
        {
            throw TroveException.About("email", $"{Problem.Quote(holder.Name)} already has that address.", Refusal.Conflict);
        }

        return row.PasswordHash is null && user.Email is null
            ? throw TroveException.About("password",
                "A user needs a password, or an e-mail address for the identity provider to find them by.")
            : users.Save(row with { User = user });
    }

    public static void RequireAnotherOwner(this UserTable users, User leaving)
    {
        if (leaving.Role == Role.Owner && !users.All().Exists(other => other.User.Role == Role.Owner && other.User.Id != leaving.Id))
        {
            throw new TroveException(
                Refusal.Conflict, $"{Problem.Quote(leaving.Name)} is the only owner. Make someone else an owner first.");
        }
    }

    private static string CheckedName(string name) => Names.Require(name, "user").Any(char.IsControl)
        ? throw TroveException.About("name", "A user's name is one line of text.")
        : name.Trim().Normalize();

    private static string? CheckedEmail(string? email) => email?.Trim() switch
    {
        null or "" => null,
        { Length: <= Names.MaxLength } text when MailAddress.TryCreate(text, out var address) && address.Address == text => text,
        var text => throw TroveException.About("email", $"{Problem.Quote(text)} is not an e-mail address."),
    };
}
