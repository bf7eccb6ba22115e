using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Trove.Core;
using Trove.Core.Model;

namespace Trove.Api.Http;

/// <summary>
/// Refuses a caller before their request's body is read. Core still decides each call; this keeps a stranger's upload off the disk,
/// and makes a new route that is not a GET need an editor unless it says otherwise.
/// </summary>
internal static class ApiGate
{
    /// <summary>Marks a POST that changes nothing.</summary>
    public static RouteHandlerBuilder OnlyReads(this RouteHandlerBuilder route) => route.WithMetadata(new Reading());

    public static void AddGate(this IEndpointConventionBuilder routes) => routes.Finally(route =>
    {
        if (route.RequestDelegate is { } handle && !route.Metadata.OfType<IAllowAnonymous>().Any())
        {
            var onlyReads = route.Metadata.OfType<Reading>().Any();
            route.RequestDelegate = context =>
            {
                Check(context.RequestServices, writes: !onlyReads && !HttpMethods.IsGet(context.Request.Method));
                return handle(context);
            };
        }
    });

    private static void Check(IServiceProvider services, bool writes)
    {
        var (library, actor) = (services.GetRequiredService<TroveLibrary>(), services.GetRequiredService<Actor>());
        if (writes)
        {
            library.RequireWrite(actor);
        }
        else if (actor.Role == Role.Visitor && library.Groups.List(actor) is [])
        {
            // A script that forgot its token must not take an empty list for the truth.
            throw new TroveException(Refusal.SignInNeeded, "Sign in, or send an API token as 'Authorization: Bearer'.");
        }
    }

    private sealed class Reading;
}
