using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.Options;
using Trove.Core;
using Trove.Core.Model;
using Trove.Web.Components.Accounts;
using Trove.Web.Components.Shared;
using Trove.Web.Hosting;

namespace Trove.Web.Access;

/// <summary>OpenID Connect sign-in, by the authorization code flow, with whichever provider the owner has set.</summary>
internal sealed class ProviderSignIn
{
    public const string Route = "/sign-in/provider";
    public const string Callback = $"{Route}/callback";

    private const string Scheme = OpenIdConnectDefaults.AuthenticationScheme;

    private readonly TroveLibrary library;
    private readonly IAuthenticationSchemeProvider schemes;
    private readonly IOptionsMonitorCache<OpenIdConnectOptions> cached;
    private readonly Lock changing = new();
    private IdentityProvider? provider;

    public ProviderSignIn(TroveLibrary library, IAuthenticationSchemeProvider schemes, IOptionsMonitorCache<OpenIdConnectOptions> cached)
    {
        (this.library, this.schemes, this.cached) = (library, schemes, cached);

        // The handler looks at every request, and refuses to run without a provider.
        schemes.RemoveScheme(Scheme);
    }

    public Task FollowSettingsAsync(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Path.StartsWithSegments(Route))
        {
            Use(library.SignIns.GetProvider(Actor.Local));
        }

        return next(context);
    }

    public void Configure(OpenIdConnectOptions connect)
    {
        (connect.Authority, connect.ClientId) = (provider?.Authority, provider?.ClientId);
        connect.ClientSecret = provider?.ClientSecret is { Length: > 0 } secret ? secret : null;
        connect.RequireHttpsMetadata = provider is null || !new Uri(provider.Authority).IsLoopback;
        connect.BackchannelHttpHandler = new SocketsHttpHandler { UseProxy = connect.RequireHttpsMetadata };
        connect.BackchannelTimeout = TimeSpan.FromSeconds(15);
        (connect.CallbackPath, connect.RemoteSignOutPath, connect.SignedOutCallbackPath) = (Callback, null, null);

        // The answer comes back as a link, not as a form: Trove refuses forms that another site posts.
        (connect.ResponseType, connect.ResponseMode) = ("code", "query");
        foreach (var cookie in new[] { connect.NonceCookie, connect.CorrelationCookie })
        {
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
        }

        connect.Scope.Add("email");
        (connect.MapInboundClaims, connect.GetClaimsFromUserInfoEndpoint) = (false, true);
        connect.ClaimActions.MapUniqueJsonKey("email_verified", "email_verified");
        connect.Events.OnTicketReceived = AdmitAsync;
        connect.Events.OnRemoteFailure = failed =>
        {
            failed.HandleResponse();
            return RefuseAsync(
                failed.HttpContext, $"Signing in with {provider?.Name} did not work. Please try again.", failed.Failure?.Message);
        };
    }

    public async Task StartAsync(HttpContext context, string? page)
    {
        if (provider is not { Name: var name })
        {
            await SignInEndpoints.GoTo(Urls.SignIn(page)).ExecuteAsync(context);
            return;
        }

        try
        {
            var after = $"{context.Request.PathBase}/{SignInEndpoints.OwnPage(page)}";
            await context.ChallengeAsync(Scheme, new AuthenticationProperties { RedirectUri = after, IsPersistent = true });
        }
        catch (Exception failure) when (failure is InvalidOperationException or HttpRequestException)
        {
            await RefuseAsync(
                context, $"{name} cannot be reached just now. The server's log says why.", failure.GetBaseException().Message);
        }
    }

    private static Task RefuseAsync(HttpContext context, string problem, string? reason)
    {
        // What a provider, or whoever poses as one, sent must not start a line of its own in the log.
        Logs.SignInFailed(
            SignInEndpoints.Log(context), context.Address(), string.Concat((reason ?? problem).Where(letter => !char.IsControl(letter))));
        context.RequestServices.GetRequiredService<Callers.Slot>().Actor = Actor.Visitor;
        return SignInEndpoints.Page<SignInPage>(new(Problem: problem), StatusCodes.Status401Unauthorized).ExecuteAsync(context);
    }

    private async Task AdmitAsync(TicketReceivedContext received)
    {
        var (subject, email) = (received.Principal?.FindFirstValue("sub"), received.Principal?.FindFirstValue("email"));
        var isVerified = bool.TryParse(received.Principal?.FindFirstValue("email_verified"), out var verified) && verified;
        var problem = isVerified
            ? $"Nobody here has the address {email}. Ask an owner to add it under Settings."
            : $"{provider?.Name} has not verified your e-mail address, so Trove cannot tell who you are.";
        try
        {
            if (subject is not null && await library.SignIns.WithProviderAsync(subject, isVerified ? email : null) is { } ticket)
            {
                received.Principal = Callers.PrincipalOf(ticket);
                SignInEndpoints.NoteSignIn(received.HttpContext, library.Users.Get(Actor.Local, ticket.UserId).Name);
                return;
            }
        }
        catch (TroveException refusal)
        {
            problem = $"A first sign-in must be recorded. {refusal.Message}";
        }

        received.HandleResponse();
        await RefuseAsync(received.HttpContext, problem, null);
    }

    private void Use(IdentityProvider? wanted)
    {
        lock (changing)
        {
            if (wanted != provider)
            {
                schemes.RemoveScheme(Scheme);
                provider = wanted;
                cached.TryRemove(Scheme);
                if (wanted is not null)
                {
                    schemes.AddScheme(new AuthenticationScheme(Scheme, wanted.Name, typeof(OpenIdConnectHandler)));
                }
            }
        }
    }
}
