using System.Collections.Concurrent;
using System.Globalization;
using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;
using Trove.Core;
using Trove.Core.Accounts;
using Trove.Core.Model;
using Trove.Web.Hosting;

namespace Trove.Web.Access;

/// <summary>Says who a request is from. The answer rides in the request's principal, which a page's live connection inherits.</summary>
internal sealed class Callers(TroveLibrary library)
{
    private const string StampClaim = "stamp";
    private const string SignInClaim = "sign-in";
    private const string TokenClaim = "token";
    private const string LocalClaim = "local";
    private const string Bearer = "Bearer ";

    private readonly ConcurrentDictionary<string, bool> signedOut = new();

    public static ClaimsPrincipal PrincipalOf(Ticket ticket) => Principal(
        "Trove",
        new Claim(ClaimTypes.NameIdentifier, ticket.UserId.ToString(CultureInfo.InvariantCulture)),
        new Claim(StampClaim, ticket.Stamp),
        new Claim(SignInClaim, Guid.NewGuid().ToString()));

    public static string NameOf(HttpContext context) => (context.Items[typeof(Actor)] as Actor ?? Actor.Visitor).Name;

    /// <summary>The actor of a scope, which is one request or one live connection.</summary>
    public Actor ActorIn(IServiceProvider scope) => scope.GetRequiredService<Slot>().Actor
        ?? ActorOf(scope.GetRequiredService<AuthenticationStateProvider>().GetAuthenticationStateAsync().Result.User)
        ?? Actor.Visitor;

    public Actor? ActorOf(ClaimsPrincipal caller) =>
        caller.FindFirstValue(TokenClaim) is { } token ? library.SignIns.WithToken(token)
        : caller.FindFirstValue(LocalClaim) is not null ? library.SignIns.WithoutAccount()
        : long.TryParse(caller.FindFirstValue(ClaimTypes.NameIdentifier), out var id) && caller.FindFirstValue(SignInClaim) is { } signIn
            ? library.SignIns.WithTicket(new Ticket(id, caller.FindFirstValue(StampClaim) ?? ""), () => signedOut.ContainsKey(signIn))
        : null;

    /// <summary>Ends a sign-in in the browser's other tabs too, whose live connections no longer look at the cookie.</summary>
    public void SignOut(ClaimsPrincipal caller)
    {
        if (caller.FindFirstValue(SignInClaim) is { } signIn)
        {
            signedOut[signIn] = true;
        }
    }

    public Task IdentifyAsync(HttpContext context, RequestDelegate next)
    {
        var header = context.Request.Headers.Authorization.ToString();
        var hasToken = header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase);
        context.User = hasToken ? Principal("Bearer", new Claim(TokenClaim, header[Bearer.Length..].Trim())) : context.User;
        context.Response.OnStarting(Challenge, context.Response);

        var actor = ActorOf(context.User);
        if (actor is null && hasToken)
        {
            return Results.Problem("This token is not one of Trove's, or has been revoked.", statusCode: StatusCodes.Status401Unauthorized)
                .ExecuteAsync(context);
        }

        if (actor is null)
        {
            var isLocal = context.IsDirectFromLoopback() && ListenAddress.IsLoopbackHost(context.Request.Host.Host) && !library.Users.Any;
            context.User = isLocal ? Principal(null, new Claim(LocalClaim, "")) : Principal(null);
        }

        context.Items[typeof(Actor)] = context.RequestServices.GetRequiredService<Slot>().Actor = actor ?? ActorOf(context.User)
            ?? Actor.Visitor;
        return next(context);
    }

    private static ClaimsPrincipal Principal(string? provedBy, params Claim[] claims) => new(new ClaimsIdentity(claims, provedBy));

    private static Task Challenge(object state)
    {
        if (state is HttpResponse { StatusCode: StatusCodes.Status401Unauthorized } response)
        {
            response.Headers.WWWAuthenticate = "Bearer";
        }

        return Task.CompletedTask;
    }

    /// <summary>Where a request's actor waits for whoever asks the scope for it.</summary>
    internal sealed class Slot
    {
        public Actor? Actor { get; set; }
    }
}
