using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Transfer;

namespace Trove.Api.Transfer;

internal static class ExportEndpoints
{
    public static void MapExports(this RouteGroupBuilder api)
    {
        var exports = api.MapGroup("/export").WithTags("Import and export");
        exports.MapGet("", Any).WithSummary("Exports a collection, a schema, a view, a search or chosen items as json, csv, xlsx or zip");
        exports.MapGet("/json", Json).WithSummary("Exports a list of items, or with include_schemas=true a bundle");
        exports.MapGet("/csv", Csv).WithSummary("Exports the columns id, name, tags, then the fields");
    }

    private static Task Any(TroveLibrary library, Actor actor, string? format, [AsParameters] ExportRequest asked, HttpResponse response) =>
        Send(library, actor, asked.ToOptions(ExportOptions.FormatNamed(format ?? "json")), response);

    private static Task Json(
        TroveLibrary library,
        Actor actor,
        [FromQuery(Name = "include_schemas")] string? includeSchemas,
        [AsParameters] ExportRequest asked,
        HttpResponse response)
    {
        // Every spelling that Open Trove takes.
        var isBare = includeSchemas?.ToLowerInvariant() switch
        {
            null or "" or "false" or "0" or "no" or "off" => true,
            "true" or "1" or "yes" or "on" => false,
            _ => throw new TroveException(Refusal.Unreadable, "include_schemas is true or false."),
        };
        return Send(library, actor, asked.ToOptions(ExportFormat.Json) with { IsBare = isBare }, response);
    }

    private static Task Csv(TroveLibrary library, Actor actor, [AsParameters] ExportRequest asked, HttpResponse response) =>
        Send(library, actor, asked.ToOptions(ExportFormat.Csv) with { IsBare = true }, response);

    private static async Task Send(TroveLibrary library, Actor actor, ExportOptions options, HttpResponse response)
    {
        var cancel = response.HttpContext.RequestAborted;
        using var export = library.Exports.Open(actor, options, cancel);
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName(export.FileName);
        response.Headers.ContentDisposition = disposition.ToString();
        response.Headers.CacheControl = "no-store";
        response.ContentType = export.MediaType;
        await export.WriteAsync(response.Body, null, cancel);
    }
}
