using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Scalar.AspNetCore;

namespace Trove.Api.Http;

/// <summary>The OpenAPI document, and the reference page that shows it.</summary>
internal static class ApiDescription
{
    public static IServiceCollection AddApiDescription(this IServiceCollection services) => services.AddOpenApi(options =>
        options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info.Title = "Trove API";
            document.Info.Description = "Collections (groups), schemas, items and search. Errors are application/problem+json.";
            return Task.CompletedTask;
        }));

    public static void MapApiDescription(this IEndpointRouteBuilder app)
    {
        app.MapOpenApi();

        // Left on, these would load fonts from, and send requests to, other hosts.
        app.MapScalarApiReference(
            "/docs",
            options => options.WithTitle("Trove API").DisableDefaultFonts().DisableTelemetry().DisableAgent().HideDeveloperTools());
    }
}
