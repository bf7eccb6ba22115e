using System.CommandLine;
using System.Net;
using Microsoft.Extensions.Logging;

namespace Trove.Cli;

internal static class ServeCommand
{
    private static readonly Option<string> Urls = Setting.Text(
        "--urls", "URL", "Where to listen; separate several with ';'. Default: http://localhost:5080, this machine alone.");

    private static readonly Option<string> AllowedHosts = Setting.Text(
        "--allowed-hosts", "NAMES", "Host names that Trove may be reached by, beside localhost; separate several with ','.");

    private static readonly Option<string> PathBase = Setting.Text(
        "--path-base", "PATH", "The path that a reverse proxy serves Trove under, such as /trove.");

    private static readonly Option<bool> NoExamples = Setting.Flag("--no-examples", "Start a new data folder with no example collections.");

    private static readonly Option<string> BackupFolder = Setting.Text(
        "--backup-folder", "DIR", "Where scheduled backups go, best on another disk. Default: backups/ in the data folder.");

    private static readonly Option<string> TrustedProxies = Setting.Text(
        "--trusted-proxies", "ADDRESSES", "Reverse proxies on other machines, as addresses or ranges such as 172.16.0.0/12.");

    private static readonly Option<string> Level = Setting.Text(
        "--log-level", "LEVEL", "error, warning, info (every request and sign-in) or debug. Default: warning.");

    private static readonly Option<string> Format = Setting.Text("--log-format", "FORMAT", "text or json. Default: text.");

    public static Command AddTo(Command command, Func<ServeOptions, CancellationToken, Task> serve)
    {
        Option[] options =
            [DataFolder.Option, Urls, AllowedHosts, PathBase, NoExamples, BackupFolder, DataFolder.ReadOnly, TrustedProxies, Level, Format];
        foreach (var option in options)
        {
            command.Options.Add(option);
        }

        command.SetAction((parsed, stopping) => serve(OptionsFrom(parsed), stopping));
        return command;
    }

    private static ServeOptions OptionsFrom(ParseResult parsed)
    {
        var options = new ServeOptions(DataFolder.From(parsed))
        {
            AllowedHosts = [.. Split(parsed.Read(AllowedHosts)).Select(CheckedHost)],
            PathBase = parsed.Read(PathBase)?.Trim('/') is { Length: > 0 } path ? "/" + path : "",
            BackupFolder = parsed.Read(BackupFolder) is { Length: > 0 } backups ? backups : null,
            Examples = !parsed.Read(NoExamples),
            ReadOnly = parsed.Read(DataFolder.ReadOnly),
            TrustedProxies = [.. Split(parsed.Read(TrustedProxies)).Select(CheckedNetwork)],
            LogLevel = parsed.Read(Level)?.ToLowerInvariant() switch
            {
                "error" => LogLevel.Error,
                null or "warning" => LogLevel.Warning,
                "info" or "information" => LogLevel.Information,
                "debug" => LogLevel.Debug,
                var other => throw new CommandException($"--log-level is error, warning, info or debug, not '{other}'."),
            },
            JsonLogs = parsed.Read(Format)?.ToLowerInvariant() switch
            {
                null or "text" => false,
                "json" => true,
                var other => throw new CommandException($"--log-format is text or json, not '{other}'."),
            },
        };
        return Split(parsed.Read(Urls)) is { Length: > 0 } urls ? options with { Urls = urls } : options;
    }

    private static string CheckedHost(string name) => Uri.CheckHostName(name) == UriHostNameType.Unknown
        ? throw new CommandException($"--allowed-hosts takes names such as trove.example.org, with no scheme or port, not '{name}'.")
        : name;

    private static IPNetwork CheckedNetwork(string text) =>
        IPNetwork.TryParse(text, out var network) ? network
        : IPAddress.TryParse(text, out var address) ? new IPNetwork(address, 8 * address.GetAddressBytes().Length)
        : throw new CommandException($"--trusted-proxies takes addresses, or ranges such as 172.16.0.0/12, not '{text}'.");

    private static string[] Split(string? list) =>
        list?.Split([';', ','], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];
}
