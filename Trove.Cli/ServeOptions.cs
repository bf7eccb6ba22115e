using System.Net;
using Microsoft.Extensions.Logging;

namespace Trove.Cli;

/// <summary>What <c>trove serve</c> was asked for.</summary>
/// <param name="DataFolder">The full path of the folder that holds everything Trove stores.</param>
public sealed record ServeOptions(string DataFolder)
{
    /// <summary>The addresses to listen on. Port 0 takes any free port.</summary>
    public IReadOnlyList<string> Urls { get; init; } = ["http://localhost:5080"];

    /// <summary>Names that browsers may reach Trove by, beside localhost and the names in <see cref="Urls"/>.</summary>
    public IReadOnlyList<string> AllowedHosts { get; init; } = [];

    /// <summary>The path that a reverse proxy serves Trove under, such as <c>/trove</c>; empty for none.</summary>
    public string PathBase { get; init; } = "";

    /// <summary>Where scheduled backups go; null for <c>backups</c> in the data folder.</summary>
    public string? BackupFolder { get; init; }

    /// <summary>Whether a new data folder starts with the example collections.</summary>
    public bool Examples { get; init; } = true;

    /// <summary>Whether to refuse every write, and need none.</summary>
    public bool ReadOnly { get; init; }

    /// <summary>Proxies whose forwarded headers are believed, beside those on this machine.</summary>
    public IReadOnlyList<IPNetwork> TrustedProxies { get; init; } = [];

    public LogLevel LogLevel { get; init; } = LogLevel.Warning;

    /// <summary>Whether each log entry is a line of JSON, and not of text.</summary>
    public bool JsonLogs { get; init; }
}
