using System.CommandLine;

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

    public static Command AddTo(Command command, Func<ServeOptions, CancellationToken, Task> serve)
    {
        foreach (var option in new Option[] { DataFolder.Option, Urls, AllowedHosts, PathBase, NoExamples, BackupFolder })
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
        };
        return Split(parsed.Read(Urls)) is { Length: > 0 } urls ? options with { Urls = urls } : options;
    }

    private static string CheckedHost(string name) => Uri.CheckHostName(name) == UriHostNameType.Unknown
        ? throw new CommandException($"--allowed-hosts takes names such as trove.example.org, with no scheme or port, not '{name}'.")
        : name;

    private static string[] Split(string? list) =>
        list?.Split([';', ','], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];
}
