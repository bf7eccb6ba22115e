using System.Security.Cryptography;
using System.Text;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Trove.Cli;
using Trove.Web.Hosting;

namespace Trove.Web.Access;

/// <summary>Adds signing in to the host.</summary>
internal static class AccessSetup
{
    public const string Guesses = "guesses";
    public const int GuessesAMinute = 10;

    public static void AddAccess(this IServiceCollection services, ServeOptions options)
    {
        services.AddSingleton<Callers>().AddSingleton<SetupCode>().AddSingleton<ProviderSignIn>().AddScoped<Callers.Slot>();
        services.AddScoped(scope => scope.GetRequiredService<Callers>().ActorIn(scope));
        services.AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme).AddOpenIdConnect().AddCookie(cookies =>
        {
            // A browser shares cookies between ports, and two Troves on one machine must not sign each other out.
            cookies.Cookie.Name = "trove-" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(options.DataFolder)))[..8];
            cookies.ExpireTimeSpan = TimeSpan.FromDays(30);
        });
        services.AddOptions<OpenIdConnectOptions>(OpenIdConnectDefaults.AuthenticationScheme)
            .Configure<ProviderSignIn>((connect, provider) => provider.Configure(connect));
        services.AddRateLimiter(limits =>
        {
            limits.AddPolicy(Guesses, context => RateLimitPartition.GetFixedWindowLimiter(
                context.Address(), _ =>
                    new FixedWindowRateLimiterOptions { PermitLimit = GuessesAMinute, Window = TimeSpan.FromMinutes(1) }));
            limits.OnRejected = (refused, _) => new ValueTask(SignInEndpoints.TooManyTries(refused.HttpContext));
        });
    }

    /// <summary>It goes after routing.</summary>
    public static void UseAccess(this WebApplication app)
    {
        app.Use(app.Services.GetRequiredService<ProviderSignIn>().FollowSettingsAsync);
        app.UseAuthentication();
        app.Use(app.Services.GetRequiredService<Callers>().IdentifyAsync);
        app.UseRateLimiter();
        app.Use(PageAccess.SendVisitorsToSignInAsync);
    }
}
