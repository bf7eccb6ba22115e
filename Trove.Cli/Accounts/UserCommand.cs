using System.CommandLine;
using Trove.Core;
using Trove.Core.Accounts;
using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Cli.Accounts;

/// <summary><c>trove user</c>. Whoever can write to the data folder is its owner, so this is also the way back in.</summary>
internal static class UserCommand
{
    private const string Roles = "owner, editor or viewer";

    private static readonly Argument<string> Name = new("NAME") { Description = "What the user signs in with." };
    private static readonly Argument<string> NewRole = new("ROLE") { Description = $"{Roles}." };
    private static readonly Option<string> RoleOption = Setting.Text("--role", "ROLE", $"{Roles}. Default for the first user: owner.");
    private static readonly Option<string> Email =
        Setting.Text("--email", "ADDRESS", "The address that OpenID Connect sign-in finds them by.");
    private static readonly Option<bool> NoPassword = Setting.Flag("--no-password", "Let them sign in through OpenID Connect alone.");

    public static Command Create() => new("user", "Manage the people who may sign in.")
    {
        new Command("add", "Add a user. The password comes from a prompt or standard input.") { Name, RoleOption, Email, NoPassword }
            .OnDataFolder(AddAsync, mayCreate: true),
        new Command("list", "List the users.").OnDataFolder(List),
        new Command("role", "Change a user's role.") { Name, NewRole }.OnDataFolder(SetRoleAsync),
        new Command("password", "Set a user's password, and sign them out everywhere.") { Name }.OnDataFolder(SetPasswordAsync),
        new Command("remove", "Remove a user and their tokens.") { Name }.OnDataFolder(RemoveAsync),
    };

    public static Command OnDataFolder(this Command command, Func<ParseResult, TroveLibrary, Task> run, bool mayCreate = false)
    {
        command.Options.Add(DataFolder.Option);
        command.SetAction(async (parsed, cancel) =>
        {
            using var library = mayCreate ? DataFolder.Open(parsed) : DataFolder.OpenExisting(parsed);

            // A prompt does not notice Ctrl+C by itself.
            await Task.Run(() => run(parsed, library), cancel).WaitAsync(cancel);
        });
        return command;
    }

    public static User Find(TroveLibrary library, string name) =>
        Named.Get(library.Users.List(Actor.Local), user => user.Name, name, "user");

    private static string Word(Role role) => role.ToString().ToLowerInvariant();

    private static Role RoleNamed(string text) => text.ToLowerInvariant() switch
    {
        "owner" => Role.Owner,
        "editor" => Role.Editor,
        "viewer" => Role.Viewer,
        _ => throw new CommandException($"a role is {Roles}, not {Problem.Quote(text)}."),
    };

    private static async Task AddAsync(ParseResult parsed, TroveLibrary library)
    {
        var role = parsed.Read(RoleOption) is { } text ? RoleNamed(text)
            : library.Users.Any ? throw new CommandException($"give the role with --role: {Roles}.")
            : Role.Owner;
        var hash = parsed.Read(NoPassword) ? null : Passwords.Hash(Prompts.Password());
        var user = await library.Users.AddAsync(Actor.Local, new NewUser(parsed.GetRequiredValue(Name), role, hash, parsed.Read(Email)));
        Terminal.Tell($"Added {Problem.Quote(user.Name)} as {Word(role)}.");
        if (!library.Users.HasOwner)
        {
            Terminal.Tell("Trove now asks everyone to sign in, and has no owner yet. Add one with --role owner.");
        }
    }

    private static Task List(ParseResult parsed, TroveLibrary library)
    {
        var rows = library.Users.List(Actor.Local).Select(user => new[] { user.Name, Word(user.Role), user.Email ?? "" });
        TextTable.Print([["name", "role", "email"], .. rows]);
        return Task.CompletedTask;
    }

    private static async Task SetRoleAsync(ParseResult parsed, TroveLibrary library)
    {
        var user = Find(library, parsed.GetRequiredValue(Name));
        user = await library.Users.SetRoleAsync(Actor.Local, user.Id, RoleNamed(parsed.GetRequiredValue(NewRole)));
        Terminal.Tell($"{Problem.Quote(user.Name)} is now {Word(user.Role)}.");
    }

    private static async Task SetPasswordAsync(ParseResult parsed, TroveLibrary library)
    {
        var user = Find(library, parsed.GetRequiredValue(Name));
        await library.Users.SetPasswordAsync(Actor.Local, user.Id, Passwords.Hash(Prompts.Password()));
        Terminal.Tell($"Set the password of {Problem.Quote(user.Name)}.");
    }

    private static async Task RemoveAsync(ParseResult parsed, TroveLibrary library)
    {
        var user = Find(library, parsed.GetRequiredValue(Name));
        await library.Users.RemoveAsync(Actor.Local, user.Id);
        Terminal.Tell($"Removed {Problem.Quote(user.Name)}.");
    }
}
