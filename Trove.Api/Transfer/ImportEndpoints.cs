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

        // Open Trove's three routes. The kind of file is told from its content here too.
        foreach (var (kind, summary) in new[] { ("json", "items from JSON"), ("csv", "items from CSV"), ("bundle", "schemas and their items") })
        {
            imports.MapPost($"/export/import/{kind}", ImportIntoCollection).AcceptsFileUpTo(ImportLimits.FileBytes)
                .WithSummary($"Adds {summary} to a collection");
        }
    }

    private static Task<ImportReply> ImportIntoCollection(
        TroveLibrary library, Actor actor, IFormFile file, [AsParameters] ImportRequest query, HttpRequest request, CancellationToken cancel) =>
        query.With(request.Form).ToOptions().GroupId is null
            ? throw new TroveException(Refusal.Unreadable, "The request needs 'group_id'.")
            : Import(library, actor, file, query, request, cancel);

    private static async Task<ImportReply> Import(
        TroveLibrary library, Actor actor, IFormFile file, [AsParameters] ImportRequest query, HttpRequest request, CancellationToken cancel)
    {
        var asked = query.With(request.Form);
        var (options, isDryRun) = (asked.ToOptions(), asked.IsDryRun());
        await using var content = file.OpenReadStream();
        using var received = await ImportFile.ReceiveAsync(content, file.FileName, cancel);
        return ImportReply.Of(isDryRun
            ? await library.Imports.PreviewAsync(actor, received, options, null, cancel)
            : await library.Imports.RunAsync(actor, received, options, null, cancel));
    }
}
