using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Trove.Api.Http;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Transfer;

namespace Trove.Api.Transfer;

internal static class ImportEndpoints
{
    public static void MapImports(this RouteGroupBuilder api)
    {
        var imports = api.MapGroup("").WithTags("Import and export");
        imports.MapPost("/import", Import).AcceptsFileUpTo(ImportLimits.FileBytes)
            .WithSummary("Imports a file of any supported kind, as a new collection or into a schema");

        MapOpenTroves(imports, "json", FileKind.Json, FileKind.Bundle).WithSummary("Adds items from JSON to a collection");
        MapOpenTroves(imports, "csv", FileKind.Csv, FileKind.Xlsx).WithSummary("Adds items from CSV to a collection");
        MapOpenTroves(imports, "bundle", FileKind.Bundle).WithSummary("Adds schemas and their items to a collection");
    }

    private static RouteHandlerBuilder MapOpenTroves(RouteGroupBuilder imports, string name, params FileKind[] kinds) => imports.MapPost(
        $"/export/import/{name}",
        (TroveLibrary library, Actor actor, IFormFile file, [AsParameters] ImportRequest query, HttpRequest request) =>
            query.With(request.Form) is { GroupId: not null } asked
                ? Run(library, actor, file, asked, kinds, request.HttpContext.RequestAborted)
                : throw new TroveException(Refusal.Unreadable, "The request needs 'group_id'.")).AcceptsFileUpTo(ImportLimits.FileBytes);

    private static Task<ImportReply> Import(
        TroveLibrary library, Actor actor, IFormFile file, [AsParameters] ImportRequest query, HttpRequest request) =>
        Run(library, actor, file, query.With(request.Form), null, request.HttpContext.RequestAborted);

    private static async Task<ImportReply> Run(
        TroveLibrary library, Actor actor, IFormFile file, ImportRequest asked, FileKind[]? kinds, CancellationToken cancel)
    {
        var (options, isDryRun) = (asked.ToOptions() with { Kinds = kinds }, asked.IsDryRun());
        await using var content = file.OpenReadStream();
        using var received = await ImportFile.ReceiveAsync(content, file.FileName, cancel);
        return ImportReply.Of(isDryRun
            ? await library.Imports.PreviewAsync(actor, received, options, null, cancel)
            : await library.Imports.RunAsync(actor, received, options, null, cancel));
    }
}
