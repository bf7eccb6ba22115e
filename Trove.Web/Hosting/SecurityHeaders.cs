namespace Trove.Web.Hosting;

internal static class SecurityHeaders
{
    /// <summary>Sets the headers as the reply starts, so that error pages have them too. An endpoint's own header wins.</summary>
    public static Task AddAsync(HttpContext context, RequestDelegate next)
    {
        var policy = PolicyFor(context.Request);
        context.Response.OnStarting(() =>
        {
            var headers = context.Response.Headers;
            headers.TryAdd("Content-Security-Policy", policy);
            headers.TryAdd("X-Content-Type-Options", "nosniff");
            headers.TryAdd("X-Frame-Options", "SAMEORIGIN");
            headers.TryAdd("Referrer-Policy", "same-origin");
            headers.TryAdd("Cross-Origin-Resource-Policy", "same-origin");
            headers.TryAdd("Permissions-Policy", "camera=(self), microphone=(), geolocation=()");
            return Task.CompletedTask;
        });
        return next(context);
    }

    private static string PolicyFor(HttpRequest request)
    {
        // The API's reference page starts itself with an inline script. It shows nothing that a user wrote.
        var scripts = request.Path.StartsWithSegments("/docs") ? "'self' 'unsafe-inline'" : "'self'";
        return $"default-src 'self'; script-src {scripts}; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
            + "object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'self'";
    }
}
