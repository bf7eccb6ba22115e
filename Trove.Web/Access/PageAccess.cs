using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components.Endpoints;
using Trove.Core;
using Trove.Core.Model;
using Trove.Web.Components.Shared;

namespace Trove.Web.Access;

/// <summary>
/// Which pages are worth opening for whom. Core guards the data; this spares people a page on which everything is refused.
/// </summary>
internal static partial class PageAccess
{
    /// <summary>Why the page at this path, which has no leading slash, is not for the actor; or null.</summary>
    public static TroveException? Refuse(TroveLibrary library, Actor actor, string path)
    {
        try
        {
            path = path.TrimEnd('/');
            if (actor.Role == Role.Visitor && !IsOpenToVisitors(library, path))
            {
                actor.Require(Role.Viewer);
            }
            else if (OnlyForEditing().IsMatch(path))
            {
                library.RequireWrite(actor);
            }

            return null;
        }
        catch (TroveException refusal)
        {
            return refusal;
        }
    }

    public static Task SendVisitorsToSignInAsync(HttpContext context, RequestDelegate next)
    {
        var (request, services) = (context.Request, context.RequestServices);
        if (context.GetEndpoint()?.Metadata.GetMetadata<ComponentTypeMetadata>() is not null
            && request.Path.ToString().TrimStart('/') is var path
            && Refuse(services.GetRequiredService<TroveLibrary>(), services.GetRequiredService<Actor>(),
                path) is { Refusal: Refusal.SignInNeeded })
        {
            return SignInEndpoints.GoTo(Urls.SignIn(path + request.QueryString)).ExecuteAsync(context);
        }

        return next(context);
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

    [GeneratedRegex("^(new|import|groups/[^/]+/(schemas/.+|items/new|items/[^/]+/edit))$", RegexOptions.IgnoreCase)]
    private static partial Regex OnlyForEditing();
}
