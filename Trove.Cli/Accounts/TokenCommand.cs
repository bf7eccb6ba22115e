using System.CommandLine;
using System.Globalization;
using Trove.Core;
using Trove.Core.Model;

namespace Trove.Cli.Accounts;

internal static class TokenCommand
{
    private static readonly Argument<string> User = new("USER") { Description = "Whose role the token has." };
    private static readonly Argument<long> Id = new("ID") { Description = "As 'trove token list' shows it." };
    private static readonly Option<string> Label = Setting.Text("--label", "TEXT", "What the token is for. Default: Command line.");

    public static Command Create() => new("token", "Manage API tokens.")
    {
        new Command("create", "Make a token, and print it alone. It is never shown again.") { User, Label }.OnDataFolder(CreateAsync),
        new Command("list", "List the tokens.").OnDataFolder(List),
        new Command("revoke", "Stop a token from working.") { Id }.OnDataFolder(RevokeAsync),
    };

    private static async Task CreateAsync(ParseResult parsed, TroveLibrary library)
    {
        var user = UserCommand.Find(library, parsed.GetRequiredValue(User));
        Terminal.Say((await library.Tokens.CreateAsync(Actor.Local, user.Id, parsed.Read(Label) ?? "Command line")).Secret);
    }

    private static Task List(ParseResult parsed, TroveLibrary library)
    {
        var rows = library.Tokens.List(Actor.Local).Select(token => new[]
        {
            $"{token.Id}", token.User.Name, token.Name, token.Ending, token.CreatedAt.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        });
        TextTable.Print([["id", "user", "label", "ends in", "made"], .. rows]);
        return Task.CompletedTask;
    }

    private static async Task RevokeAsync(ParseResult parsed, TroveLibrary library)
    {
        await library.Tokens.RevokeAsync(Actor.Local, parsed.GetRequiredValue(Id));
        Terminal.Tell($"Revoked token {parsed.GetRequiredValue(Id)}.");
    }
}
