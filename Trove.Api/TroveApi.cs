using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Trove.Api.Attachments;
using Trove.Api.Groups;
using Trove.Api.History;
using Trove.Api.Http;
using Trove.Api.Images;
using Trove.Api.Inventory;
using Trove.Api.Items;
using Trove.Api.Labels;
using Trove.Api.Schemas;
using Trove.Api.Search;
using Trove.Api.Transfer;
using Trove.Api.Units;
using Trove.Api.Views;
using Trove.Core;
using Trove.Core.Model;

namespace Trove.Api;

/// <summary>Adds the HTTP API to a host that has a <see cref="TroveLibrary"/> among its services.</summary>
public static class TroveApi
{
    public static IServiceCollection AddTroveApi(this IServiceCollection services)
    {
        services.TryAddScoped(_ => Actor.Local);
        services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(options => ApiJson.Configure(options.SerializerOptions));
        return services.AddApiDescription();
    }

    /// <summary>Makes every error under /api a problem+json reply. It goes after any middleware that shows error pages.</summary>
    public static IApplicationBuilder UseTroveApi(this IApplicationBuilder app) => app.UseMiddleware<ErrorMapper>();

    public static IEndpointRouteBuilder MapTroveApi(this IEndpointRouteBuilder app)
    {
        // The host refuses requests from other sites' pages, which is what a form token would be for.
        var api = app.MapGroup("/api").DisableAntiforgery();
        api.AddGate();
        api.MapGet("/health", Health).AllowAnonymous().WithTags("Health").WithSummary("Says that the database answers");
        api.MapGroups();
        api.MapSchemas();
        api.MapTemplates();
        api.MapItems();
        api.MapUploads();
        api.MapExports();
        api.MapImages();
        api.MapAttachments();
        api.MapLabels();
        api.MapViews();
        api.MapPlaces();
        api.MapStock();
        api.MapChanges();
        api.MapTrash();
        api.MapBackups();
        api.MapSearch();
        api.MapUnits();
        api.MapImports();
        app.MapApiDescription();
        return app;
    }

    private static HealthReply Health(TroveLibrary library)
    {
        library.CheckHealth();
        return new HealthReply("ok");
    }

    internal sealed record HealthReply(string Status);
}
