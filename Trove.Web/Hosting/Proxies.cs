using System.Net;
using Microsoft.AspNetCore.HttpOverrides;
using Trove.Cli;

namespace Trove.Web.Hosting;

/// <summary>Where a request came from, and what a reverse proxy says about it.</summary>
internal static class Proxies
{
    private static readonly string[] Signs = ["Forwarded", "Via", "X-Real-IP", "CF-Connecting-IP", "True-Client-IP"];
    private static readonly object Direct = new();

    /// <summary>Whether a program on this machine sent it, through no proxy.</summary>
    public static bool IsDirectFromLoopback(this HttpContext context) => context.Items.ContainsKey(Direct);

    public static void UseProxies(this WebApplication app, ServeOptions options)
    {
        // This comes first, since the forwarded headers are taken off the request as they are used.
        app.Use((context, next) =>
        {
            NoteOrigin(context);
            return next(context);
        });

        // A proxy on loopback is trusted as it is.
        var forwarding = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedHost | ForwardedHeaders.XForwardedProto,
            ForwardLimit = options.TrustedProxies.Count > 0 ? null : 1,
        };
        foreach (var network in options.TrustedProxies)
        {
            forwarding.KnownIPNetworks.Add(network);
        }

        app.UseForwardedHeaders(forwarding);
        app.UsePathBase(options.PathBase);
        app.Use((context, next) =>
        {
            // Some proxies take the path base off before they pass a request on.
            if (!context.Request.PathBase.HasValue && !context.IsDirectFromLoopback())
            {
                context.Request.PathBase = options.PathBase;
            }

            return next(context);
        });
    }

    public static void NoteOrigin(HttpContext context)
    {
        if (context.Connection.RemoteIpAddress is { } peer && IPAddress.IsLoopback(peer) && !ShowsProxy(context.Request))
        {
            context.Items[Direct] = true;
        }
    }

    // Left to its defaults, nginx adds no header at all, but speaks HTTP/1.0, as no browser does.
    private static bool ShowsProxy(HttpRequest request) =>
        HttpProtocol.IsHttp10(request.Protocol)
        || Signs.Any(request.Headers.ContainsKey)
        || request.Headers.Keys.Any(name => name.StartsWith("X-Forwarded-", StringComparison.OrdinalIgnoreCase));
}
