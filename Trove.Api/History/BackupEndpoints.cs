using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Transfer.Backups;

namespace Trove.Api.History;

internal sealed record PlanRequest(bool? Enabled, int? EveryHours, int? Keep);

internal static class BackupEndpoints
{
    private const string Zip = "application/zip";

    public static void MapBackups(this RouteGroupBuilder api)
    {
        var backups = api.MapGroup("").WithTags("Backups");
        backups.MapGet("/backup", Download).Produces<Stream>(contentType: Zip)
            .WithSummary("Gives the database and every file as one archive");
        backups.MapGet("/backups", Status).WithSummary("Lists the scheduled backups, with their plan and last result");
        backups.MapPost("/backups", RunNow).WithSummary("Adds a backup to the scheduled ones now");
        backups.MapPut("/backups/plan", SetPlan).WithSummary("Changes the keys that are sent");
    }

    private static async Task Download(TroveLibrary library, Actor actor, HttpContext context, CancellationToken cancel) =>
        await library.Backups.WriteAsync(
            actor,
            () =>
            {
                // The zip is written by a thread of its own as the client takes it, and is never whole on the server.
                context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
                context.Response.ContentType = Zip;
                context.Response.Headers.CacheControl = "no-store";
                context.Response.Headers.ContentDisposition = string.Create(
                    CultureInfo.InvariantCulture, $"attachment; filename=trove-backup-{DateTime.UtcNow:yyyyMMdd-HHmmss}.zip");
                return context.Response.Body;
            },
            cancel);

    private static BackupStatus Status(TroveLibrary library, Actor actor) => library.Backups.Status(actor);

    private static async Task<BackupStatus> RunNow(TroveLibrary library, Actor actor, CancellationToken cancel) =>
        await library.Backups.RunNowAsync(actor, cancel) is { Failure: { } failure }
            ? throw new TroveException(Refusal.Unavailable, failure)
            : library.Backups.Status(actor);

    private static async Task<BackupPlan> SetPlan(TroveLibrary library, Actor actor, PlanRequest body, CancellationToken cancel)
    {
        var old = library.Backups.Status(actor).Plan;
        var plan = new BackupPlan(body.Enabled ?? old.Enabled, body.EveryHours ?? old.EveryHours, body.Keep ?? old.Keep);
        await library.Backups.SetPlanAsync(actor, plan, cancel);
        return plan;
    }
}
