using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.ResponseCompression;
using Trove.Api;
using Trove.Cli;
using Trove.Core;
using Trove.Web.Access;
using Trove.Web.Components;
using Trove.Web.Components.Fields;
using Trove.Web.Components.Shared;

namespace Trove.Web.Hosting;

/// <summary>Puts the pages and the API together in one web application.</summary>
internal static class TroveHost
{
    /// <summary>The most that a browser may send in one message on the live connection: a long text, or a pasted schema.</summary>
    private const int LargestMessage = 8 * 1024 * 1024;

    public static WebApplication Build(ServeOptions options, Action<WebApplicationBuilder>? adjust = null)
    {
        var addresses = options.Urls.Select(ListenAddress.Parse).ToList();

        // The empty builder reads no ASPNETCORE_ variable and no appsettings.json, so only --urls can open Trove to a network.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(TroveHost).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
            EnvironmentName = Environments.Production,
        });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;

            // The longest search, in an alphabet that an address must escape, passes the usual 8 KB, and comes back as the Referer.
            kestrel.Limits.MaxRequestLineSize = kestrel.Limits.MaxRequestHeadersTotalSize = 64 * 1024;
        });
        builder.WebHost.UseUrls([.. addresses.Select(address => address.Url)]).UseStaticWebAssets();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(10));
        builder.Logging.AddTroveLogs(options);
        builder.Services.AddSingleton(
            new LibraryOptions(options.DataFolder) { BackupFolder = options.BackupFolder, ReadOnly = options.ReadOnly });
        builder.Services.AddSingleton(services => TroveLibrary.Open(services.GetRequiredService<LibraryOptions>()));
        builder.Services.AddHostedService<Housekeeper>();
        builder.Services.AddSingleton<HostMetrics>().AddSingleton<IReadOnlyList<ListenAddress>>(addresses);
        builder.Services.AddResponseCompression(compression =>
        {
            // No other site can make the requests that would let it read a secret from the size of a reply: see RequestGuard.
            compression.EnableForHttps = true;
            compression.MimeTypes = [.. ResponseCompressionDefaults.MimeTypes, "text/csv"];
        });
        builder.Services.AddKeys(options);
        builder.Services.AddAccess(options);
        builder.Services.AddTroveApi();
        AddPages(builder.Services);
        adjust?.Invoke(builder);

        var app = builder.Build();

        // Opened now, so that a folder that cannot be used stops the start and not the first request.
        var library = app.Services.GetRequiredService<TroveLibrary>();

        app.UseProxies(options);
        app.UseRequestRecords();
        app.UseResponseCompression();
        app.Use(SecurityHeaders.AddAsync);
        app.Use(new RequestGuard(addresses, options.AllowedHosts, () => library.Users.Any).CheckAsync);

        // A browser reconnects the instant that it is dropped, and its new connection would hold up the stop until the timeout.
        app.Use((context, next) => app.Lifetime.ApplicationStopping.IsCancellationRequested
            ? Results.Problem("Trove is stopping.", statusCode: StatusCodes.Status503ServiceUnavailable).ExecuteAsync(context)
            : next(context));
        app.Use(BrowserCulture.ApplyAsync);
        app.UseErrorPages();
        app.UseTroveApi();
        app.UseRouting();
        app.UseAccess();
        app.UseAntiforgery();
        app.MapSignIn();
        app.MapGet("/metrics", app.Services.GetRequiredService<HostMetrics>().Report).ExcludeFromDescription();
        app.MapTroveApi();
        app.MapStaticAssets();
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode(server => server.ContentSecurityFrameAncestorsPolicy = null);
        CompileRoutesOnce(app);
        return app;
    }

    /// <summary>Comes before the host listens, so that the first page ever shown already has the examples.</summary>
    public static Task LoadExamplesAsync(WebApplication app, ServeOptions options, CancellationToken cancel = default) => options.Examples
        ? app.Services.GetRequiredService<TroveLibrary>().Examples
            .LoadOnFirstStartAsync(Path.Combine(AppContext.BaseDirectory, "seed"), cancel)
        : Task.CompletedTask;

    /// <summary>Routing and authorization would each compile every route, which is the larger part of a start.</summary>
    private static void CompileRoutesOnce(IEndpointRouteBuilder app)
    {
        var kept = new CompositeEndpointDataSource([.. app.DataSources]);
        app.DataSources.Clear();
        app.DataSources.Add(kept);
    }

    private static void AddPages(IServiceCollection services)
    {
        services.AddRouting();
        services.AddRazorComponents()
            .AddInteractiveServerComponents(circuits =>
            {
                // A phone that sleeps in the middle of a form finds it as it was.
                circuits.DisconnectedCircuitRetentionPeriod = TimeSpan.FromHours(1);

                // Later than that, Blazor would "resume" by drawing the page afresh, over whatever was typed.
                circuits.PersistedCircuitInMemoryMaxRetained = 0;
            })
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = LargestMessage);
        services.AddScoped<CircuitHandler, InOrder>();
        services.AddScoped<Visit>();
        services.AddScoped<Notices>();
        services.AddScoped<Confirmations>();
        services.AddScoped<Suggestions>();
    }
}
