using System.Net;
using Trove.Cli;

namespace Trove.Web.Hosting;

/// <summary>One checked address from <c>--urls</c>.</summary>
internal sealed record ListenAddress(string Host, int Port)
{
    public string Url => $"http://{Host}:{Port}";

    public bool IsLoopback => IsLoopbackHost(Host);

    public static bool IsLoopbackHost(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    public static ListenAddress Parse(string text)
    {
        var url = text.Replace("://*", "://[::]", StringComparison.Ordinal).Replace("://+", "://[::]", StringComparison.Ordinal);
        if (!Uri.TryCreate(url, UriKind.Absolute, out var uri) || uri.Scheme is not ("http" or "https"))
        {
            throw new CommandException($"--urls takes addresses such as http://localhost:5080, not '{text}'.");
        }

        if (uri.Scheme == "https")
        {
            throw new CommandException($"cannot listen on {text}: Trove speaks plain HTTP. For HTTPS, put a reverse proxy in front of it.");
        }

        if (uri.PathAndQuery != "/")
        {
            throw new CommandException($"cannot listen on {text}: give the path with --path-base, not in --urls.");
        }

        // localhost is two addresses, and the system cannot be asked for a port that is free on both.
        return new(uri is { Host: "localhost", Port: 0 } ? "127.0.0.1" : uri.Host, uri.Port);
    }
}
