using System.CommandLine;
using System.Text.Json;
using Trove.Core.Text;

namespace Trove.Cli.Remote;

/// <summary>Which server a command talks to, and as whom: from options, then variables, then the config file.</summary>
internal static class ServerOptions
{
    private const string DefaultUrl = "http://localhost:5080";

    private static readonly Option<string> Url =
        Setting.Text("--url", "URL", $"The server's address. Default: the config file's, or {DefaultUrl}.");
    private static readonly Option<string> Token = Setting.Text("--token", "TOKEN", "An API token. Default: the config file's.");

    private static readonly Option<string> Config = Setting.Text(
        "--config", "FILE", "A JSON file with url and token. Default: trove/config.json in your configuration folder, such as ~/.config.");

    public static Option<bool> Json { get; } = Setting.Flag("--json", "Print the API's JSON, for scripts.");

    /// <summary>Gives a command the options that name a server, and runs it with a client for that server.</summary>
    public static Command ThroughServer(this Command command, Func<ParseResult, TroveClient, Task> run)
    {
        foreach (var option in new[] { Url, Token, Config })
        {
            command.Options.Add(option);
        }

        command.SetAction(async (parsed, cancel) =>
        {
            var (address, token) = Resolve(parsed.Read(Url), parsed.Read(Token), parsed.Read(Config));
            using var client = new TroveClient(address, token, cancel);

            // A prompt does not notice Ctrl+C by itself.
            await Task.Run(() => run(parsed, client), cancel).WaitAsync(cancel);
        });
        return command;
    }

    public static (Uri Address, string? Token) Resolve(string? url, string? token, string? configFile)
    {
        var saved = Read(configFile);
        var address = Checked(url ?? saved.Url ?? DefaultUrl);

        // A saved token is for the saved server, and must not follow --url to another.
        token = (token ?? (address == Checked(saved.Url ?? DefaultUrl) ? saved.Token : null))?.Trim();
        return token?.Any(letter => letter is <= ' ' or > '~') == true
            ? throw new CommandException("that is not a token: one is a single word that starts with trove_.")
            : (address, token is "" ? null : token);
    }

    private static Uri Checked(string url) =>
        Uri.TryCreate($"{url.TrimEnd('/')}/", UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? address
            : throw new CommandException($"a server's address looks like {DefaultUrl}, not {Problem.Quote(url)}.");

    private static Saved Read(string? named)
    {
        var folder = Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        var path = named ?? Path.Combine(folder, "trove", "config.json");
        try
        {
            return (named is null && !File.Exists(path)
                ? null
                : JsonSerializer.Deserialize<Saved>(File.ReadAllText(path), JsonSerializerOptions.Web))
                ?? new Saved(null, null);
        }
        catch (JsonException failure)
        {
            throw new CommandException(
                $$"""{{path}} must hold JSON such as {"url": "…", "token": "…"}: see its line {{failure.LineNumber + 1}}.""", failure);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CommandException($"cannot read the config file: {failure.Message}", failure);
        }
    }

    private sealed record Saved(string? Url, string? Token);
}
