using Microsoft.AspNetCore.Components.Endpoints;
using Trove.Core;
using Trove.Core.Model;
using Trove.Web.Components.Shared;

namespace Trove.Web.Access;

/// <summary>Which pages a visitor may open. Core guards the data; this leads to the sign-in where all would be refused.</summary>
internal static class PageAccess
{
    /// <summary>Whether the page at this path, which has no leading slash, is closed to the actor.</summary>
    public static bool NeedsSignIn(TroveLibrary library, Actor actor, string path) =>
        actor.Role == Role.Visitor && !IsOpenToVisitors(library, path.TrimEnd('/'));

    public static Task SendVisitorsToSignInAsync(HttpContext context, RequestDelegate next)
    {
        var (path, services) = (context.Request.Path.ToString().TrimStart('/'), context.RequestServices);
        return context.GetEndpoint()?.Metadata.GetMetadata<ComponentTypeMetadata>() is not null
            && NeedsSignIn(services.GetRequiredService<TroveLibrary>(), services.GetRequiredService<Actor>(), path)
            ? SignInEndpoints.GoTo(Urls.SignIn(path + context.Request.QueryString)).ExecuteAsync(context)
            : next(context);
    }

    // A page that is not named here needs a sign-in.
    private static bool IsOpenToVisitors(TroveLibrary library, string path) => path.Split('/') switch
    {
        ["error" or "not-found"] => true,
        ["" or "search"] => library.Groups.List(Actor.Visitor).Count > 0,
        ["groups", var id] => long.TryParse(id, out var groupId) && library.Groups.List(Actor.Visitor).Any(group => group.Id == groupId),
        ["groups", _, "items", _] or ["i", _] =>
            Guid.TryParse(path.Split('/')[^1], out var item) && library.Items.Find(Actor.Visitor, item) is not null,
        _ => false,
    };
}
