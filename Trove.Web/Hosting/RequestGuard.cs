using System.Net;

namespace Trove.Web.Hosting;

/// <summary>
/// Keeps other sites' pages out. Listening on loopback is not enough for that: the owner's browser will carry
/// any page's requests to localhost, and a site can point a name of its own at 127.0.0.1.
/// </summary>
internal sealed class RequestGuard(IReadOnlyList<ListenAddress> addresses, IReadOnlyList<string> allowedHosts, Func<bool> hasAccounts)
{
    private readonly bool listensBeyondLoopback = addresses.Any(address => !address.IsLoopback);

    private readonly HashSet<string> names =
        new(allowedHosts.Concat(addresses.Select(address => address.Host)), StringComparer.OrdinalIgnoreCase);

    public Task CheckAsync(HttpContext context, RequestDelegate next) => Refusal(context.Request) is { } refusal
        ? refusal.ExecuteAsync(context)
        : next(context);

    private IResult? Refusal(HttpRequest request)
    {
        if (!IsOwnHost(request.Host.Host) && !AnswersAnyName(request.HttpContext))
        {
            return Results.Problem(
                $"Trove does not answer to the name '{request.Host.Host}'. If that name is yours, add it with --allowed-hosts.",
                statusCode: StatusCodes.Status400BadRequest);
        }

        return IsFromAnotherSite(request) && !IsLinkToPage(request)
            ? Results.Problem("Trove refuses requests that come from another site's page.", statusCode: StatusCodes.Status403Forbidden)
            : null;
    }

    // A numeric address cannot be pointed elsewhere, as a name can, so any will do once Trove is on a network.
    private bool IsOwnHost(string host) =>
        ListenAddress.IsLoopbackHost(host) || names.Contains(host) || (listensBeyondLoopback && IPAddress.TryParse(host, out _));

    // Where people must sign in, a borrowed name gains nothing: a browser keeps the cookie for Trove's real one.
    private bool AnswersAnyName(HttpContext context) => allowedHosts.Count == 0 && (!context.IsDirectFromLoopback() || hasAccounts());

    private static bool IsFromAnotherSite(HttpRequest request)
    {
        // The browser's own verdict holds behind any proxy. It sends none over plain HTTP on a network, nor always for a WebSocket.
        var site = request.Headers["Sec-Fetch-Site"].ToString();
        if (site.Length > 0)
        {
            return site is not ("same-origin" or "none");
        }

        var origin = request.Headers.Origin.ToString();
        return origin.Length > 0 && !(Uri.TryCreate(origin, UriKind.Absolute, out var uri) && IsSameHost(uri, request.Host));
    }

    // The scheme is left out of it, because a proxy may have taken the TLS off.
    private static bool IsSameHost(Uri origin, HostString host) =>
        Uri.TryCreate($"{origin.Scheme}://{host.ToUriComponent()}", UriKind.Absolute, out var own)
        && own.IdnHost == origin.IdnHost
        && own.Port == origin.Port;

    private static bool IsLinkToPage(HttpRequest request) =>
        HttpMethods.IsGet(request.Method)
        && request.Headers["Sec-Fetch-Mode"] == "navigate"
        && request.Headers["Sec-Fetch-Dest"] == "document"
        && !request.Path.StartsWithSegments("/api");
}
