using Microsoft.AspNetCore.Diagnostics;

namespace Trove.Web.Hosting;

internal static class ErrorPages
{
    /// <summary>Shows a page for a missing address or a fault, to browsers alone: other clients keep the plain status.</summary>
    public static void UseErrorPages(this WebApplication app)
    {
        app.UseExceptionHandler("/error", createScopeForErrors: true);
        app.UseStatusCodePagesWithReExecute("/not-found", createScopeForStatusCodePages: true);
        app.Use(async (context, next) =>
        {
            await next(context);
            if (context.Features.Get<IStatusCodePagesFeature>() is { } pages)
            {
                pages.Enabled &= context.Response.StatusCode == StatusCodes.Status404NotFound && WantsPage(context.Request);
            }
        });
    }

    private static bool WantsPage(HttpRequest request) =>
        HttpMethods.IsGet(request.Method)
        && !request.Path.StartsWithSegments("/api")
        && request.Headers.Accept.ToString().Contains("text/html", StringComparison.OrdinalIgnoreCase);
}
